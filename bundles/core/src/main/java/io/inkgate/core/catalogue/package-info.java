/** Panel definitions from bundles and from bare files. */
@NullMarked
package io.inkgate.core.catalogue;

import org.jspecify.annotations.NullMarked;
