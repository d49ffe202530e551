/** Runs the gateway in an embedded Felix. */
@NullMarked
package io.inkgate.launcher;

import org.jspecify.annotations.NullMarked;
