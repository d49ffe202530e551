package io.inkgate.core.display;

import io.inkgate.api.InkgateException;
import io.inkgate.api.content.Content;
import io.inkgate.api.content.ShowOptions;
import io.inkgate.api.display.Display;
import io.inkgate.api.display.DisplayStatus;
import io.inkgate.api.display.Maintenance;
import io.inkgate.api.display.Receipt;
import io.inkgate.api.frame.Frame;
import io.inkgate.api.render.Rendering;
import io.inkgate.core.assembly.Assembler;
import io.inkgate.core.assembly.Assembly;
import io.inkgate.core.assembly.Surface;
import io.inkgate.core.care.Clock;
import io.inkgate.core.parts.Parts;
import io.inkgate.core.parts.Shelf;
import io.inkgate.core.state.AtomicFiles;
import io.inkgate.core.state.ContentStore;
import io.inkgate.core.state.GlassStore;
import io.inkgate.core.touch.Gestures;
import io.inkgate.core.touch.TouchInput;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.function.Function;

/** A display: the face that callers see, and the thread that works behind it. */
public final class ManagedDisplay implements Display {
  /** Reading the settings may have to wait for a controller that does not return. */
  private static final Duration DESCRIBE_DEADLINE = Duration.ofSeconds(12);

  private static final Duration FIRST_TRY_DEADLINE = Duration.ofSeconds(15);

  private final String name;
  private final Path stateFolder;
  private final Parts parts;
  private final Inbox inbox;
  private final StatusBoard board;
  private final Painter painter;
  private final Intake intake;
  private final GlassLog glass;
  private final TouchInput touch;
  private final Rigging rigging;
  private final Worker worker;
  private final Runnable onPartsChanged = this::partsChanged;
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

  private volatile boolean abandoned;

  public ManagedDisplay(String name, Map<String, ?> configuration, Surroundings around) {
    this.name = name;
    Clock clock = around.clock();
    stateFolder = around.folders().stateOf(name);
    parts = around.parts();
    inbox = new Inbox(configuration);
    board = new StatusBoard(name, around.statusListener());
    painter = new Painter(parts.renderers());
    intake = new Intake(name, painter, new ContentStore(stateFolder), board, inbox);
    glass = new GlassLog(new GlassStore(stateFolder), board, clock);
    touch =
        new TouchInput(
            name,
            parts.touchControllers(),
            around.timer(),
            new Gestures(name, clock, around.touchListener()));
    rigging = new Rigging(name, new Assembler(parts, around.panels()), glass, board, touch, clock);
    worker = new Worker(inbox, rigging, new Keeper(painter, intake, board, clock), board, clock);
  }

  /**
   * Starts the worker.
   *
   * @param predecessor a stopped display of this name, whose last refresh may still be running
   */
  public void start(Optional<ManagedDisplay> predecessor) {
    Runnable life =
        () -> {
          try {
            predecessor.ifPresent(ManagedDisplay::awaitEnd);
            begin();
            while (!inbox.isClosed()) {
              inbox.await(stepWhateverHappens());
            }
          } finally {
            end();
          }
        };
    new Thread(life, "inkgate display " + name).start();
  }

  private Duration stepWhateverHappens() {
    try {
      return step();
    } catch (Error fromPluginOrHeap) {
      worker.fail(fromPluginOrHeap);
      return Duration.ZERO;
    }
  }

  void begin() {
    parts.listen(onPartsChanged);
    glass.load();
    intake.restore();
  }

  Duration step() {
    return worker.step();
  }

  void end() {
    try {
      inbox.close();
      // A save that is under way must be on disk before a successor looks there.
      intake.saveIfUnsaved();
      worker.stop();
      if (abandoned) {
        glass.distrust();
      }
    } finally {
      parts.unlisten(onPartsChanged);
      ended.complete(true);
    }
  }

  private void partsChanged() {
    inbox.partsChanged();
    touch.detachIfWithdrawn();
  }

  public void reconfigure(Map<String, ?> configuration) {
    inbox.reconfigure(configuration);
  }

  /**
   * Returns at once. A running refresh ends properly, and the panel is then put to sleep.
   *
   * @param deleted whether its configuration is gone, so that another may take over its panel
   */
  public void stop(boolean deleted) {
    abandoned = deleted;
    inbox.close();
  }

  public CompletionStage<Boolean> ended() {
    return ended;
  }

  public void awaitEnd() {
    Futures.await(ended, Shelf.LONGEST_SCRIPT);
  }

  /** What went wrong, if anything, when the display first tried to reach its panel. */
  public Optional<InkgateException> awaitFirstTry() {
    return Futures.await(worker.firstTry(), FIRST_TRY_DEADLINE).flatMap(Function.identity());
  }

  /** Deletes what a display that has ended has saved. */
  public void discardState() {
    intake.discard();
    glass.discard();
    AtomicFiles.discard(stateFolder);
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public DisplayStatus status() {
    return board.status();
  }

  @Override
  public CompletionStage<Receipt> show(Content content, ShowOptions options) {
    awaitDescription();
    return intake.accept(content, options);
  }

  @Override
  public Rendering preview(Content content, ShowOptions options) {
    return painter
        .paint(content, options, surface())
        .orElseThrow(() -> InkgateException.unavailable(StatusBoard.NO_RENDERER))
        .rendering();
  }

  @Override
  public Frame snapshot() {
    Surface surface = surface();
    return rigging
        .bench()
        .flatMap(bench -> bench.port().link().glass())
        .or(() -> glass.lastSeen(surface.panel()))
        .map(surface.orientation()::toContent)
        .orElseThrow(
            () ->
                InkgateException.notFound(
                    "What the glass of "
                        + name
                        + " shows is not known. Show something on it first."));
  }

  @Override
  public Maintenance maintenance() {
    return new DisplayMaintenance(inbox, touch, this::assembly);
  }

  private void awaitDescription() {
    Futures.await(worker.described(), DESCRIBE_DEADLINE);
  }

  private Surface surface() {
    awaitDescription();
    return board.surface().orElseThrow(this::notAssembled);
  }

  private Assembly assembly() {
    awaitDescription();
    return rigging.assembly().orElseThrow(this::notAssembled);
  }

  private InkgateException notAssembled() {
    return InkgateException.unavailable(
        board.status().reason().orElse("The display is starting. Try again."));
  }

  @Override
  public String toString() {
    return name;
  }
}
