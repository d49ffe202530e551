/**
 * The failure that every part of the API throws.
 *
 * <p>Throughout the API, later releases may add constants to an enum and components to a record.
 * Existing constructors and accessors stay, so give a switch a default, and use no record patterns.
 */
@Export
@Version("1.0.0")
@NullMarked
package io.inkgate.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
