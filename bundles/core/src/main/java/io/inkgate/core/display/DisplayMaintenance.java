package io.inkgate.core.display;

import io.inkgate.api.InkgateException;
import io.inkgate.api.display.Maintenance;
import io.inkgate.api.driver.Controller;
import io.inkgate.api.driver.Finding;
import io.inkgate.api.driver.Inquiry;
import io.inkgate.api.driver.Reading;
import io.inkgate.api.driver.Refresh;
import io.inkgate.api.driver.Setup;
import io.inkgate.api.render.Canvas;
import io.inkgate.api.script.Bytes;
import io.inkgate.api.script.Command;
import io.inkgate.api.script.RefreshKind;
import io.inkgate.api.script.Script;
import io.inkgate.core.assembly.Assembly;
import io.inkgate.core.assembly.Samples;
import io.inkgate.core.care.Durations;
import io.inkgate.core.parts.Part;
import io.inkgate.core.touch.TouchInput;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/** Questions and commands for a display's controller, run by its worker. */
final class DisplayMaintenance implements Maintenance {
  /** Beyond the refresh that is running, and one that the job itself may start. */
  private static final Duration JOB_TIME = Duration.ofSeconds(60);

  private final Inbox inbox;
  private final TouchInput touch;
  private final Supplier<Assembly> assembled;

  DisplayMaintenance(Inbox inbox, TouchInput touch, Supplier<Assembly> assembled) {
    this.touch = touch;
    this.inbox = inbox;
    this.assembled = assembled;
  }

  @Override
  public Script explain(RefreshKind kind) {
    Assembly assembly = assembled.get();
    if (kind == RefreshKind.PARTIAL && assembly.profile().partial().isEmpty()) {
      throw InkgateException.invalid("This display has no partial refresh.");
    }
    Refresh refresh = Samples.refresh(kind, assembly.setup().panel(), assembly.profile().palette());
    return assembly
        .controller()
        .call(driver -> driver.refresh(assembly.setup(), refresh))
        .then(assembly.sleep());
  }

  @Override
  public Reading temperature() {
    return inTurn(Bench::measure);
  }

  @Override
  public List<Finding> diagnose() {
    return inTurn(
        bench ->
            bench.port().link().canRead()
                ? List.copyOf(ask(bench, Controller::diagnose))
                : List.of(new Finding("read-line", bench.port().link().whyCannotRead(), false)));
  }

  @Override
  public Bytes readOtp() {
    return inTurn(bench -> ask(readable(bench), Controller::readOtp));
  }

  @Override
  public Bytes send(String name, Bytes data, boolean mayProgramOtp) {
    Command command = assembled.get().controller().call(Controller::commands).command(name);
    if (command.effect() == Command.Effect.PROGRAMS_OTP && !mayProgramOtp) {
      throw InkgateException.invalid(
          command
              + " programs one-time memory, which cannot be undone and can ruin the panel."
              + " If you mean it, add --program-otp-permanently.");
    }
    command.requireLength(data.length());
    return inTurn(
        bench -> (command.replyLength() > 0 ? readable(bench) : bench).send(command, data));
  }

  @Override
  public void touch(int x, int y, boolean down) {
    Assembly assembly = assembled.get();
    if (!assembly.isEmulated() || assembly.touch().isEmpty()) {
      throw InkgateException.invalid(
          "Only a virtual display whose panel has a touch layer can be touched from here.");
    }
    Canvas canvas = assembly.surface().canvas();
    if (x < 0 || y < 0 || x >= canvas.width() || y >= canvas.height()) {
      throw InkgateException.invalid(
          "%d,%d is outside the display, which is %dx%d."
              .formatted(x, y, canvas.width(), canvas.height()));
    }
    touch.report(x, y, down);
  }

  private static Bench readable(Bench bench) {
    if (!bench.port().link().canRead()) {
      throw InkgateException.invalid(bench.port().link().whyCannotRead());
    }
    return bench;
  }

  private static <T> T ask(Bench bench, BiFunction<Controller, Setup, Inquiry<T>> question) {
    Part<Controller> controller = bench.assembly().controller();
    Inquiry<T> inquiry =
        controller.call(driver -> question.apply(driver, bench.assembly().setup()));
    Map<String, Bytes> replies = bench.port().ask(inquiry.script());
    return controller.call(driver -> inquiry.decoder().apply(replies));
  }

  private <T> T inTurn(Function<Bench, T> work) {
    Duration deadline = assembled.get().limits().busyTimeout().multipliedBy(2).plus(JOB_TIME);
    Job<T> job = new Job<>(work, new CompletableFuture<>());
    inbox.offer(job);
    try {
      return Futures.await(job.result(), deadline)
          .orElseThrow(
              () ->
                  InkgateException.unavailable(
                      "The display stayed busy for "
                          + Durations.words(deadline)
                          + ". Try again later."));
    } finally {
      job.result().cancel(false);
    }
  }
}
