package io.inkgate.core.display;

import io.inkgate.api.display.DisplayStatus;
import io.inkgate.api.frame.Ink;
import io.inkgate.api.render.Canvas;
import io.inkgate.api.text.Spelling;
import io.inkgate.core.assembly.Surface;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** A display at one instant. */
record Status(
    String name,
    Outline outline,
    DisplayStatus.State state,
    Optional<String> reason,
    Optional<Due> dueAt,
    Optional<Double> celsius,
    List<String> warnings,
    Tally totals)
    implements DisplayStatus {

  @Override
  public String panel() {
    return outline.panel();
  }

  @Override
  public String transport() {
    return outline.transport();
  }

  private Optional<Canvas> canvas() {
    return outline.surface().map(Surface::canvas);
  }

  @Override
  public int width() {
    return canvas().map(Canvas::width).orElse(0);
  }

  @Override
  public int height() {
    return canvas().map(Canvas::height).orElse(0);
  }

  @Override
  public List<Ink> inks() {
    return canvas().map(canvas -> canvas.palette().inks()).orElse(List.of());
  }

  @Override
  public Optional<Instant> due() {
    return dueAt.map(Due::instant);
  }

  @Override
  public boolean hasSensor() {
    return outline.hasSensor();
  }

  @Override
  public boolean hasTouch() {
    return outline.hasTouch();
  }

  @Override
  public boolean isVirtual() {
    return outline.isVirtual();
  }

  @Override
  public Duration typicalRefreshTime() {
    return outline.refreshTime();
  }

  @Override
  public String toJson() {
    return Json.of(this, dueAt);
  }

  @Override
  public String toString() {
    return name + ": " + Spelling.of(state) + reason.map(why -> ": " + why).orElse("");
  }
}
