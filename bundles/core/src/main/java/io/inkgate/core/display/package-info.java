/** A display at work: its intake, its worker and its status. */
@NullMarked
package io.inkgate.core.display;

import org.jspecify.annotations.NullMarked;
