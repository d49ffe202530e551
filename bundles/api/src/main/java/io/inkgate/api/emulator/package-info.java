/** Emulated controllers, which the virtual transport carries scripts to. */
@Export
@Version("1.0.0")
@NullMarked
package io.inkgate.api.emulator;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
