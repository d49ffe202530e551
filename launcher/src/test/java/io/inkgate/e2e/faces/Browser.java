package io.inkgate.e2e.faces;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import io.inkgate.e2e.harness.Waiting;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Headless Chromium, driven through the chromedriver beside it by the W3C WebDriver protocol. */
final class Browser implements AutoCloseable {
  static final String TAB = "\uE004";
  static final String ENTER = "\uE007";
  static final String RIGHT = "\uE014";
  private static final String ELEMENT = "element-6066-11e4-a52e-4f735466cecf";

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Process driver;
  private String base;

  Browser(Path folder) throws IOException {
    Path chromium = Path.of(System.getProperty("chromium"));
    int port = Tools.freePort();
    driver =
        new ProcessBuilder(chromium.resolveSibling("chromedriver").toString(), "--port=" + port)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("chromedriver.log").toFile())
            .start();
    Waiting.patiently().until(() -> Tools.listens(port));
    List<String> flags =
        new ArrayList<>(
            List.of(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--no-proxy-server",
                "--window-size=1440,1000",
                "--user-data-dir=" + folder.resolve("profile")));
    if (System.getProperty("user.name").equals("root")) {
      flags.add("--no-sandbox");
    }
    base = "http://127.0.0.1:" + port + "/session";
    Map<String, Object> wanted =
        Map.of(
            "goog:chromeOptions", Map.of("binary", chromium.toString(), "args", flags),
            "goog:loggingPrefs", Map.of("browser", "ALL"));
    JsonElement session = post("", Map.of("capabilities", Map.of("alwaysMatch", wanted)));
    base += "/" + session.getAsJsonObject().get("sessionId").getAsString();
  }

  void open(String url) {
    post("/url", Map.of("url", url));
  }

  JsonElement evaluate(String expression, Object... arguments) {
    return post(
        "/execute/sync", Map.of("script", "return " + expression, "args", List.of(arguments)));
  }

  void awaitTrue(String expression, Object... arguments) {
    Waiting.patiently()
        .alias(expression + List.of(arguments))
        .until(() -> evaluate("Boolean(" + expression + ")", arguments).getAsBoolean());
  }

  void awaitText(String selector, String text) {
    awaitTrue(
        "document.querySelector(arguments[0])?.innerText.includes(arguments[1])", selector, text);
  }

  void click(String selector) {
    post(element(selector) + "/click", Map.of());
  }

  void type(String selector, String text) {
    post(element(selector) + "/value", Map.of("text", text));
  }

  /** Presses keys wherever the focus is. */
  void press(String keys) {
    List<Map<String, String>> strokes =
        keys.chars()
            .mapToObj(Character::toString)
            .flatMap(
                key ->
                    Stream.of("keyDown", "keyUp").map(type -> Map.of("type", type, "value", key)))
            .toList();
    post(
        "/actions",
        Map.of("actions", List.of(Map.of("type", "key", "id", "keys", "actions", strokes))));
  }

  void devTools(String command, Map<String, ?> parameters) {
    post("/goog/cdp/execute", Map.of("cmd", command, "params", parameters));
  }

  /** Script errors and breaches of the content security policy since the last call. */
  List<String> errors() {
    return post("/se/log", Map.of("type", "browser")).getAsJsonArray().asList().stream()
        .map(JsonElement::getAsJsonObject)
        .filter(entry -> entry.get("level").getAsString().equals("SEVERE"))
        .filter(entry -> !entry.get("source").getAsString().equals("network"))
        .map(entry -> entry.get("message").getAsString())
        .toList();
  }

  /** Leaves a screenshot under target/, for people to look at. */
  void screenshot(String name) throws IOException {
    Path folder = Files.createDirectories(Path.of("target", "screenshots"));
    String png = send(HttpRequest.newBuilder(URI.create(base + "/screenshot"))).getAsString();
    Files.write(folder.resolve(name + ".png"), Base64.getDecoder().decode(png));
  }

  private String element(String selector) {
    awaitTrue(
        "document.querySelector(arguments[0])?.checkVisibility() && !document.getAnimations().some(a => a.animationName === 'rise')",
        selector);
    JsonElement found = post("/element", Map.of("using", "css selector", "value", selector));
    return "/element/" + found.getAsJsonObject().get(ELEMENT).getAsString();
  }

  private JsonElement post(String path, Map<String, ?> body) {
    return send(
        HttpRequest.newBuilder(URI.create(base + path))
            .POST(HttpRequest.BodyPublishers.ofString(new Gson().toJson(body))));
  }

  private JsonElement send(HttpRequest.Builder request) {
    HttpResponse<String> response =
        http.sendAsync(
                request.timeout(Waiting.DEADLINE).build(), HttpResponse.BodyHandlers.ofString())
            .join();
    assertThat(response.statusCode()).as(response::body).isEqualTo(200);
    return JsonParser.parseString(response.body()).getAsJsonObject().get("value");
  }

  @Override
  public void close() {
    try {
      send(HttpRequest.newBuilder(URI.create(base)).DELETE());
    } finally {
      driver.descendants().forEach(ProcessHandle::destroyForcibly);
      Tools.exitOf(driver.destroyForcibly());
    }
  }
}
