/** Turns contacts into gestures. */
@NullMarked
package io.inkgate.core.touch;

import org.jspecify.annotations.NullMarked;
