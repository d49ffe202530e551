package io.inkgate.core.care;

import java.time.Duration;
import java.time.Instant;

/** A clock that moves only when told to. */
public final class ManualClock implements Clock {
  private volatile Moment now =
      new Moment("first", Duration.ofHours(1), Instant.parse("2030-01-01T00:00:00Z"));

  @Override
  public Moment now() {
    return now;
  }

  public synchronized void advance(Duration time) {
    now = now.plus(time);
  }

  public synchronized void jumpWall(Duration by) {
    now = new Moment(now.boot(), now.sinceBoot(), now.wall().plus(by));
  }

  public synchronized void reboot(Duration uptime, Duration wallMovedBy) {
    now = new Moment(now.boot() + "+", uptime, now.wall().plus(wallMovedBy));
  }
}
