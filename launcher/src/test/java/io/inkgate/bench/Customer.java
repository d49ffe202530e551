package io.inkgate.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.inkgate.e2e.harness.GatewayProcess;
import io.inkgate.e2e.harness.Pictures;
import io.inkgate.e2e.harness.Result;
import io.inkgate.e2e.harness.Waiting;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Sends one display random pictures, and remembers which its glass may rightly end on. */
final class Customer {
  private static final List<String> FAULTS =
      List.of("stuck-busy", "hang", "unplugged", "spi-error");

  private final GatewayProcess gateway;
  private final String name;
  private final boolean wired;
  private final Random random;

  /** The last acknowledged picture, and each later one whose request ended in an error. */
  private final List<BufferedImage> candidates = new ArrayList<>();

  private BufferedImage picture;

  Customer(GatewayProcess gateway, String name, boolean wired) {
    this.gateway = gateway;
    this.name = name;
    this.wired = wired;
    this.random = new Random(name.hashCode());
    var status = gateway.awaitState(name, "ready");
    picture = Pictures.random(0, status.get("width").getAsInt(), status.get("height").getAsInt());
  }

  boolean isWired() {
    return wired;
  }

  /** Shows a new picture, mostly a small edit, and says whether that made a refresh. */
  boolean request() {
    int width = picture.getWidth();
    int height = picture.getHeight();
    BufferedImage next =
        random.nextInt(10) == 0
            ? Pictures.random(random.nextLong(), width, height)
            : new BufferedImage(picture.getColorModel(), picture.copyData(null), false, null);
    for (int edit = 0; edit < 3; edit++) {
      int x = random.nextInt(width);
      int y = random.nextInt(height);
      next.setRGB(x, y, ~next.getRGB(x, y));
    }
    picture = next;
    Result result = gateway.runWithInput(Pictures.png(next), "show", name, "-", "--json");
    if (result.status() == 0) {
      candidates.clear();
    }
    candidates.add(next);
    return result.status() == 0 && result.json().get("outcome").getAsString().equals("shown");
  }

  /** Makes a request meet a fault, and lets the display recover by itself. */
  void sufferFault(int turn) {
    gateway.awaitState(name, "ready");
    gateway.rig().set(name, "fault=" + FAULTS.get(turn % FAULTS.size()));
    assertThat(request()).as("%s reports a refresh during a fault", name).isFalse();
    // A hung refresh is cured by the reset that follows, and must not be before.
    if (!FAULTS.get(turn % FAULTS.size()).equals("hang")) {
      gateway.rig().set(name, "fault=none");
    }
    assertGlassIsRight();
  }

  void assertGlassIsRight() {
    Waiting.patiently()
        .untilAsserted(
            () -> {
              gateway.awaitState(name, "ready");
              BufferedImage glass = wired ? gateway.rig().glass(name) : gateway.snapshot(name);
              assertThat(candidates)
                  .as("the glass of %s", name)
                  .anySatisfy(candidate -> Pictures.assertSame(glass, candidate));
            });
  }
}
