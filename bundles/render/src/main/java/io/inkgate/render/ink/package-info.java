/** From colours to a panel's inks: tone, separation and dithering. */
@NullMarked
package io.inkgate.render.ink;

import org.jspecify.annotations.NullMarked;
