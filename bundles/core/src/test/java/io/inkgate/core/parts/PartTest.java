package io.inkgate.core.parts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.inkgate.api.InkgateException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Version;

class PartTest {
  private final Shelf<String> shelf = new Shelf<>("controller", "name", () -> {});

  private void add(String service, long id, String version) {
    shelf.add(
        service,
        Map.of("name", new String[] {"One", "alias"}, "service.id", id),
        new Version(version));
  }

  @Test
  void theHighestVersionServesAndTheOneBeforeTakesOver() {
    add("new", 1, "1.10.0");
    add("old", 2, "1.9.0");
    assertThat(shelf.named("one").orElseThrow().service()).isEqualTo("new");
    shelf.remove("new");
    assertThat(shelf.named("alias").orElseThrow().service()).isEqualTo("old");
  }

  @Test
  void removalWaitsForTheLastLease() {
    add("wires", 1, "1.0.0");
    Part<String> part = shelf.best().orElseThrow();
    assertThat(part.lease()).isTrue();
    CompletableFuture<Void> removal = CompletableFuture.runAsync(() -> shelf.remove("wires"));
    await().until(part::isWithdrawn);
    assertThat(part.lease()).isFalse();
    assertThat(removal).isNotDone();
    part.release();
    assertThat(removal).succeedsWithin(Duration.ofSeconds(10));
  }

  @Test
  void aCallThatNeverReturnsFailsByItsDeadline() {
    Semaphore never = new Semaphore(0);
    Part<Semaphore> part =
        new Part<>(
            never,
            new Part.Origin(1, Version.emptyVersion, "controller x"),
            Map.of(),
            Duration.ofMillis(50));
    assertThatThrownBy(
            () ->
                part.call(
                    gate -> {
                      gate.acquireUninterruptibly();
                      return true;
                    }))
        .hasMessageContaining("controller x did not return within 50 ms");
    never.release();
  }

  @Test
  void whatAPartThrowsIsReportedWithoutHoldingItsClasses() {
    add("broken", 1, "1.0.0");
    assertThatThrownBy(
            () ->
                shelf
                    .best()
                    .orElseThrow()
                    .call(
                        service -> {
                          throw new NoClassDefFoundError("Gone");
                        }))
        .isInstanceOf(InkgateException.class)
        .hasMessageContaining("NoClassDefFoundError: Gone")
        .hasNoCause();
  }
}
