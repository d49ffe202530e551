package io.inkgate.api.display;

import java.util.List;
import org.osgi.annotation.versioning.ConsumerType;

/** Register one as a service to have its problems listed by {@link Gateway#problems}. */
@ConsumerType
public interface ProblemSource {
  /** The problems that stand now. It may be called from any thread, and should be quick. */
  List<Problem> problems();
}
