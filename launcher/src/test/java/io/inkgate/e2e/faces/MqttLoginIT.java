package io.inkgate.e2e.faces;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.inkgate.e2e.harness.GatewayProcess;
import io.inkgate.e2e.harness.Waiting;
import java.nio.file.Path;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** A broker that wants TLS, a client certificate and a password, and the edits that lead to it. */
@EnabledIfSystemProperty(named = "mosquitto", matches = ".+")
class MqttLoginIT {
  private static final String SECRET = UUID.randomUUID().toString();

  @Test
  void eachMistakeIsNamedAndItsMendingApplied(@TempDir Path folder) throws Exception {
    Tools.certificate(folder, "broker", SECRET);
    Tools.certificate(folder, "client", SECRET);
    Tools.run(folder, "mosquitto_passwd", "-c", "-b", "passwords", "shop", SECRET);
    int port = Tools.freePort();
    try (Broker broker = new Broker(folder);
        GatewayProcess gateway = new GatewayProcess().virtual("hall", "gdew027w3").start()) {
      broker.start(
          "listener " + port + " 127.0.0.1",
          "certfile broker.pem",
          "keyfile broker.key",
          "cafile client.pem",
          "require_certificate true",
          "password_file passwords");
      String right =
          String.join(
              "\n",
              "broker = ssl://localhost:" + port,
              "gateway = shop",
              "username = shop",
              "password = " + SECRET,
              "tls.ca = " + folder.resolve("broker.pem"),
              "tls.keystore = " + folder.resolve("client.p12"),
              "tls.password = " + SECRET);

      assertRefused(gateway, right.replace("broker.pem", "client.pem"), "TLS failed");
      assertRefused(gateway, right.replace("\npassword = ", "\npassword = x"), "refuses the login");
      assertRefused(gateway, right.replace("localhost", "127.0.0.1"), "TLS failed");
      assertRefused(
          gateway,
          right.replace("ssl://localhost", "tcp://localhost").replaceAll("\ntls.*", ""),
          "whether it wants ssl://");

      gateway.write("etc/inkgate.mqtt.cfg", right);
      try (Peer peer = new Peer(broker)) {
        Waiting.patiently().until(() -> "online".equals(peer.last("inkgate/shop/status")));
        assertThat(
                peer.ask("inkgate/shop/hall", "text", "Hello".getBytes(UTF_8))
                    .get("outcome")
                    .getAsString())
            .isEqualTo("shown");
        assertThat(gateway.run("problems", "--json").jsonArray()).isEmpty();

        gateway.delete("etc/inkgate.mqtt.cfg");
        Waiting.patiently().until(() -> "offline".equals(peer.last("inkgate/shop/status")));
      }
      Waiting.patiently()
          .untilAsserted(
              () ->
                  assertThat(Tools.threads(gateway.pid()))
                      .noneMatch(name -> name.matches("inkgate-mqtt.*|MQTT .*")));
      assertThat(gateway.log()).doesNotContain(SECRET, "\tat ");
    }
  }

  private static void assertRefused(GatewayProcess gateway, String file, String words) {
    gateway.write("etc/inkgate.mqtt.cfg", file);
    Waiting.patiently()
        .untilAsserted(() -> assertThat(gateway.run("problems", "--json").out()).contains(words));
  }
}
