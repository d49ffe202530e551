/** What guards every kind of content: limits, folders and warnings. */
@NullMarked
package io.inkgate.render.input;

import org.jspecify.annotations.NullMarked;
