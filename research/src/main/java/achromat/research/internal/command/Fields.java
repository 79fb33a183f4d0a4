package achromat.research.internal.command;

import achromat.align.ShiftField;
import achromat.align.internal.FramePosition;
import achromat.align.internal.registration.ChannelWarps;
import achromat.align.internal.registration.Shift;
import achromat.align.internal.registration.Warp;
import achromat.core.FileException;
import achromat.core.Region;
import achromat.core.internal.AtomicFile;
import achromat.core.internal.Tiles;
import achromat.deblur.GaussianPsf;
import achromat.eval.internal.metric.Tensors;
import achromat.pipeline.LensEstimate;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.BiFunction;

/** A picture's PSF and shift fields as NumPy arrays, sampled on a grid from its top-left pixel. */
final class Fields {
  private static final int STEP = 16;

  private Fields() {}

  /** Writes rows by columns by θ, then σ and ρ of red, green and blue. */
  static void writePsf(LensEstimate lens, Path file) throws FileException {
    write(
        file,
        Region.of(lens.width(), lens.height()),
        (x, y) -> {
          GaussianPsf psf = lens.psf(x, y);
          return new double[] {
            psf.angle(),
            psf.red().sigma(),
            psf.red().rho(),
            psf.green().sigma(),
            psf.green().rho(),
            psf.blue().sigma(),
            psf.blue().rho()
          };
        });
  }

  /** Writes rows by columns by red's x and y, then blue's. */
  static void writeShifts(ChannelWarps warps, Region frame, Path file) throws FileException {
    write(
        file,
        frame,
        (x, y) -> {
          Shift red = warps.red().at(x, y);
          Shift blue = warps.blue().at(x, y);
          return new double[] {red.x(), red.y(), blue.x(), blue.y()};
        });
  }

  /** The shifts that {@code auto} corrects: those it measured, times its confidence. */
  static ChannelWarps warps(LensEstimate lens) {
    FramePosition position = new FramePosition(lens.width(), lens.height());
    return new ChannelWarps(
        warp(lens.lateral().red(), position), warp(lens.lateral().blue(), position));
  }

  private static Warp warp(ShiftField field, FramePosition position) {
    return (x, y) ->
        new Shift(
            field.confidence() * field.dx().at(position.u(x), position.v(y)),
            field.confidence() * field.dy().at(position.u(x), position.v(y)));
  }

  private static void write(Path file, Region frame, BiFunction<Integer, Integer, double[]> field)
      throws FileException {
    int rows = Tiles.ceilDiv(frame.height(), STEP);
    int columns = Tiles.ceilDiv(frame.width(), STEP);
    int depth = field.apply(0, 0).length;
    float[] values = new float[rows * columns * depth];
    for (int node = 0; node < rows * columns; node++) {
      double[] here = field.apply(node % columns * STEP, node / columns * STEP);
      for (int k = 0; k < depth; k++) {
        values[node * depth + k] = (float) here[k];
      }
    }
    AtomicFile.write(file, draft -> Files.write(draft, Tensors.npy(values, rows, columns, depth)));
  }
}
