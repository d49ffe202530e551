/** Carries scripts to panels over SPI. */
@NullMarked
package io.inkgate.transport.spi;

import org.jspecify.annotations.NullMarked;
