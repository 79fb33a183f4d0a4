package achromat.simulator.internal.camera;

import achromat.core.FileException;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.Filter;
import achromat.core.internal.KernelProvider;
import achromat.core.internal.Planes;
import achromat.core.internal.Tiles;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * A lens known by its measured PSFs, on a grid that is laid over the frame. Each PSF belongs to the
 * middle of its cell, and those between are interpolated.
 */
public final class MeasuredLens {
  /** The PSF is taken to be the same over a square of this side, in pixels. */
  private static final int CELL = 16;

  /** Taps below this share of a PSF's peak are left out, for speed. */
  private static final double NEGLIGIBLE = 1e-5;

  private final NpyFile array;
  private final int rows;
  private final int columns;
  private final boolean channelsLast;

  /** The taps' places, about the PSF's middle. */
  private final Region support;

  private MeasuredLens(NpyFile array, boolean channelsLast) {
    this.array = array;
    this.channelsLast = channelsLast;
    rows = array.shape[0];
    columns = array.shape[1];
    int height = array.shape[channelsLast ? 2 : 3];
    int width = array.shape[channelsLast ? 3 : 4];
    support = new Region(-(width / 2), -(height / 2), width, height);
  }

  /** From rows × columns × 3 × height × width, or with the three channels last. */
  public static MeasuredLens read(Path file) throws FileException {
    NpyFile array = new NpyFile(file);
    int[] shape = array.shape;
    if (shape.length != 5
        || (shape[2] != 3 && shape[4] != 3)
        || Arrays.stream(shape).anyMatch(side -> side == 0)) {
      throw new FileException(
          file,
          "must have the shape (rows, columns, 3, height, width) or (rows, columns, height, width, 3), not "
              + Arrays.toString(shape));
    }
    MeasuredLens lens = new MeasuredLens(array, shape[2] != 3);
    if (lens.support.width() % 2 == 0 || lens.support.height() % 2 == 0) {
      throw new FileException(file, "its PSFs need odd sides, so that each has a middle");
    }
    for (int i = 0; i < 3 * lens.rows * lens.columns; i++) {
      double sum = Planes.sum(lens.psf(i / 3 / lens.columns, i / 3 % lens.columns, i % 3));
      if (!(sum > 0 && Double.isFinite(sum))) {
        throw new FileException(
            file,
            "the PSF in row "
                + i / 3 / lens.columns
                + ", column "
                + i / 3 % lens.columns
                + " is empty or not finite");
      }
    }
    return lens;
  }

  /**
   * Its picture of linear light over {@code frame}. The light is mirrored where it does not reach.
   */
  public Rgb project(Rgb light, Region frame) {
    Rgb padded = light.crop(frame.grow(Math.max(support.width(), support.height()) / 2));
    Rgb picture = new Rgb(frame, Transfer.LINEAR);
    for (Region tile : Tiles.covering(frame, CELL, 1)) {
      Region cell = tile.intersect(frame);
      double across = (cell.x() - frame.x() + cell.width() / 2.0) / frame.width() * columns - 0.5;
      double down = (cell.y() - frame.y() + cell.height() / 2.0) / frame.height() * rows - 0.5;
      for (int c = 0; c < 3; c++) {
        filter(Math.max(0, across), Math.max(0, down), c)
            .apply(padded.plane(c), picture.plane(c), cell);
      }
    }
    return picture;
  }

  private Filter filter(double across, double down, int channel) {
    Plane mixed = new Plane(support);
    for (int k = 0; k < 4; k++) {
      double weight =
          (k % 2 == 0 ? 1 - across % 1 : across % 1) * (k < 2 ? 1 - down % 1 : down % 1);
      Plane psf =
          psf(
              Math.min(rows - 1, (int) down + k / 2),
              Math.min(columns - 1, (int) across + k % 2),
              channel);
      mixed.mix(1, mixed, (float) (weight / Planes.sum(psf)), psf);
    }
    double least =
        NEGLIGIBLE
            * KernelProvider.best().largestMix(1, mixed.data(), 0, mixed.data(), mixed.size());
    // A PSF says where a point's light goes, and a filter where a pixel's comes from.
    return Filter.normalised(
        Plane.of(support, (x, y) -> Math.abs(mixed.get(-x, -y)) < least ? 0 : mixed.get(-x, -y)));
  }

  private Plane psf(int row, int column, int channel) {
    return Plane.of(
        support,
        (x, y) ->
            channelsLast
                ? array.at(row, column, y - support.y(), x - support.x(), channel)
                : array.at(row, column, channel, y - support.y(), x - support.x()));
  }
}
