package io.inkgate.e2e.glass;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import io.inkgate.e2e.harness.NeedsRig;
import io.inkgate.e2e.harness.Running;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Diagnostics, commands by hand, and settings for one batch of glass. */
@NeedsRig
class MaintenanceIT extends OnFivePanels {
  /** The findings that are marked as faults. */
  private static List<String> problems(Sign sign) {
    return JsonParser.parseString(sign.run("diagnose", "--json").out())
        .getAsJsonArray()
        .asList()
        .stream()
        .map(JsonElement::getAsJsonObject)
        .filter(finding -> finding.get("problem").getAsBoolean())
        .map(finding -> Sign.text(finding, "name"))
        .toList();
  }

  @Test
  void diagnoseFindsWhatIsWrongAndNothingElse() {
    Map<String, String> faults =
        Map.of("door", "low_power", "freezer", "cracked", "wall", "cracked");
    Site.together(
        faults.keySet(),
        name -> {
          Sign sign = site.add(name);
          String fault = faults.get(name);
          assertThat(sign.run("diagnose", "--json").ok().out())
              .contains("supply", "-1.5")
              .doesNotContain("\"problem\":true");

          site.set(name, fault + "=true", fault + "=false");

          assertThat(problems(sign))
              .singleElement()
              .asString()
              .contains(fault.equals("cracked") ? "glass" : "supply");
          assertThat(sign.power()).isNotIn("powered", "busy");
        });
  }

  @ParameterizedTest
  @CsvSource({"none, read = none", "3wire, read"})
  void whereNothingCanBeReadItSaysWhyAndInventsNothing(String read, String reason) {
    Sign shelf = site.add("shelf", "read=" + read);
    Path dump = gateway.folder().resolve("nothing.bin");

    assertThat(shelf.run("diagnose").out()).contains(reason).doesNotContainIgnoringCase("vcom");
    assertThat(shelf.run("otp", dump).failure()).contains(reason);
    assertThat(dump).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"door", "freezer", "wall"})
  void otpIsDumpedWithoutItsDummyByte(String name) throws IOException {
    Path dump = gateway.folder().resolve(name + ".bin");

    site.add(name).run("otp", dump).ok();

    assertThat(Files.readAllBytes(dump)).hasSizeGreaterThanOrEqualTo(1024).startsWith(0xA5);
  }

  @Test
  void sendTakesNamesAndOpcodesAndTheBoosterStillGoesOff() {
    Sign freezer = site.add("freezer", "sleep.after=1h");

    assertThat(freezer.run("send", "rev").ok().out()).startsWith("01");
    freezer.run("send", "04").ok();
    assertThat(freezer.run("send", "TSC").ok().out()).contains("EE");

    freezer.awaitSleep();
    freezer.scramble().show();
  }

  @Test
  void sendWaitsItsTurnBehindARefresh() {
    Sign freezer = site.add("freezer");
    Running request = freezer.scramble().beginRefresh();

    assertThat(freezer.run("send", "REV").ok().out()).startsWith("01");

    request.result().ok();
    freezer.assertGlass();
  }

  @Test
  void commandsByHandDoNotSpoilTheNextPicture() {
    Sign door = site.add("door");
    door.scramble().show();
    door.edit().showBy("partial");

    door.run("send", "CDI", "87").ok();
    door.edit().showBy("partial");
    door.run("send", "DSLP", "A5").ok();
    door.edit().showBy("partial");
  }

  @ParameterizedTest
  @ValueSource(strings = {"A0", "0xa1", "pgm"})
  void programmingOtpIsRefusedWithoutTheFlag(String command) {
    assertThat(site.add("freezer").run("send", command).failure())
        .contains("--program-otp-permanently");
  }

  @ParameterizedTest
  @CsvSource({
    "door, vcom=-1.5, 82 1C",
    "tag, vcom=-2.0V, 2C 69",
    "shelf, border=black, 50 37",
    "freezer, setup.btst=17 17 1E, 06 17 17 1E"
  })
  void aDisplaysOwnSettingsReachTheChip(String name, String setting, String bytes) {
    Sign sign = site.add(name, setting);

    assertThat(sign.traceOf(() -> sign.scramble().show())).contains("chip0 " + bytes + "\n");
  }

  @ParameterizedTest
  @CsvSource({
    "door, vcom=-9",
    "door, border=yellow",
    "freezer, setup.btst=17 17 17 17 17",
    "freezer, setup.pgm=00"
  })
  void settingsThatTheControllerDoesNotHaveAreRefused(String name, String setting) {
    assertThat(site.tryToAdd(name, name, setting).failure()).contains(setting.split("=", -1)[0]);
  }
}
