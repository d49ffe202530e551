/** The FT6336 touch controller. */
@NullMarked
package io.inkgate.touch.ft6336;

import org.jspecify.annotations.NullMarked;
