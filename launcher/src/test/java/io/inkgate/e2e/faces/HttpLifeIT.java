package io.inkgate.e2e.faces;

import static org.assertj.core.api.Assertions.assertThat;

import io.inkgate.e2e.harness.GatewayProcess;
import io.inkgate.e2e.harness.NeedsRig;
import io.inkgate.e2e.harness.Waiting;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** When the HTTP face listens, and to whom, as its file and the bundles around it change. */
@NeedsRig
class HttpLifeIT {
  private static final String FILE = "etc/inkgate.http.cfg";
  private static final String TOKEN = UUID.randomUUID().toString();

  private final int port = Tools.freePort();
  private final GatewayProcess gateway = new GatewayProcess().virtual("hall", "gdew027w3");
  private final Curl curl = new Curl(gateway.folder(), "http://127.0.0.1:" + port);

  @AfterEach
  void stop() {
    try (gateway) {
      assertThat(gateway.log()).doesNotContain(TOKEN, "\tat ");
    }
  }

  private void configure(String... lines) {
    gateway.write(FILE, "port = " + port + "\n" + String.join("\n", lines));
  }

  private void awaitStatus(int status) {
    Waiting.patiently().until(() -> curl.ask("/api/displays/hall").status() == status);
  }

  private void awaitProblem(String words) {
    Waiting.patiently().until(() -> gateway.run("problems", "--json").out().contains(words));
  }

  @Test
  void itListensOnlyWhileItsFileIsThereAndRight() throws IOException {
    gateway.start();
    assertThat(Tools.listeningSockets(gateway.pid())).isZero();

    try (ServerSocket squatter = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
      configure();
      awaitProblem("cannot listen at http://127.0.0.1:" + squatter.getLocalPort());
    }
    awaitStatus(200);
    assertThat(Tools.listeningSockets(gateway.pid())).isOne();

    configure("host = 0.0.0.0");
    awaitProblem("needs a token");
    assertThat(Tools.listeningSockets(gateway.pid())).isZero();

    configure("token = #" + TOKEN);
    awaitProblem("in quotes");
    assertThat(Tools.listeningSockets(gateway.pid())).isZero();

    configure("host = 0.0.0.0", "token = " + TOKEN);
    awaitStatus(401);
    curl.ask("/api/displays", "--oauth2-bearer", TOKEN, "-H", "Host: signs.example").is(200);
    curl.ask("/api/displays", "--oauth2-bearer", TOKEN + "x").is(401);
    Stream.of("/metrics", "/api/events", "/api/displays/hall/snapshot.png")
        .forEach(path -> curl.ask(path).is(401));
    curl.ask("/health").is(200);

    gateway.kill();
    configure("host = 0.0.0.0", "tokn = " + TOKEN);
    gateway.start();
    awaitProblem("Did you mean 'token'?");
    assertThat(Tools.listeningSockets(gateway.pid())).isZero();

    configure("tls.keystore = gateway.p12", "tls.password = wrong" + TOKEN);
    awaitProblem("gateway.p12 is missing");
    Tools.certificate(gateway.home().resolve("etc"), "gateway", TOKEN);
    awaitProblem("does not open it");
    configure("tls.keystore = gateway.p12", "tls.password = " + TOKEN);
    Curl secure = new Curl(gateway.folder(), "https://localhost:" + port);
    Waiting.patiently()
        .until(
            () ->
                secure
                        .ask("/health", "--cacert", gateway.home().resolve("etc/gateway.pem"))
                        .status()
                    == 200);
    assertThat(Tools.listeningSockets(gateway.pid())).isOne();

    gateway.delete(FILE);
    Waiting.patiently().until(() -> Tools.listeningSockets(gateway.pid()) == 0);
  }

  @Test
  void itOutlivesTheBundlesAroundItAndLeavesNoThread() {
    configure();
    gateway.start();
    awaitStatus(200);

    Curl.Call stream = curl.start("/api/events");
    Waiting.patiently().until(() -> stream.soFar().contains("hall"));
    long core = gateway.bundleId("io.inkgate.core");
    gateway.shell("stop " + core);
    stream.answer().is(200);
    assertThat(curl.ask("/health").is(503).field("detail")).contains("io.inkgate.core");
    gateway.shell("start " + core);
    awaitStatus(200);

    long jetty = gateway.bundleId("org.apache.felix.http.jetty12");
    gateway.shell("stop " + jetty + "; start " + jetty);
    awaitStatus(200);
    curl.ask("/api/displays/hall/text", "-d", "Still here").is(200);
    curl.ask("/api/displays/hall/diagnostics").is(200);

    Curl.Call open = curl.start("/api/events");
    Waiting.patiently().until(() -> open.soFar().contains("hall"));
    assertThat(Tools.threads(gateway.pid())).anyMatch(name -> name.startsWith("inkgate-http"));
    gateway.shell("stop " + gateway.bundleId("io.inkgate.http"));
    open.answer();
    assertThat(Tools.listeningSockets(gateway.pid())).isZero();
    Waiting.patiently()
        .untilAsserted(
            () ->
                assertThat(Tools.threads(gateway.pid()))
                    .noneMatch(name -> name.matches("inkgate-http.*|qtp.*")));
  }
}
