package io.inkgate.core.display;

import io.inkgate.api.InkgateException;
import io.inkgate.api.frame.Frame;
import io.inkgate.api.script.Bytes;
import io.inkgate.api.script.Command;
import io.inkgate.api.script.RefreshKind;
import io.inkgate.api.script.Script;
import io.inkgate.api.script.Step;
import io.inkgate.api.transport.Link;
import io.inkgate.api.transport.Transport;
import io.inkgate.core.assembly.Assembly;
import io.inkgate.core.care.Clock;
import io.inkgate.core.care.Durations;
import io.inkgate.core.care.Moment;
import io.inkgate.core.parts.Part;
import io.inkgate.core.parts.ScriptRunner;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An open link, and the power state of the panel behind it. */
final class PanelPort {
  private static final Logger LOG = LoggerFactory.getLogger(PanelPort.class);

  /** The booster must be off within 3 s, also after a command sent by hand. */
  private static final Duration BOOSTER_GRACE = Duration.ofSeconds(2);

  /** After a fault, a panel that does not answer a reset this soon is not going to. */
  private static final Duration RECOVERY_DEADLINE = Duration.ofMillis(500);

  private enum Power {
    /** Only a reset makes it certain. */
    UNKNOWN,
    /** A script was cut short. */
    FAILED,
    AWAKE,
    /** Awake, and has had commands by hand. */
    HANDLED,
    ASLEEP
  }

  private final Assembly assembly;
  private final Link link;
  private final ScriptRunner runner;
  private final Clock clock;
  private Power power = Power.UNKNOWN;
  private boolean boosterMayBeOn;
  private Optional<RefreshKind> preparedFor = Optional.empty();
  private Moment sleepAt;

  private PanelPort(Assembly assembly, Link link, Clock clock) {
    this.assembly = assembly;
    this.link = link;
    this.clock = clock;
    this.runner = runner(assembly.limits().busyTimeout());
    this.sleepAt = clock.now();
  }

  static PanelPort open(String display, Assembly assembly, Optional<Frame> glass, Clock clock) {
    Part<Transport> transport = assembly.transport();
    if (!transport.lease()) {
      throw InkgateException.unavailable(
          "Waiting for the transport " + assembly.config().transport() + ".");
    }
    try {
      return new PanelPort(
          assembly,
          transport.service().open(display, assembly.setup(), assembly.profile(), glass),
          clock);
    } catch (RuntimeException | Error e) {
      transport.release();
      throw transport.explain(e);
    }
  }

  private ScriptRunner runner(Duration busyTimeout) {
    return new ScriptRunner(link, assembly.setup().panel().chips(), busyTimeout);
  }

  Link link() {
    return link;
  }

  Optional<RefreshKind> preparedFor() {
    return preparedFor;
  }

  boolean isUntouched() {
    return power == Power.UNKNOWN;
  }

  boolean hasFailed() {
    return power == Power.FAILED;
  }

  boolean droveTheGlass() {
    return runner.droveTheGlass();
  }

  void letRefreshEnd() {
    runner.letRefreshEnd();
  }

  ScriptRunner.Result refresh(RefreshKind kind, Script script, Runnable beforeGlassChanges) {
    ScriptRunner.Result result = run(script, beforeGlassChanges, Power.AWAKE);
    preparedFor = Optional.of(kind);
    return result;
  }

  Map<String, Bytes> ask(Script script) {
    return script.steps().isEmpty() ? Map.of() : run(script, () -> {}, Power.AWAKE).replies();
  }

  /** Sends one command, to a chip in the state that earlier ones left it in. */
  Bytes send(Command command, Bytes data) {
    boolean awake = power == Power.AWAKE || power == Power.HANDLED;
    boolean powered =
        (awake && boosterMayBeOn)
            || command.effect() == Command.Effect.POWERS_ON
            || command.effect() == Command.Effect.REFRESHES;
    Script send = Script.of(new Step.Send(Step.Send.EVERY_CHIP, command, data));
    run(awake ? send : assembly.wake().then(send), () -> {}, Power.HANDLED);
    if (command.effect() == Command.Effect.SLEEPS) {
      power = Power.UNKNOWN;
      sleepAt = clock.now();
      return Bytes.EMPTY;
    }
    power = Power.FAILED;
    runner.letRefreshEnd();
    Bytes reply = command.replyLength() == 0 ? Bytes.EMPTY : link.read(0, command.replyLength());
    power = Power.HANDLED;
    boosterMayBeOn = powered;
    sleepAt = clock.now().plus(powered ? BOOSTER_GRACE : assembly.limits().sleepAfter());
    return reply;
  }

  private ScriptRunner.Result run(Script script, Runnable beforeGlassChanges, Power afterwards) {
    power = Power.FAILED;
    preparedFor = Optional.empty();
    ScriptRunner.Result result = runner.run(script, beforeGlassChanges);
    power = afterwards;
    boosterMayBeOn = false;
    sleepAt = clock.now().plus(assembly.limits().sleepAfter());
    return result;
  }

  Duration untilSleep() {
    return power == Power.ASLEEP ? Durations.FOREVER : clock.now().until(sleepAt);
  }

  void sleep() {
    if (power != Power.ASLEEP) {
      run(
          power == Power.AWAKE ? assembly.sleep() : assembly.wake().then(assembly.sleep()),
          () -> {},
          Power.ASLEEP);
      link.powerDown();
    }
  }

  /** Powers off after a fault. The reset in the wake script does that even if SPI is dead. */
  void recover() {
    attempt(runner::letRefreshEnd);
    attempt(() -> runner(RECOVERY_DEADLINE).run(assembly.wake().then(assembly.sleep())));
    attempt(link::powerDown);
    power = Power.ASLEEP;
    preparedFor = Optional.empty();
  }

  /** Leaves the panel asleep, and frees the link. */
  void close() {
    if (!attempt(this::sleep)) {
      recover();
    }
    attempt(link::close);
    assembly.transport().release();
  }

  private static boolean attempt(Runnable action) {
    try {
      action.run();
      return true;
    } catch (RuntimeException | Error e) {
      LOG.debug("A step of powering off failed", e);
      return false;
    }
  }
}
