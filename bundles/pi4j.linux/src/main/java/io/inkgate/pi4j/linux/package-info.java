/** Pi4J providers on spidev, the GPIO character device and i2c-dev. */
@NullMarked
package io.inkgate.pi4j.linux;

import org.jspecify.annotations.NullMarked;
