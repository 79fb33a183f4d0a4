package achromat.formats.internal;

import achromat.core.Bayer;
import achromat.core.Depth;
import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Transfer;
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

/** Takes a Bayer mosaic from LibRaw, or has it develop any other sensor's data. */
final class LibRawReader {
  /** LibRaw's own rule: a peak above this share of the stated white is the true white. */
  private static final double TRUE_WHITE = 0.75;

  /** A period of every pattern that is not Bayer's fits in this many sites. */
  private static final int PATTERN_SPAN = 16;

  private LibRawReader() {}

  static Photo read(Source source) {
    try (LibRaw raw = new LibRaw(source)) {
      raw.open();
      Limits.check(raw.width(), raw.height(), 3, Depth.SHORT);
      raw.unpack();
      Metadata metadata = described(RawMetadata.read(source), raw);
      List<String> warnings = new ArrayList<>();
      Optional<Bayer> pattern =
          Arrays.stream(Bayer.values()).filter(bayer -> fits(bayer, raw)).findFirst();
      double[] gains = gains(raw, warnings);
      if (pattern.isEmpty()) {
        return develop(raw, gains)
            .from(Exif.upright(RawMetadata.developed(metadata)), Format.TIFF, warnings);
      }
      CameraColour colour = colour(raw, gains, warnings);
      return new Raw(new Mosaic(samples(raw), pattern.get()), colour, metadata, warnings);
    }
  }

  /**
   * LibRaw numbers the second green 3, as it does a true fourth colour, which has a matrix column.
   */
  private static boolean fits(Bayer pattern, LibRaw raw) {
    for (int i = 0; i < PATTERN_SPAN * PATTERN_SPAN; i++) {
      int colour = raw.integer("COLOR", i / PATTERN_SPAN, i % PATTERN_SPAN);
      if ((colour == 3 ? 1 : colour) != pattern.channel(i % PATTERN_SPAN, i / PATTERN_SPAN)) {
        return false;
      }
    }
    return raw.real("get_rgb_cam", 1, 3) == 0 && Math.abs(raw.pixelAspect() - 1) < 0.005;
  }

  private static Pixels samples(LibRaw raw) {
    Pointer sites = raw.sites();
    int width = raw.width();
    short[] mosaic = new short[width * raw.height()];
    short[] row = new short[4 * width];
    int peak = 0;
    for (int y = 0; y < mosaic.length / width; y++) {
      sites.read(8L * y * width, row, 0, row.length);
      int[] colours = {raw.integer("COLOR", y, 0), raw.integer("COLOR", y, 1)};
      for (int x = 0; x < width; x++) {
        short value = row[4 * x + colours[x & 1]];
        mosaic[y * width + x] = value;
        peak = Math.max(peak, value & 0xffff);
      }
    }
    int stated = raw.integer("get_color_maximum");
    FormatException.require(stated > 0, "white is not above black");
    // Many sensors clip below their stated white, which would turn highlights magenta.
    float scale = 65535f / (peak > TRUE_WHITE * stated ? Math.min(peak, stated) : stated);
    for (int i = 0; i < mosaic.length; i++) {
      mosaic[i] = (short) Math.min(65535, (int) ((mosaic[i] & 0xffff) * scale + 0.5f));
    }
    return Pixels.wrap(width, mosaic.length / width, 1, mosaic, Transfer.LINEAR);
  }

  /** LibRaw keeps the camera's matrix as one to sRGB, after the gains for daylight. */
  private static CameraColour colour(LibRaw raw, double[] gains, List<String> warnings) {
    double[] toSrgb = new double[9];
    Arrays.setAll(toSrgb, i -> raw.real("get_rgb_cam", i / 3, i % 3));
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
