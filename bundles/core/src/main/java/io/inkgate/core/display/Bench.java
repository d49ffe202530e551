package io.inkgate.core.display;

import io.inkgate.api.InkgateException;
import io.inkgate.api.driver.Inquiry;
import io.inkgate.api.driver.Reading;
import io.inkgate.api.driver.Refresh;
import io.inkgate.api.driver.Sensor;
import io.inkgate.api.frame.Frame;
import io.inkgate.api.script.Bytes;
import io.inkgate.api.script.Command;
import io.inkgate.api.script.RefreshKind;
import io.inkgate.api.script.Script;
import io.inkgate.api.script.Step;
import io.inkgate.core.assembly.Assembly;
import io.inkgate.core.care.CareRules;
import io.inkgate.core.display.StatusBoard.Concern;
import io.inkgate.core.parts.Part;
import io.inkgate.core.parts.ScriptRunner;
import java.util.Map;
import java.util.Optional;

/** A display that is assembled and connected: what can be done to its panel. Worker thread only. */
record Bench(Assembly assembly, PanelPort port, GlassLog glass, StatusBoard board) {
  CareRules rules() {
    return new CareRules(
        assembly.limits(), assembly.profile().partial(), port.preparedFor().isPresent());
  }

  ScriptRunner.Result refresh(
      RefreshKind kind, Frame frame, Optional<Double> celsius, Runnable beforeGlassChanges) {
    Refresh plain =
        kind == RefreshKind.FULL
            ? Refresh.full(frame)
            : Refresh.partial(glass.history().glass().orElseThrow(), frame);
    Refresh measured = celsius.map(plain::withCelsius).orElse(plain);
    Refresh refresh = port.preparedFor().map(measured::withPreparedFor).orElse(measured);
    Script script = assembly.controller().call(driver -> driver.refresh(assembly.setup(), refresh));
    ScriptRunner.Result result =
        port.refresh(
            kind,
            script,
            () -> {
              beforeGlassChanges.run();
              glass.begin(kind);
            });
    glass.end(kind, Optional.of(frame));
    board.count(tally -> tally.plusRefresh(kind, result));
    return result;
  }

  /** A sensor that fails gives "unknown"; only the panel's own faults are thrown. */
  Reading measure() {
    if (assembly.sensor().isEmpty()) {
      return Reading.unknown(
          "This display has no sensor. Set 'temperature' to internal, lm75 or file.");
    }
    Reading reading = measure(assembly.sensor().get());
    board.reading(reading.celsius());
    if (reading.celsius().isPresent()) {
      board.clear(Concern.TEMPERATURE);
    } else {
      board.warn(Concern.TEMPERATURE, "The temperature is unknown. " + reading.reason().orElse(""));
    }
    return reading;
  }

  private Reading measure(Part<Sensor> sensor) {
    Inquiry<Reading> inquiry;
    try {
      inquiry =
          sensor.call(probe -> probe.measure(assembly.controller().service(), assembly.setup()));
    } catch (InkgateException e) {
      return Reading.unknown(e.getMessage());
    }
    if (!port.link().canRead()
        && inquiry.script().steps().stream().anyMatch(Step.Read.class::isInstance)) {
      return Reading.unknown(port.link().whyCannotRead());
    }
    Map<String, Bytes> replies = port.ask(inquiry.script());
    try {
      Reading reading = sensor.call(probe -> inquiry.decoder().apply(replies));
      return reading.celsius().filter(celsius -> !Double.isFinite(celsius)).isPresent()
          ? Reading.unknown("The sensor gave no number.")
          : reading;
    } catch (InkgateException e) {
      return Reading.unknown(e.getMessage());
    }
  }

  /** Sends a command by hand. If it may have changed the glass, the next refresh is a full one. */
  Bytes send(Command command, Bytes data) {
    boolean refreshes = command.effect() == Command.Effect.REFRESHES;
    if (refreshes) {
      glass.begin(RefreshKind.PARTIAL);
    }
    Bytes reply = port.send(command, data);
    if (refreshes) {
      glass.end(RefreshKind.PARTIAL, Optional.empty());
    }
    return reply;
  }
}
