package io.inkgate.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import io.inkgate.e2e.harness.GatewayProcess;
import io.inkgate.e2e.harness.NeedsRig;
import io.inkgate.e2e.harness.Pictures;
import io.inkgate.e2e.harness.Rig;
import java.awt.image.BufferedImage;
import org.junit.jupiter.api.Test;

/** The shortest ways from a file to the glass. */
class FirstPictureIT {
  @Test
  void anEmptyHomeTakesADisplayAndShowsAPictureExactly() {
    try (var gateway = new GatewayProcess().start()) {
      assertThat(gateway.cli("list", "--json").jsonArray()).isEmpty();
      gateway.cli("add", "Shelf", "GDEW042C37", "transport=virtual").ok();
      BufferedImage picture = Pictures.random(1, 400, 300, Pictures.YELLOW);

      assertThat(gateway.cli("show", "shelf", gateway.file(picture).getFileName()).ok().out())
          .startsWith("shelf: shown");

      Pictures.assertSame(gateway.snapshot("shelf"), picture);
      assertThat(gateway.stop()).isZero();
      assertThat(gateway.log()).doesNotContain(" WARN ", " ERROR ");
    }
  }

  @Test
  @NeedsRig
  void aPanelKeepsItsPictureOverAKillAndSleepsAfterSigterm() {
    try (var gateway =
        new GatewayProcess().onRig(Rig.board("five.json"), 20).wired("tag").start()) {
      BufferedImage picture = Pictures.random(2, 122, 250);
      gateway.show("tag", picture).ok();
      Pictures.assertSame(gateway.rig().glass("tag"), picture);

      gateway.kill();
      gateway.start();
      Pictures.assertSame(gateway.rig().glass("tag"), picture);
      gateway.run("test", "tag", "--now").ok();

      assertThat(gateway.stop()).isZero();
      assertThat(gateway.rig().state("tag")).isEqualTo("deep-sleep");
      gateway.rig().assertNoRuleBroken();
    }
  }
}
