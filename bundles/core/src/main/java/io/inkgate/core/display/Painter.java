package io.inkgate.core.display;

import io.inkgate.api.InkgateException;
import io.inkgate.api.content.Content;
import io.inkgate.api.content.ShowOptions;
import io.inkgate.api.frame.Frame;
import io.inkgate.api.render.Canvas;
import io.inkgate.api.render.Renderer;
import io.inkgate.api.render.Rendering;
import io.inkgate.core.assembly.Surface;
import io.inkgate.core.parts.Part;
import io.inkgate.core.parts.Shelf;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Renders content for one display, with whichever renderer serves at the time. */
final class Painter {
  /** A rendering, and how long it took. */
  record Timed(Rendering rendering, Duration time) {}

  /** A large photo on a small board, after waiting its turn behind others. */
  private static final Duration DEADLINE = Duration.ofMinutes(5);

  private final Shelf<Renderer> renderers;

  Painter(Shelf<Renderer> renderers) {
    this.renderers = renderers;
  }

  boolean hasRenderer() {
    return renderers.best().isPresent();
  }

  /**
   * Renders content, or gives nothing while there is no renderer.
   *
   * @throws InkgateException if the content is bad
   */
  Optional<Timed> paint(Content content, ShowOptions options, Surface surface) {
    Canvas canvas = surface.canvas();
    if (content.kind() == Content.Kind.BLANK) {
      Frame white = Frame.white(canvas.width(), canvas.height(), canvas.palette());
      return Optional.of(new Timed(new Rendering(white, List.of()), Duration.ZERO));
    }
    return renderers.best().flatMap(renderer -> paint(renderer, content, options, surface));
  }

  private Optional<Timed> paint(
      Part<Renderer> renderer, Content content, ShowOptions options, Surface surface) {
    long start = System.nanoTime();
    try {
      Rendering rendering =
          renderer.call(service -> service.render(content, surface.canvas(), options), DEADLINE);
      if (!surface.fits(rendering.frame())) {
        throw new IllegalStateException("a " + rendering.frame() + " does not fit the display");
      }
      return Optional.of(new Timed(rendering, Duration.ofNanos(System.nanoTime() - start)));
    } catch (RuntimeException e) {
      // A renderer that went away in mid-call says nothing about the content.
      if (renderer.isWithdrawn()) {
        return paint(content, options, surface);
      }
      throw renderer.explain(e);
    }
  }
}
