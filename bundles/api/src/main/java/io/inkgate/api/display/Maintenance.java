package io.inkgate.api.display;

import io.inkgate.api.driver.Finding;
import io.inkgate.api.driver.Reading;
import io.inkgate.api.script.Bytes;
import io.inkgate.api.script.RefreshKind;
import io.inkgate.api.script.Script;
import java.util.List;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A display's controller, for those who look after it. Calls that use the panel take their turn
 * with refreshes, and block until they are done or their deadline passes.
 */
@ProviderType
public interface Maintenance {
  /**
   * A refresh of this kind, and the deep sleep after it. A partial one follows a full one. Nothing
   * is sent.
   */
  Script explain(RefreshKind kind);

  /** A new reading. */
  Reading temperature();

  /** What the controller reports of itself, or a finding that says why nothing can be read. */
  List<Finding> diagnose();

  /** The controller's one-time memory. */
  Bytes readOtp();

  /**
   * Sends one command to every chip, and returns the first chip's reply if the command has one.
   * Commands build on one another until the panel sleeps; after one that may switch the booster on,
   * that is within two seconds of the last. One that may refresh leaves the glass unknown.
   *
   * @param command a name or a hex opcode
   * @param mayProgramOtp whether to allow a command that changes the chip for good
   */
  Bytes send(String command, Bytes data, boolean mayProgramOtp);

  /**
   * Reports a finger on a virtual touch panel, in the display's coordinates, as its touch layer
   * would. A tap is a call with {@code down}, then one without.
   */
  void touch(int x, int y, boolean down);
}
