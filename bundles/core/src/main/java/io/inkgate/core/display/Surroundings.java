package io.inkgate.core.display;

import io.inkgate.api.display.DisplayStatus;
import io.inkgate.api.display.Touch;
import io.inkgate.core.care.Clock;
import io.inkgate.core.catalogue.PanelLookup;
import io.inkgate.core.parts.Parts;
import io.inkgate.core.state.Folders;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Consumer;

/**
 * What the displays of one gateway share.
 *
 * @param statusListener must not block
 * @param touchListener must not block
 */
public record Surroundings(
    Parts parts,
    PanelLookup panels,
    Folders folders,
    Clock clock,
    ScheduledExecutorService timer,
    Consumer<DisplayStatus> statusListener,
    Consumer<Touch> touchListener) {}
