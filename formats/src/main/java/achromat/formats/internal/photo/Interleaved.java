package achromat.formats.internal.photo;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Transfer;
import achromat.formats.internal.metadata.Metadata;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/** A photo's rows as a file stores them: colour, then alpha, at one depth. */
public record Interleaved(Developed photo, Depth depth, Transfer transfer) {
  /** Rows for a viewer, whom only a profile can tell that samples are linear. */
  public Interleaved(Developed photo, Depth depth) {
    this(
        photo,
        depth,
        photo.metadata().has(Metadata.Kind.ICC) ? photo.pixels().transfer() : Transfer.SRGB);
  }

  public int width() {
    return photo.pixels().width();
  }

  public int height() {
    return photo.pixels().height();
  }

  public int channels() {
    return photo.pixels().channels() + (photo.alpha().isPresent() ? 1 : 0);
  }

  public int pixelBytes() {
    return channels() * depth.bytes();
  }

  public int rowBytes() {
    return Math.multiplyExact(width(), pixelBytes());
  }

  /** Bands of whole rows, about {@code bytes} each. */
  public List<Region> bands(int bytes) {
    return bandsOfRows(Math.max(1, bytes / rowBytes()));
  }

  public List<Region> bandsOfRows(int rows) {
    List<Region> bands = new ArrayList<>();
    for (int y = 0; y < height(); y += rows) {
      bands.add(new Region(0, y, width(), Math.min(rows, height() - y)));
    }
    return bands;
  }

  /** Puts whole rows at the start of {@code into}, in its byte order. */
  public void read(Region band, ByteBuffer into) {
    Pixels pixels = photo.pixels();

    if (photo.alpha().isEmpty() && depth == pixels.depth() && transfer == pixels.transfer()) {
      int from = band.y() * width() * channels();
      int count = band.height() * width() * channels();
      switch (depth) {
        case BYTE -> into.put(0, pixels.bytes(), from, count);
        case SHORT -> into.asShortBuffer().put(pixels.shorts(), from, count);
        case FLOAT -> into.asFloatBuffer().put(pixels.floats(), from, count);
      }
      return;
    }
    Plane row = new Plane();
    for (int y = band.y(); y < band.bottom(); y++) {
      row.cover(new Region(0, y, width(), 1));
      for (int c = 0; c < channels(); c++) {
        if (c < pixels.channels()) {
          pixels.read(c, transfer, row);
        } else {
          photo.alpha().orElseThrow().read(0, Transfer.LINEAR, row);
        }
        store(row.data(), into, (y - band.y()) * rowBytes() + c * depth.bytes());
      }
    }
  }

  private void store(float[] row, ByteBuffer into, int start) {
    int step = pixelBytes();
    for (int x = 0, at = start; x < row.length; x++, at += step) {
      switch (depth) {
        case BYTE -> into.put(at, (byte) level(row[x], 255));
        case SHORT -> into.putShort(at, (short) level(row[x], 65535));
        case FLOAT -> into.putFloat(at, row[x]);
      }
    }
  }

  private static int level(float value, int white) {
    return Math.max(0, Math.min(white, (int) (value * white + 0.5f)));
  }
}
