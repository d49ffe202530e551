package io.inkgate.e2e.glass;

import static org.assertj.core.api.Assertions.assertThat;

import io.inkgate.e2e.harness.NeedsRig;
import io.inkgate.e2e.harness.Rig;
import io.inkgate.e2e.harness.Running;
import io.inkgate.e2e.harness.Waiting;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A fault fails one display by a deadline, and that display gets over it by itself. */
@NeedsRig
class FaultsIT extends OnFivePanels {
  private static final String DEADLINE = "busy.timeout=3s";

  @ParameterizedTest
  @CsvSource({"stuck-busy, still asserted", "unplugged, plugged in", "spi-error, /dev/spidev"})
  void everyPanelFailsWithAReasonAndThenShowsItsNewestContent(String fault, String reason) {
    Site.together(
        ALL,
        name -> {
          Sign sign = site.add(name, DEADLINE);
          sign.scramble().show();
          site.set(name, "fault=" + fault, "fault=none");

          assertThat(sign.scramble().send().failure()).contains(reason);
          assertThat(Sign.text(gateway.awaitState(name, "failed"), "reason")).contains(reason);
          Waiting.patiently().until(() -> !sign.power().equals("powered"));
          sign.scramble().send().failure();
          rig.set(name, "fault=none");

          sign.awaitGlass();
        });
  }

  @Test
  void aHungRefreshFailsByItsDeadlineAndAResetCuresIt() {
    Site.together(
        ALL,
        name -> {
          Sign sign = site.add(name, DEADLINE, "interval=");
          site.set(name, "fault=hang", "fault=none");

          assertThat(sign.scramble().send().failure())
              .contains("BUSY (GPIO ", "when busy", "refresh");

          sign.awaitGlass();
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"stuck-busy", "spi-error", "unplugged"})
  void aFaultInMidRefreshIsNeverReportedAsShown(String fault) {
    // At this speed the refresh is still running when the fault comes.
    try (Site slow = new Site(Rig.board("five.json"), 2)) {
      Site.together(
          List.of("wall", "tag"),
          name -> {
            Sign sign = slow.add(name, DEADLINE);
            Running request = sign.scramble().beginRefresh();

            slow.rig.set(name, "fault=" + fault);

            request.result().failure();
            Waiting.patiently().until(() -> slow.rig.panel(name).get("finished").getAsInt() == 1);
            Waiting.patiently().until(() -> !sign.power().equals("powered"));
            slow.rig.set(name, "fault=none");
            sign.awaitGlass();
          });
      slow.tidy();
    }
  }

  @Test
  void aNeighbourOnTheSameBusGoesOn() {
    Sign shelf = site.add("shelf", "busy.timeout=6s");
    Sign door = site.add("door");
    site.set("shelf", "fault=hang", "fault=none");
    Running hung = shelf.scramble().beginRefresh();

    door.scramble().show();

    assertThat(hung.isDone()).isFalse();
    hung.result().failure();
    shelf.awaitGlass();
  }

  @Test
  void aPanelThatIsUnpluggedAtStartIsFoundLater() {
    site.set("door", "fault=unplugged", "fault=none");
    gateway.wired("door");
    Waiting.patiently().until(() -> gateway.run("status", "door").out().contains("176"));
    Sign door = new Sign(site, "door");
    assertThat(door.scramble().send().failure()).contains("GPIO 23");

    rig.set("door", "fault=none");

    door.awaitGlass();
  }
}
