package io.inkgate.core.display;

import io.inkgate.core.care.Clock;
import io.inkgate.core.care.Moment;
import java.time.Duration;
import java.time.Instant;

/** A time to come, which stays right when the wall clock jumps. */
record Due(Moment moment, Clock clock) {
  Duration remaining() {
    return clock.now().until(moment);
  }

  Instant instant() {
    Moment now = clock.now();
    return now.wall().plus(moment.sinceBoot().minus(now.sinceBoot()));
  }
}
