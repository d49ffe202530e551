/** Displays, the panel catalogue, the care rules and saved state. */
@NullMarked
package io.inkgate.core;

import org.jspecify.annotations.NullMarked;
