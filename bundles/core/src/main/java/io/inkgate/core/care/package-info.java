/** The care rules: when and how glass is refreshed. Pure, with the clock passed in. */
@NullMarked
package io.inkgate.core.care;

import org.jspecify.annotations.NullMarked;
