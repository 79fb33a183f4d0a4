package achromat.formats.internal.libraw;

import achromat.core.Bayer;
import achromat.core.ColourSpace;
import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Transfer;
import achromat.formats.internal.colour.CameraColour;
import achromat.formats.internal.colour.ColourMatrix;
import achromat.formats.internal.io.Bytes;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.io.Limits;
import achromat.formats.internal.io.Source;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Exif;
import achromat.formats.internal.metadata.Field;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.raw.BelowBlack;
import achromat.formats.internal.raw.Development;
import achromat.formats.internal.raw.DngFields;
import achromat.formats.internal.raw.LinearRaw;
import achromat.formats.internal.raw.Raw;
import achromat.formats.internal.raw.Sites;
import achromat.formats.internal.system.NativeDecoder;
import com.sun.jna.Pointer;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Takes a Bayer mosaic from LibRaw, or has it demosaic any other sensor of three colours, or
 * develop the rest. It runs under {@link NativeDecoder}.
 */
public final class LibRawReader implements NativeDecoder.Decoder {
  private static final int KEEP_HIGHLIGHTS = 1;

  /** No camera's raw file has fewer bytes. */
  private static final int SMALLEST = 1 << 15;

  /**
   * The photo in a file that does not say what it is, if LibRaw knows. It tells some by their
   * length alone. If LibRaw is missing, or fails on a file that it knows, that is thrown.
   */
  public static Optional<Photo> recognise(Source source) {
    try {
      return source.length() < SMALLEST
          ? Optional.empty()
          : Optional.of(NativeDecoder.read(LibRawReader.class, source));
    } catch (FormatException e) {
      if (e.isUnrecognised()) {
        return Optional.empty();
      }
      throw e;
    }
  }

  @Override
  public Photo decode(Source source) {
    // Panasonic's cameras mark their dead sites with 0.
    return decode(source, Bytes.match(source.bytes(0, 3), 0, "IIU") ? new int[] {0} : new int[0]);
  }

  /** Mends those sites of a Bayer mosaic that LibRaw unpacks to one of {@code deadValues}. */
  public static Photo decode(Source source, int[] deadValues) {
    try (LibRaw raw = new LibRaw(source)) {
      raw.open();
      Limits.check(raw.width(), raw.height(), 3, Depth.SHORT);
      raw.unpack();
      Metadata metadata = described(RawMetadata.read(source), raw);
      List<String> warnings = new ArrayList<>();
      double[] gains = gains(raw, warnings);
      if (raw.colours() != 3) {
        metadata = Exif.upright(Development.metadata(metadata, ColourSpace.SRGB));
        Developed photo = develop(raw, gains);
        return photo.from(
            photo.pixels().channels() == 1 ? metadata.without(Metadata.Kind.ICC) : metadata,
            Format.TIFF,
            warnings);
      }
      CameraColour colour = colour(raw, gains, warnings);
      LibRawSites sites = new LibRawSites(raw);
      Directory fields = new Directory();
      if (sites.stopsGained() > 0) {
        fields.put(Tags.BASELINE_EXPOSURE, Field.SIGNED_RATIONAL, -sites.stopsGained());
      }
      Optional<Bayer> pattern =
          sites.pattern().filter(bayer -> Math.abs(raw.pixelAspect() - 1) < 0.005);
      if (pattern.isEmpty()) {
        return demosaic(raw, sites, colour, DngFields.with(metadata, fields), warnings);
      }
      raw.describeBorder(fields);
      Sites mosaic = sites.mosaic(deadValues);
      return new Raw(
          mosaic.mosaic(pattern.get()),
          mosaic.belowBlack(),
          colour,
          DngFields.with(metadata, fields),
          warnings);
    }
  }

  /**
   * LibRaw balances the colours, cuts off noise below black, and chooses a white. All is undone.
   */
  private static LinearRaw demosaic(
      LibRaw raw,
      LibRawSites sites,
      CameraColour colour,
      Metadata metadata,
      List<String> warnings) {
    double most = Math.max(colour.gain(0), Math.max(colour.gain(1), colour.gain(2)));
    for (int c = 0; c < 4; c++) {
      raw.call("set_user_mul", c, (float) colour.gain(c == 3 ? 1 : c));
    }
    raw.call("set_output_color", 0);
    raw.call("set_highlight", KEEP_HIGHLIGHTS);
    Pointer image = raw.process();
    Region size = raw.processedSize();
    Limits.check(size.width(), size.height(), 3, Depth.SHORT);
    boolean inPlace = size.equals(Region.of(sites.width, sites.height));
    int black = inPlace ? BelowBlack.blackFor(sites.noiseBelowBlack()) : 0;
    double range = raw.integer("get_color_maximum") / sites.white();
    double[] scales =
        IntStream.range(0, 3).mapToDouble(c -> range * most / colour.gain(c) / 65535).toArray();
    short[] samples = new short[3 * size.width() * size.height()];
    float[] light = new float[3];
    for (int y = 0, i = 0; y < size.height(); y++) {
      short[] row = image.getShortArray(8L * y * size.width(), 4 * size.width());
      for (int x = 0; x < size.width(); x++) {
        for (int c = 0; c < 3; c++) {
          // Half a step more, since LibRaw rounds down and a clipped site has to reach white.
          int value = row[4 * x + c] & 0xffff;
          light[c] = (float) (scales[c] * (value == 0 ? 0 : value + 0.5));
        }
        if (black > 0) {
          sites.addBelowBlack(x, y, light);
        }
        for (int c = 0; c < 3; c++) {
          samples[i++] =
              (short) Math.max(0, Math.min(65535, Math.round(black + light[c] * (65535 - black))));
        }
      }
    }
    return new LinearRaw(
        Pixels.wrap(size.width(), size.height(), 3, samples, Transfer.LINEAR),
        black,
        colour,
        metadata,
        warnings);
  }

  /** LibRaw keeps the camera's matrix as one to sRGB, after the gains for daylight. */
  private static CameraColour colour(LibRaw raw, double[] gains, List<String> warnings) {
    double[] toSrgb = new double[9];
    Arrays.setAll(toSrgb, i -> raw.real("get_rgb_cam", i / 3, i % 3));
    if (Arrays.equals(toSrgb, ColourMatrix.diagonal(1, 1, 1).values())) {
      warnings.add(
          "LibRaw "
              + raw.version()
              + " does not know this camera's colours, so they will be pale and off;"
              + " install a newer LibRaw, or convert the file to DNG first");
    }
    ColourMatrix fromXyz =
        ColourMatrix.diagonal(neutral(four(raw, "get_pre_mul")))
            .times(ColourMatrix.SRGB_TO_XYZ.times(ColourMatrix.of(toSrgb)).inverse());
    return CameraColour.asShot(neutral(gains), fromXyz, warnings);
  }

  private static double[] four(LibRaw raw, String getter) {
    return IntStream.range(0, 4).mapToDouble(c -> raw.real(getter, c)).toArray();
  }

  private static double[] neutral(double[] gains) {
    return IntStream.range(0, 3).mapToDouble(c -> gains[1] / gains[c]).toArray();
  }

  /** The white balance as shot, or else, as in LibRaw's tools, that which makes the scene grey. */
  private static double[] gains(LibRaw raw, List<String> warnings) {
    double[] asShot = four(raw, "get_cam_mul");
    if (asShot[0] > 0 && asShot[1] > 0 && asShot[2] > 0) {
      return asShot;
    }
    Optional<double[]> grey = GreyWorld.gains(raw);
    warnings.add(
        "there is no white balance as shot; "
            + (grey.isPresent() ? "it was estimated from the picture" : "daylight was assumed"));
    return grey.orElseGet(() -> four(raw, "get_pre_mul"));
  }

  private static Developed develop(LibRaw raw, double[] gains) {
    for (int c = 0; c < 4; c++) {
      raw.call("set_user_mul", c, (float) gains[c]);
    }
    raw.call("set_output_color", 1);
    raw.call("set_output_bps", 16);
    raw.call("set_no_auto_bright", 1);
    raw.call("set_gamma", 0, 1 / 2.4f);
    raw.call("set_gamma", 1, 12.92f);
    return raw.develop();
  }

  /** Adds what LibRaw knows and the container's EXIF does not say. */
  private static Metadata described(Metadata metadata, LibRaw raw) {
    Exif exif = Exif.of(metadata);
    Pointer camera = raw.pointer("get_iparams");
    Pointer exposure = raw.pointer("get_imgother");
    exif.main().put(Tags.ORIENTATION, Field.SHORT, raw.orientation());
    exif.main().fields().putIfAbsent(Tags.MAKE, Field.of(camera.getString(4)));
    exif.main().fields().putIfAbsent(Tags.MODEL, Field.of(camera.getString(4 + 64)));
    int[] tags = {Tags.ISO, Tags.EXPOSURE_TIME, Tags.F_NUMBER, Tags.FOCAL_LENGTH};
    for (int i = 0; i < tags.length; i++) {
      float value = exposure.getFloat(4L * i);
      if (value > 0 && value < 65536) {
        exif.exposure()
            .fields()
            .putIfAbsent(tags[i], Field.of(i == 0 ? Field.SHORT : Field.RATIONAL, value));
      }
    }
    long seconds = exposure.getLong(16);
    if (seconds > 0 && seconds < 1L << 32) {
      // A CRW, the usual file without EXIF, counts the camera's own clock as if it were UTC.
      String time =
          DateTimeFormatter.ofPattern("uuuu:MM:dd HH:mm:ss", Locale.ROOT)
              .format(Instant.ofEpochSecond(seconds).atZone(ZoneId.of("UTC")));
      exif.exposure().fields().putIfAbsent(Tags.DATE_TAKEN, Field.of(time));
    }
    return metadata.with(Metadata.Kind.EXIF, exif.block());
  }
}
