package achromat.core;

import achromat.core.internal.Border;
import achromat.core.internal.Samples;

/**
 * A whole picture's grey or RGB samples, interleaved and at their stored depth. Methods read and
 * write it a tile at a time, so an 8-bit photograph never exists as full-size floats. Threads may
 * write regions that do not overlap. Alpha and metadata are kept elsewhere.
 */
public final class Pixels {
  /** The most pixels in a picture: three samples for each still fit one Java array. */
  public static final long MAX_PIXELS = 700_000_000L;

  private final int width;
  private final int height;
  private final int channels;
  private final Transfer transfer;
  private final Samples samples;

  private Pixels(int width, int height, int channels, Transfer transfer, Samples samples) {
    if (samples.length() != length(width, height, channels)) {
      throw new IllegalArgumentException(
          samples.length() + " samples do not fit " + width + "x" + height + "x" + channels);
    }
    this.width = width;
    this.height = height;
    this.channels = channels;
    this.transfer = transfer;
    this.samples = samples;
  }

  /** A black picture of one (grey) or three (RGB) channels. */
  public static Pixels allocate(
      int width, int height, int channels, Depth depth, Transfer transfer) {
    Samples samples = Samples.allocate(depth, length(width, height, channels));
    return new Pixels(width, height, channels, transfer, samples);
  }

  /** A picture backed by unsigned 8-bit samples, which are not copied. */
  public static Pixels wrap(int width, int height, int channels, byte[] data, Transfer transfer) {
    return new Pixels(width, height, channels, transfer, new Samples.Bytes(data));
  }

  /** A picture backed by unsigned 16-bit samples, which are not copied. */
  public static Pixels wrap(int width, int height, int channels, short[] data, Transfer transfer) {
    return new Pixels(width, height, channels, transfer, new Samples.Shorts(data));
  }

  /** A picture backed by float samples, which are not copied. */
  public static Pixels wrap(int width, int height, int channels, float[] data, Transfer transfer) {
    return new Pixels(width, height, channels, transfer, new Samples.Floats(data));
  }

  /** The planes stored at {@code depth} in their own transfer, their corner at the origin. */
  public static Pixels of(Rgb planes, Depth depth) {
    Region region = planes.region();
    Pixels pixels = allocate(region.width(), region.height(), 3, depth, planes.transfer());
    for (int c = 0; c < 3; c++) {
      Plane plane = planes.plane(c);
      pixels.samples.put(plane.data(), 0, c, 3, plane.size());
    }
    return pixels;
  }

  private static int length(int width, int height, int channels) {
    if (width < 1 || height < 1 || (long) width * height > MAX_PIXELS) {
      throw new IllegalArgumentException("unsupported size " + width + "x" + height);
    }
    if (channels != 1 && channels != 3) {
      throw new IllegalArgumentException("a picture has 1 or 3 channels, not " + channels);
    }
    return width * height * channels;
  }

  /** A black picture like this one, at {@code depth}. */
  public Pixels blank(Depth depth) {
    return allocate(width, height, channels, depth, transfer);
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  public Region region() {
    return Region.of(width, height);
  }

  /** 1 for grey, 3 for RGB. */
  public int channels() {
    return channels;
  }

  public Depth depth() {
    return samples.depth();
  }

  public Transfer transfer() {
    return transfer;
  }

  /** The live samples of a {@link Depth#BYTE} picture. */
  public byte[] bytes() {
    return ((Samples.Bytes) samples).data();
  }

  /** The live samples of a {@link Depth#SHORT} picture. */
  public short[] shorts() {
    return ((Samples.Shorts) samples).data();
  }

  /** The live samples of a {@link Depth#FLOAT} picture. */
  public float[] floats() {
    return ((Samples.Floats) samples).data();
  }

  /** New planes over {@code region}; see {@link #read(Rgb)}. */
  public Rgb read(Region region, Transfer as) {
    return read(new Rgb(region, as));
  }

  /**
   * Fills {@code into} over its region and in its transfer. The picture is mirrored at its borders,
   * and grey fills all three planes.
   */
  public Rgb read(Rgb into) {
    Region region = into.region();
    if (samples instanceof Samples.Bytes bytes
        && channels == 3
        && into.transfer() == transfer
        && region().contains(region)
        && into.green().region().equals(region)
        && into.blue().region().equals(region)) {
      float[] red = into.red().data();
      float[] green = into.green().data();
      float[] blue = into.blue().data();
      for (int y = region.y(), to = 0; y < region.bottom(); y++, to += region.width()) {
        bytes.getRgb(3 * (y * width + region.x()), red, green, blue, to, region.width());
      }
      return into;
    }
    for (int c = 0; c < 3; c++) {
      read(c, into.transfer(), into.plane(c));
    }
    return into;
  }

  /** Fills {@code into} with one channel, as {@link #read(Rgb)} does with all. */
  public Plane read(int channel, Transfer as, Plane into) {
    Region region = into.region();
    int start = Math.min(Math.max(0, region.x()), region.right());
    int end = Math.max(start, Math.min(width, region.right()));
    float[] data = into.data();
    for (int y = region.y(); y < region.bottom(); y++) {
      int row = Border.mirror(y, height) * width * channels + (channels == 1 ? 0 : channel);
      int to = into.index(0, y);
      for (int x = region.x(); x < start; x++) {
        samples.get(row + Border.mirror(x, width) * channels, 1, data, to + x, 1, transfer, as);
      }
      samples.get(row + start * channels, channels, data, to + start, end - start, transfer, as);
      for (int x = end; x < region.right(); x++) {
        samples.get(row + Border.mirror(x, width) * channels, 1, data, to + x, 1, transfer, as);
      }
    }
    return into;
  }

  /**
   * Stores the part of {@code from} that lies in both {@code region} and the picture, rounded and
   * clipped to this depth. A grey picture takes the green plane.
   */
  public void write(Rgb from, Region region) {
    Region area = region.intersect(region()).intersect(from.region());
    float[] converted = new float[from.transfer() == transfer ? 0 : area.width()];
    for (int y = area.y(); y < area.bottom() && area.width() > 0; y++) {
      for (int c = 0; c < channels; c++) {
        Plane plane = channels == 1 ? from.green() : from.plane(c);
        int source = plane.index(area.x(), y);
        int target = (y * width + area.x()) * channels + c;
        if (from.transfer() == transfer) {
          samples.put(plane.data(), source, target, channels, area.width());
        } else {
          System.arraycopy(plane.data(), source, converted, 0, area.width());
          Samples.convert(converted, 0, area.width(), from.transfer(), transfer);
          samples.put(converted, 0, target, channels, area.width());
        }
      }
    }
  }
}
