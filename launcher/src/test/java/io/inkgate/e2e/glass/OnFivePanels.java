package io.inkgate.e2e.glass;

import io.inkgate.e2e.harness.GatewayProcess;
import io.inkgate.e2e.harness.Rig;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;

/** Tests that share one gateway on the board with all five panels. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class OnFivePanels {
  static final List<String> ALL = List.of("shelf", "door", "freezer", "wall", "tag");

  Site site;
  GatewayProcess gateway;
  Rig rig;

  @BeforeAll
  void start() {
    site = new Site("five.json");
    gateway = site.gateway;
    rig = site.rig;
  }

  @AfterEach
  void noRuleWasBroken() {
    site.tidy();
  }

  @AfterAll
  void stop() {
    site.close();
  }
}
