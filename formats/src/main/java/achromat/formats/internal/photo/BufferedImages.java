package achromat.formats.internal.photo;

import achromat.core.Depth;
import achromat.core.Region;
import achromat.formats.internal.colour.Icc;
import achromat.formats.internal.metadata.Metadata;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.DataBufferFloat;
import java.awt.image.DataBufferUShort;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Copies between photos and AWT's images. Grey and RGB samples are taken as they are stored. */
public final class BufferedImages {
  private BufferedImages() {}

  /** A copy of an image of any type, with its alpha and depth. */
  public static Developed read(BufferedImage image) {
    ColorModel model = image.getColorModel();
    ColorSpace space = model.getColorSpace();
    boolean grey = space.getType() == ColorSpace.TYPE_GRAY;
    int bits = model.getComponentSize(0);
    if (model instanceof IndexColorModel
        || (!grey && space.getType() != ColorSpace.TYPE_RGB)
        || !Arrays.stream(model.getComponentSize()).allMatch(size -> size == bits)) {
      return rendered(image);
    }
    Raster raster = image.getRaster();
    int type = raster.getTransferType();
    boolean real = type == DataBuffer.TYPE_FLOAT || type == DataBuffer.TYPE_DOUBLE;
    Depth depth = real ? Depth.FLOAT : bits > 8 ? Depth.SHORT : Depth.BYTE;
    float white =
        real ? 1 : type == DataBuffer.TYPE_SHORT ? Short.MAX_VALUE : (float) ((1L << bits) - 1);
    int width = image.getWidth();
    Canvas canvas =
        new Canvas(
            width,
            image.getHeight(),
            grey ? 1 : 3,
            depth,
            model.hasAlpha(),
            model.isAlphaPremultiplied());
    float[] row = new float[width * raster.getNumBands()];
    int[] levels = new int[row.length];
    for (int y = 0; y < image.getHeight(); y++) {
      if (real) {
        raster.getPixels(0, y, width, 1, row);
      } else {
        // Only the integer form has a fast path in AWT's rasters.
        raster.getPixels(0, y, width, 1, levels);
        for (int i = 0; i < row.length; i++) {
          row[i] =
              type == DataBuffer.TYPE_SHORT
                  ? Math.max(0, levels[i])
                  : (float) Integer.toUnsignedLong(levels[i]);
        }
      }
      canvas.put(0, y, width, row, raster.getNumBands(), white);
    }
    Developed photo = canvas.photo();
    return !grey && !space.isCS_sRGB() && space instanceof ICC_ColorSpace icc
        ? photo.from(
            Metadata.NONE.with(Metadata.Kind.ICC, icc.getProfile().getData()),
            Format.PNG,
            List.of())
        : photo;
  }

  /** Palettes and unusual models, as the 8-bit sRGB that they stand for. */
  private static Developed rendered(BufferedImage image) {
    int width = image.getWidth();
    int colours =
        image.getColorModel() instanceof IndexColorModel palette && isGrey(palette) ? 1 : 3;
    Canvas canvas =
        new Canvas(
            width, image.getHeight(), colours, Depth.BYTE, image.getColorModel().hasAlpha(), false);
    int[] packed = new int[width];
    float[] row = new float[4 * width];
    for (int y = 0; y < image.getHeight(); y++) {
      image.getRGB(0, y, width, 1, packed, 0, width);
      for (int x = 0; x < width; x++) {
        for (int c = 0; c < colours; c++) {
          row[4 * x + c] = (packed[x] >> (16 - 8 * c)) & 0xff;
        }
        row[4 * x + colours] = packed[x] >>> 24;
      }
      canvas.put(0, y, width, row, 4, 255);
    }
    return canvas.photo();
  }

  private static boolean isGrey(IndexColorModel palette) {
    return IntStream.range(0, palette.getMapSize())
        .allMatch(i -> (palette.getRGB(i) & 0xffffff) == palette.getBlue(i) * 0x010101);
  }

  /** A copy as an image with the same channels, alpha and depth. */
  public static BufferedImage write(Developed photo) {
    Interleaved rows = new Interleaved(photo, photo.pixels().depth());
    int count = rows.width() * rows.channels();
    int size = Math.multiplyExact(count, rows.height());
    DataBuffer data =
        switch (rows.depth()) {
          case BYTE -> new DataBufferByte(size);
          case SHORT -> new DataBufferUShort(size);
          case FLOAT -> new DataBufferFloat(size);
        };
    ByteBuffer row = ByteBuffer.allocate(rows.rowBytes());
    for (Region band : rows.bandsOfRows(1)) {
      rows.read(band, row);
      int at = band.y() * count;
      switch (rows.depth()) {
        case BYTE -> row.get(0, ((DataBufferByte) data).getData(), at, count);
        case SHORT -> row.asShortBuffer().get(((DataBufferUShort) data).getData(), at, count);
        case FLOAT -> row.asFloatBuffer().get(((DataBufferFloat) data).getData(), at, count);
      }
    }
    return wrap(data, rows.width(), rows.height(), space(photo), photo.alpha().isPresent());
  }

  private static ColorSpace space(Developed photo) {
    int channels = photo.pixels().channels();
    Optional<byte[]> profile = photo.metadata().get(Metadata.Kind.ICC);
    return channels == 3 && profile.isPresent() && Icc.suits(profile.get(), 3)
        ? new ICC_ColorSpace(ICC_Profile.getInstance(profile.get()))
        : plain(channels);
  }

  /** The space in which ImageIO leaves grey or RGB samples alone. */
  public static ColorSpace plain(int channels) {
    return ColorSpace.getInstance(channels == 1 ? ColorSpace.CS_GRAY : ColorSpace.CS_sRGB);
  }

  /** An image on interleaved samples, which are not copied. */
  public static BufferedImage wrap(
      DataBuffer data, int width, int height, ColorSpace space, boolean alpha) {
    int transparency = alpha ? Transparency.TRANSLUCENT : Transparency.OPAQUE;
    ColorModel model =
        new ComponentColorModel(space, alpha, false, transparency, data.getDataType());
    WritableRaster raster =
        Raster.createWritableRaster(model.createCompatibleSampleModel(width, height), data, null);
    return new BufferedImage(model, raster, false, null);
  }
}
