package io.inkgate.core.display;

import io.inkgate.api.InkgateException;
import io.inkgate.api.content.Content;
import io.inkgate.api.content.ShowOptions;
import io.inkgate.api.display.Receipt;
import io.inkgate.api.frame.Frame;
import io.inkgate.api.render.Rendering;
import io.inkgate.core.display.StatusBoard.Concern;
import io.inkgate.core.state.ContentStore;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicLong;

/** Accepts content on the caller's thread: renders it, saves it, and only then hands it on. */
final class Intake {
  private final String name;
  private final Painter painter;
  private final ContentStore store;
  private final StatusBoard board;
  private final Inbox inbox;
  private final AtomicLong tickets = new AtomicLong();
  private long newestAccepted;
  private Optional<Runnable> pendingSave = Optional.empty();

  Intake(String name, Painter painter, ContentStore store, StatusBoard board, Inbox inbox) {
    this.name = name;
    this.painter = painter;
    this.store = store;
    this.board = board;
    this.inbox = inbox;
  }

  /** Hands on the content that was saved before a restart, unless newer content has come. */
  synchronized void restore() {
    if (newestAccepted > 0) {
      return;
    }
    try {
      store
          .load()
          .ifPresent(
              saved -> {
                Request request = requestFor(saved);
                saved
                    .frame()
                    .ifPresent(
                        frame -> request.rendered(new Rendering(frame, List.of()), Duration.ZERO));
                request.markRestored();
                inbox.offer(request);
              });
    } catch (InkgateException e) {
      board.warn(Concern.SAVED_CONTENT, e.getMessage());
    }
  }

  CompletionStage<Receipt> accept(Content content, ShowOptions options) {
    // Drawn before rendering, so that a slow photo cannot overtake the text that was sent after it.
    long ticket = tickets.incrementAndGet();
    Optional<Painter.Timed> painted =
        board.surface().flatMap(surface -> painter.paint(content, options, surface));
    painted.ifPresent(timed -> board.count(tally -> tally.plusRender(timed.time())));
    synchronized (this) {
      if (inbox.isClosed()) {
        throw InkgateException.unavailable(
            "The display " + name + " has stopped. Try again once it is back.");
      }
      boolean newest = ticket > newestAccepted;
      Request request =
          newest
              ? save(content, options, painted.map(timed -> timed.rendering().frame()))
              : new Request(name, content.kind(), options, Optional::empty);
      painted.ifPresent(timed -> request.rendered(timed.rendering(), timed.time()));
      if (newest) {
        newestAccepted = ticket;

        inbox.offer(request);
      } else {
        request.superseded();
      }
      return request.outcome();
    }
  }

  private Request save(Content content, ShowOptions options, Optional<Frame> frame) {
    board.clear(Concern.CONTENT);
    pendingSave = Optional.empty();
    board.clear(Concern.DAMAGED_HISTORY);
    try {
      Request request = requestFor(store.save(content, options, frame));
      board.clear(Concern.SAVED_CONTENT);
      return request;
    } catch (InkgateException e) {
      // A sign should go on working on a full disk; the caller is told what is at risk.
      board.warn(Concern.SAVED_CONTENT, e.getMessage());
      Request request = new Request(name, content.kind(), options, () -> Optional.of(content));
      request.markNotSaved(e.getMessage());
      pendingSave = Optional.of(() -> store.save(content, options, frame));
      return request;
    }
  }

  private Request requestFor(ContentStore.Saved saved) {
    return new Request(name, saved.kind(), saved.options(), () -> store.source(saved));
  }

  /** Tries again to save content that the disk refused, and says whether the newest is saved. */
  synchronized boolean saveIfUnsaved() {
    if (pendingSave.isPresent()) {
      try {
        pendingSave.get().run();
        pendingSave = Optional.empty();
        board.clear(Concern.SAVED_CONTENT);
      } catch (InkgateException e) {
        board.warn(Concern.SAVED_CONTENT, e.getMessage());
      }
    }
    return pendingSave.isEmpty();
  }

  /** Keeps a restart from putting older content over newer content that could not be saved. */
  synchronized void discardOutdated() {
    if (pendingSave.isPresent()) {
      store.discard();
    }
  }

  /** Deletes the saved content, once the inbox is closed. */
  synchronized void discard() {
    store.discard();
  }
}
