package io.inkgate.core.display;

import io.inkgate.api.InkgateException;
import io.inkgate.api.frame.Frame;
import io.inkgate.api.panel.Panel;
import io.inkgate.api.script.RefreshKind;
import io.inkgate.core.care.Clock;
import io.inkgate.core.care.History;
import io.inkgate.core.display.StatusBoard.Concern;
import io.inkgate.core.state.GlassStore;
import java.util.Optional;

/** The history of a display's glass. What is on disk is never more certain than the truth. */
final class GlassLog {
  private static final GlassStore.Saved NOTHING_KNOWN =
      new GlassStore.Saved("", "", true, History.NONE);

  private final GlassStore store;
  private final StatusBoard board;
  private final Clock clock;
  private volatile GlassStore.Saved known = NOTHING_KNOWN;
  private volatile Optional<Frame> leaving = Optional.empty();
  private boolean diskIsUncertain;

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
  boolean attach(Panel panel, String address) {
    boolean same = known.panel().equals(panel.id()) && known.address().equals(address);
    boolean mayBeRefreshing = !same || known.refreshing();
    diskIsUncertain &= same;
    known = new GlassStore.Saved(panel.id(), address, false, same ? known.history() : History.NONE);
    return mayBeRefreshing;
  }

  /** On disk the refresh counts from now, so that a crash loop cannot wear the glass out. */
  void begin(RefreshKind kind) {
    History before = history();
    if (!diskIsUncertain) {
      save(before.after(kind, Optional.empty(), clock.now()), true);
    }
    leaving = before.glass();
    remember(before.withGlassUnknown());
  }

  void end(RefreshKind kind, Optional<Frame> shown) {
    remember(history().after(kind, shown, clock.now()));
    leaving = Optional.empty();
    save(history(), false);
  }

  /** After a fault nothing is certain: the panel may even have been changed for another. */
  void distrust() {
    leaving = Optional.empty();
    if (history().glass().isPresent()) {
      remember(history().withGlassUnknown());
      save(history(), true);
    }
  }

  private void remember(History history) {
    known = new GlassStore.Saved(known.panel(), known.address(), false, history);
  }

  private void save(History history, boolean refreshing) {
    diskIsUncertain = refreshing;
    try {
      store.save(new GlassStore.Saved(known.panel(), known.address(), refreshing, history));
      board.clear(Concern.SAVED_GLASS);
    } catch (InkgateException e) {
      board.warn(Concern.SAVED_GLASS, e.getMessage());
    }
  }

  void discard() {
    store.discard();
  }
}
