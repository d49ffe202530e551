package io.inkgate.core.display;

import io.inkgate.api.InkgateException;
import io.inkgate.api.frame.Frame;
import io.inkgate.api.panel.Panel;
import io.inkgate.api.script.RefreshKind;
import io.inkgate.core.assembly.Assembly;
import io.inkgate.core.care.Clock;
import io.inkgate.core.care.History;
import io.inkgate.core.display.StatusBoard.Concern;
import io.inkgate.core.state.GlassStore;
import java.util.Optional;

/** The history of a display's glass. What is on disk is never more certain than the truth. */
final class GlassLog {
  private static final GlassStore.Saved NOTHING_KNOWN =
      new GlassStore.Saved("", "", 0, 0, History.NONE);

  private final GlassStore store;
  private final StatusBoard board;
  private final Clock clock;
  private volatile GlassStore.Saved known = NOTHING_KNOWN;
  private volatile Optional<Frame> leaving = Optional.empty();

  // Retries of a failed refresh write nothing more.
  private boolean markedOnDisk;

  GlassLog(GlassStore store, StatusBoard board, Clock clock) {
    this.store = store;
    this.board = board;
    this.clock = clock;
  }

  void load() {
    try {
      known = store.load().orElse(NOTHING_KNOWN);
    } catch (InkgateException e) {
      board.warn(Concern.DAMAGED_HISTORY, e.getMessage());
    }
  }

  History history() {
    return known.history();
  }

  Optional<String> panel() {
    return Optional.of(known.panel()).filter(id -> !id.isEmpty());
  }

  /** What the glass shows, if that is known and it is this panel's. */
  Optional<Frame> glassOf(Panel panel) {
    return ofPanel(history().glass(), panel);
  }

  /** As {@link #glassOf}, but during a refresh the picture that it replaces. For any thread. */
  Optional<Frame> lastSeen(Panel panel) {
    return ofPanel(history().glass().or(() -> leaving), panel);
  }

  private Optional<Frame> ofPanel(Optional<Frame> glass, Panel panel) {
    return glass.filter(
        frame ->
            known.panel().equals(panel.id())
                && frame.width() == panel.width()
                && frame.height() == panel.height());
  }

  /**
   * Starts on the glass at an address.
   *
   * @return whether an earlier process may have left a refresh running there
   */
  boolean attach(Assembly assembly, String address) {
    String panel = assembly.setup().panel().id();
    if (!known.panel().equals(panel) || !known.address().equals(address)) {
      markedOnDisk = false;
      leaving = Optional.empty();
      known = new GlassStore.Saved(panel, address, assembly.drive(), 0, History.NONE);
      return true;
    }
    // A picture that was made with other bytes may be mirrored, inverted or pale.
    if (known.drive() != assembly.drive()) {
      leaving = history().glass().or(() -> leaving);
      known =
          new GlassStore.Saved(
              panel, address, assembly.drive(), known.unfinished(), history().withGlassUnknown());
    }
    return known.unfinished() > 0 && !markedOnDisk;
  }

  /** How many refreshes in a row were begun and not seen to end, over restarts too. */
  int unfinished() {
    return known.unfinished();
  }

  /** On disk the refresh counts from now, so that a crash loop cannot wear the glass out. */
  void begin(RefreshKind kind) {
    History before = history();
    leaving = before.glass();
    if (!markedOnDisk) {
      remember(before.withGlassUnknown(), unfinished() + 1);
      save(before.after(kind, Optional.empty(), clock.now()), true);
    }
  }

  void end(RefreshKind kind, Optional<Frame> shown) {
    remember(history().after(kind, shown, clock.now()), 0);
    leaving = Optional.empty();
    save(history(), false);
  }

  /** A refresh that drove the glass wore it, even if it then failed. */
  void countFailed(RefreshKind kind) {
    remember(history().after(kind, Optional.empty(), clock.now()), unfinished() + 1);
  }

  /** The panel may have been changed for another, or be driven under another name. */
  void distrust() {
    leaving = Optional.empty();
    if (history().glass().isPresent()) {
      remember(history().withGlassUnknown(), unfinished());
      save(history(), false);
    }
  }

  private void remember(History history, int unfinished) {
    known = with(history, unfinished);
  }

  private GlassStore.Saved with(History history, int unfinished) {
    return new GlassStore.Saved(known.panel(), known.address(), known.drive(), unfinished, history);
  }

  private void save(History history, boolean refreshing) {
    markedOnDisk = refreshing;
    try {
      store.save(with(history, unfinished()));
      board.clear(Concern.SAVED_GLASS);
    } catch (InkgateException e) {
      board.warn(Concern.SAVED_GLASS, e.getMessage());
    }
  }

  void discard() {
    store.discard();
  }
}
