/** Shapes and text, drawn straight in ink. */
@NullMarked
package io.inkgate.render.draw;

import org.jspecify.annotations.NullMarked;
