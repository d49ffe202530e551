/** The plug-in services that are present, and guarded calls into them. */
@NullMarked
package io.inkgate.core.parts;

import org.jspecify.annotations.NullMarked;
