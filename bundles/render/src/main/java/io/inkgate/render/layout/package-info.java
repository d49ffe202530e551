/** Layouts in OpenEPaperLink's drawcustom JSON, and templates. */
@NullMarked
package io.inkgate.render.layout;

import org.jspecify.annotations.NullMarked;
