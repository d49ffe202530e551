package io.inkgate.api.display;

import io.inkgate.api.InkgateException;
import io.inkgate.api.content.Content;
import io.inkgate.api.content.ShowOptions;
import io.inkgate.api.frame.Frame;
import io.inkgate.api.render.Rendering;
import java.util.concurrent.CompletionStage;
import org.osgi.annotation.versioning.ProviderType;

/**
 * One panel in use. It outlives its drivers: while a part is missing it says so, and keeps content.
 * Safe for many threads. Expected failures are {@link InkgateException}s.
 */
@ProviderType
public interface Display {
  /** Service property: the display's name. */
  String NAME = "inkgate.display";

  /** In lower case. */
  String name();

  /** It does not block, and does not touch the panel. */
  DisplayStatus status();

  /**
   * Renders and saves content on the caller's thread, and hands it to the display.
   *
   * @return completes when the content is shown, found unchanged, superseded or held. It fails if
   *     the panel or the display's settings do; the content is then shown once they are mended.
   * @throws InkgateException if the content is bad; the display keeps what it had
   */
  CompletionStage<Receipt> show(Content content, ShowOptions options);

  /** Leaves the panel white and asleep, as for storage. Otherwise as {@link #show}. */
  default CompletionStage<Receipt> clear(ShowOptions options) {
    return show(Content.blank(), options);
  }

  /** Exactly the pixels that {@link #show} would send, the way up that content is given. */
  Rendering preview(Content content, ShowOptions options);

  /**
   * What the glass shows, the way up that content is given.
   *
   * @throws InkgateException of kind {@code NOT_FOUND} if that is not known
   */
  Frame snapshot();

  /**
   * Reports a finger on a virtual touch panel, in the display's coordinates, as its touch layer
   * would. A tap is a call with {@code down}, then one without.
   */
  void touch(int x, int y, boolean down);

  Maintenance maintenance();
}
