/** The failure that every part of the API throws. */
@Export
@Version("1.0.0")
@NullMarked
package io.inkgate.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
