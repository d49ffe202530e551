package io.inkgate.render.picture;

import io.inkgate.render.draw.Fonts;
import io.inkgate.render.input.Gate;
import io.inkgate.render.input.Limits;
import io.inkgate.render.input.Warnings;
import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;

/** Reads pictures of every format at the size that they are wanted. Safe for many threads. */
public final class Pictures {
  private final Gate wholePictures = new Gate(1);
  private final Gate drawings = new Gate(1);
  private final Fonts fonts;

  public Pictures(Fonts fonts) {
    this.fonts = fonts;
  }

  /** The picture in a file, no larger than the target. */
  public Picture read(PictureFormat format, ByteBuffer file, Target target, Warnings warnings) {
    return format == PictureFormat.SVG
        ? drawings.pass(1, () -> new SvgDrawing(file, fonts, this, warnings).draw(target))
        : decode(format, file, target);
  }

  public static Picture fit(BufferedImage image, Target target) {
    Limits.checkPicture(image.getWidth(), image.getHeight(), Limits.MEGAPIXELS);
    return Resampler.fit(image, target, image.getColorModel().getColorSpace());
  }

  Picture decode(PictureFormat format, ByteBuffer file, Target target) {
    return new RasterDecoder(format, file, wholePictures).decode(target);
  }
}
