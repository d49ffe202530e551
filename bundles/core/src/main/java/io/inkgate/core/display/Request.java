package io.inkgate.core.display;

import io.inkgate.api.InkgateException;
import io.inkgate.api.content.Content;
import io.inkgate.api.content.ShowOptions;
import io.inkgate.api.content.ShowOptions.RefreshMode;
import io.inkgate.api.display.Receipt;
import io.inkgate.api.display.Receipt.Outcome;
import io.inkgate.api.frame.Frame;
import io.inkgate.api.render.Rendering;
import io.inkgate.api.script.RefreshKind;
import io.inkgate.core.parts.ScriptRunner;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;

/**
 * Content that a display should show, from its acceptance until newer content takes its place. Its
 * caller is answered once; after that it stays as what the glass is kept at.
 */
final class Request {
  private static final ScriptRunner.Result NOTHING_SENT =
      new ScriptRunner.Result(Map.of(), Duration.ZERO, Duration.ZERO);

  private final String display;
  private final ShowOptions options;
  private final boolean blank;
  private final Supplier<Optional<Content>> source;
  private final CompletableFuture<Receipt> outcome = new CompletableFuture<>();
  private Optional<Rendering> rendering = Optional.empty();
  private Duration renderTime = Duration.ZERO;
  private Optional<String> notSaved = Optional.empty();
  private boolean restored;
  private boolean tried;
  private boolean fulfilled;

  /**
   * Makes a request.
   *
   * @param source gives the content again, or nothing once newer content has been saved over it
   */
  Request(
      String display, Content.Kind kind, ShowOptions options, Supplier<Optional<Content>> source) {
    this.display = display;
    this.options = options;
    this.blank = kind == Content.Kind.BLANK;
    this.source = source;
  }

  /** Completes on a thread of its own, so that no caller's code can hold up another's. */
  CompletionStage<Receipt> outcome() {
    return outcome.whenCompleteAsync(
        (receipt, failure) -> {}, task -> new Thread(task, "inkgate receipt " + display).start());
  }

  ShowOptions options() {
    return options;
  }

  boolean isBlank() {
    return blank;
  }

  Optional<Content> source() {
    return source.get();
  }

  Optional<Frame> frame() {
    return rendering.map(Rendering::frame);
  }

  void rendered(Rendering result, Duration time) {
    rendering = Optional.of(result);
    renderTime = time;
  }

  void markRestored() {
    restored = true;
  }

  void markNotSaved(String why) {
    notSaved = Optional.of(why);
  }

  /** Whether no refresh has been tried for it since its caller asked. */
  boolean isFresh() {
    return !restored && !tried;
  }

  void markTried() {
    tried = true;
  }

  /**
   * What the care rules should go by now. A wish for a full or an early refresh is granted once.
   *
   * @param onGlass whether the glass shows this content
   * @param ghosted whether a partial refresh has followed the last full one
   */
  ShowOptions wishes(boolean onGlass, boolean ghosted) {
    if (fulfilled || (restored && onGlass)) {
      return ShowOptions.DEFAULTS;
    }
    // Glass that is cleared for storage must hold no ghost.
    boolean deepClean = blank && options.refresh() == RefreshMode.AUTO && (ghosted || !onGlass);
    return deepClean ? options.withRefresh(RefreshMode.FULL) : options;
  }

  void shown(RefreshKind kind, ScriptRunner.Result run, List<String> warnings) {
    fulfilled = true;
    answer(Outcome.SHOWN, Optional.empty(), Optional.empty(), Optional.of(kind), run, warnings);
  }

  void unchanged() {
    fulfilled = true;
    answer(
        Outcome.UNCHANGED,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        NOTHING_SENT,
        List.of());
  }

  void superseded() {
    answer(
        Outcome.SUPERSEDED,
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        NOTHING_SENT,
        List.of());
  }

  void held(String reason, Optional<Due> due) {
    // "Held" promises that the content survives a restart.
    notSaved.ifPresent(why -> failed(InkgateException.unavailable(why + " " + reason)));
    answer(Outcome.HELD, Optional.of(reason), due, Optional.empty(), NOTHING_SENT, List.of());
  }

  void failed(InkgateException failure) {
    outcome.completeExceptionally(failure);
  }

  private void answer(
      Outcome ending,
      Optional<String> reason,
      Optional<Due> due,
      Optional<RefreshKind> kind,
      ScriptRunner.Result run,
      List<String> more) {
    List<String> warnings = new ArrayList<>(rendering.map(Rendering::warnings).orElse(List.of()));
    warnings.addAll(more);
    notSaved.ifPresent(warnings::add);
    outcome.complete(
        new Answer(
            display,
            ending,
            reason,
            due,
            kind,
            renderTime,
            run.transfer(),
            run.waiting(),
            List.copyOf(warnings)));
  }
}
