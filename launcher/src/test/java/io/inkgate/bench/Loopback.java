package io.inkgate.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.inkgate.e2e.harness.Unchecked;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;

/** Ports of this machine, and the plainest HTTP request, which costs the benchmark no start-up. */
final class Loopback {
  private Loopback() {}

  static int freePort() {
    return Unchecked.get(
        () -> {
          try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
          }
        });
  }

  /** The whole response, or nothing while no server listens. */
  static String get(int port, String path) {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.setSoTimeout(30_000);
      socket
          .getOutputStream()
          .write(
              ("GET " + path + " HTTP/1.0\r\nHost: localhost:" + port + "\r\n\r\n")
                  .getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    } catch (IOException notYet) {
      return "";
    }
  }
}
