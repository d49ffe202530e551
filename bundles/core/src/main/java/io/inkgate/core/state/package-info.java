/** What a display keeps on disk. */
@NullMarked
package io.inkgate.core.state;

import org.jspecify.annotations.NullMarked;
