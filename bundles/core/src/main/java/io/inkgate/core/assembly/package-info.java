/** Joins a display's settings with the parts that they name. */
@NullMarked
package io.inkgate.core.assembly;

import org.jspecify.annotations.NullMarked;
