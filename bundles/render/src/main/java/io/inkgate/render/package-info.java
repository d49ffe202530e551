/** Turns pictures, text and layouts into frames. */
@NullMarked
package io.inkgate.render;

import org.jspecify.annotations.NullMarked;
