package io.inkgate.api.render;

import io.inkgate.api.InkgateException;
import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * Register one as a service to add a file format. Readers are asked before the built-in formats,
 * the highest service ranking first, and from many threads.
 */
@ConsumerType
public interface ContentReader {
  /**
   * Reads a file as a picture, which is then fitted and dithered like any other. One that has the
   * canvas's size and the nominal colours of its inks arrives pixel for pixel.
   *
   * @param file read-only, and the reader's own to move through
   * @return empty, and quickly, if the file is not in this reader's format
   * @throws InkgateException if the file is in this format, but cannot be shown
   */
  Optional<BufferedImage> read(ByteBuffer file, Canvas canvas);
}
