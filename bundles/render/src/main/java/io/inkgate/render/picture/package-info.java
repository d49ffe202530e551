/** Picture files, decoded and scaled to size. */
@NullMarked
package io.inkgate.render.picture;

import org.jspecify.annotations.NullMarked;
