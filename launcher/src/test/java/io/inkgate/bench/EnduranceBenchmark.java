package io.inkgate.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.inkgate.e2e.harness.GatewayProcess;
import io.inkgate.e2e.harness.NeedsRig;
import io.inkgate.e2e.harness.Rig;
import io.inkgate.e2e.harness.Unchecked;
import io.inkgate.e2e.harness.Waiting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/**
 * Ten displays under load, with driver swaps and faults throughout. A kill resets heap, threads and
 * descriptors, so the kills come first, and the levels are compared over the long run after them.
 */
@NeedsRig
class EnduranceBenchmark {
  private static final int VIRTUAL_REFRESHES = 10_000;
  private static final int WIRED_REFRESHES = 1_000;
  private static final int KILLS = 20;
  private static final int ROUNDS = 60;
  private static final int WARM_AT_ROUND = KILLS + 10;
  private static final List<String> WIRED = List.of("shelf", "door", "freezer", "wall", "tag");
  private static final List<String> DRIVERS =
      List.of(
          "controller.uc8176",
          "controller.il91874",
          "controller.uc8151",
          "controller.jd79686",
          "controller.ssd1673",
          "transport.spi",
          "transport.virtual",
          "render");

  private record Levels(double heapMib, long threads, long descriptors) {}

  // Any faster, and a collection's pause could outlast a refresh of one chip of the 10.85".
  private final GatewayProcess gateway = new GatewayProcess().onRig(Rig.board("five.json"), 5);
  private final ExecutorService pool = Executors.newCachedThreadPool();
  private final List<Customer> customers = new ArrayList<>();
  private final AtomicInteger virtualDone = new AtomicInteger();
  private final AtomicInteger wiredDone = new AtomicInteger();
  private final Random random = new Random(8);
  private volatile boolean interrupted;

  @AfterEach
  void close() {
    pool.shutdownNow();
    gateway.close();
  }

  @Test
  void endurance() {
    WIRED.forEach(
        name -> gateway.wired(name, "interval = 0s", "busy.timeout = 5s", "sleep.after = 500ms"));
    StartBenchmark.PANELS.forEach(panel -> gateway.virtual(panel, panel));
    gateway.start();
    WIRED.forEach(name -> customers.add(new Customer(gateway, name, true)));
    StartBenchmark.PANELS.forEach(panel -> customers.add(new Customer(gateway, panel, false)));
    customers.forEach(Customer::request);

    long start = System.nanoTime();
    Levels warm = null;
    int faults = 0;
    for (int round = 1; round <= ROUNDS; round++) {
      if (round <= KILLS) {
        underLoad(round, this::kill);
        gateway.start();
        customers.forEach(Customer::assertGlassIsRight);
      }
      String driver = "io.inkgate." + DRIVERS.get(round % DRIVERS.size());
      underLoad(
          round,
          () -> {
            long id = gateway.bundleId(driver);
            gateway.shell("update " + id + "; refresh " + id);
          });
      if (round % 3 == 0) {
        customers.get(faults % WIRED.size()).sufferFault(faults++);
      }
      warm = round == WARM_AT_ROUND ? levels() : warm;
    }
    customers.forEach(Customer::assertGlassIsRight);
    Levels end = levels();
    Figures.row(
        "Endurance: %d virtual and %d rig refreshes, %d swaps, %d faults, %d kills"
            .formatted(virtualDone.get(), wiredDone.get(), ROUNDS, faults, KILLS),
        "%.0f s".formatted((System.nanoTime() - start) / 1e9),
        "every glass right; levels kept",
        "Live heap %.1f to %.1f MiB, threads %d to %d, descriptors %d to %d"
            .formatted(
                warm.heapMib(),
                end.heapMib(),
                warm.threads(),
                end.threads(),
                warm.descriptors(),
                end.descriptors()));
    gateway.rig().assertNoRuleBroken();
    assertThat(end.heapMib()).isLessThan(warm.heapMib() * 1.1);
    assertThat(end.threads()).isLessThanOrEqualTo(warm.threads() + 3);
    assertThat(end.descriptors()).isLessThanOrEqualTo(warm.descriptors() + 3);
  }

  private void kill() {
    int due = virtualDone.get() + random.nextInt(40);
    Waiting.patiently().pollInterval(Duration.ofMillis(5)).until(() -> virtualDone.get() >= due);
    interrupted = true;
    gateway.kill();
  }

  /** Runs every customer until this round's share of the refreshes is done, or a kill. */
  private void underLoad(int round, Runnable disturbance) {
    interrupted = false;
    List<Future<?>> running = new ArrayList<>();
    for (Customer customer : customers) {
      AtomicInteger done = customer.isWired() ? wiredDone : virtualDone;
      int share = (customer.isWired() ? WIRED_REFRESHES : VIRTUAL_REFRESHES) * round / ROUNDS;
      running.add(
          pool.submit(
              () -> {
                while (!interrupted && done.get() < share) {
                  done.addAndGet(customer.request() ? 1 : 0);
                }
              }));
    }
    disturbance.run();
    running.forEach(customer -> Unchecked.get(() -> customer.get(5, TimeUnit.MINUTES)));
  }

  private Levels levels() {
    customers.forEach(Customer::assertGlassIsRight);
    Usage usage = new Usage(gateway.pid());
    // The serial collector leaves dead space, counted as live, in three of four full collections.
    double heap = IntStream.range(0, 5).mapToDouble(n -> usage.liveHeapMib()).min().orElseThrow();
    return new Levels(heap, usage.threads(), usage.descriptors());
  }
}
