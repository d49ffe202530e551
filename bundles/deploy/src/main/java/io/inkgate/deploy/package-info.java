/** Applies the configuration files in etc/ and the bundles in deploy/. */
@NullMarked
package io.inkgate.deploy;

import org.jspecify.annotations.NullMarked;
