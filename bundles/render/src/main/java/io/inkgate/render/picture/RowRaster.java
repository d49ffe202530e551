package io.inkgate.render.picture;

import java.awt.Point;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import javax.imageio.ImageTypeSpecifier;

/**
 * A raster that claims a picture's full size and keeps one row. The JDK's JPEG and PNG readers
 * write to it row by row, through the two methods here, and it hands each row on.
 */
final class RowRaster extends WritableRaster {
  private final WritableRaster row;
  private final Resampler resampler;

  private RowRaster(WritableRaster row, int height, Resampler resampler) {
    super(
        row.getSampleModel().createCompatibleSampleModel(row.getWidth(), height),
        row.getDataBuffer(),
        new Point());
    this.row = row;
    this.resampler = resampler;
  }

  /** A destination for a reader. */
  static BufferedImage image(ImageTypeSpecifier type, int width, int height, Resampler resampler) {
    WritableRaster row = Raster.createWritableRaster(type.getSampleModel(width, 1), null);
    return new BufferedImage(
        type.getColorModel(), new RowRaster(row, height, resampler), false, null);
  }

  @Override
  public void setRect(int x, int y, Raster source) {
    resampler.add(y, source, 0);
  }

  @Override
  public void setPixel(int x, int y, int[] samples) {
    row.setPixel(x, 0, samples);
    if (x == width - 1) {
      resampler.add(y, row, 0);
    }
  }
}
