package achromat.deblur;

import achromat.deblur.internal.Covariance;
import java.util.List;

/**
 * A lens's blur over the frame, as a grid of PSFs whose outer nodes lie on the frame's edges.
 *
 * @param nodes row by row
 * @param confidence from 0 to 1: how much evidence there was
 */
public record PsfField(int columns, int rows, List<GaussianPsf> nodes, double confidence) {
  /** No blur, and no evidence. */
  public static final PsfField NONE = new PsfField(1, 1, List.of(GaussianPsf.NONE), 0);

  public PsfField {
    nodes = List.copyOf(nodes);
    if (columns < 1 || rows < 1 || nodes.size() != (long) columns * rows) {
      throw new IllegalArgumentException(
          nodes.size() + " PSFs do not fill " + columns + "x" + rows);
    }
    if (!(confidence >= 0 && confidence <= 1)) {
      throw new IllegalArgumentException("confidence must be 0 to 1, not " + confidence);
    }
  }

  /** The PSF at a point, given from 0 to 1 across and down. Covariances are interpolated. */
  public GaussianPsf at(double across, double down) {
    double x = Math.max(0, Math.min(1, across)) * (columns - 1);
    double y = Math.max(0, Math.min(1, down)) * (rows - 1);
    Covariance.Sums sums = new Covariance.Sums();
    for (int row = (int) y; row <= Math.min(rows - 1, (int) y + 1); row++) {
      for (int column = (int) x; column <= Math.min(columns - 1, (int) x + 1); column++) {
        double weight = (1 - Math.abs(x - column)) * (1 - Math.abs(y - row));
        sums.add(nodes.get(row * columns + column), weight);
      }
    }
    return sums.psf();
  }

  /** Green's {@linkplain GaussianPsf.Spread#radius radius} where the lens is best, in pixels. */
  public double sharpest() {
    double least = Double.POSITIVE_INFINITY;
    for (GaussianPsf node : nodes) {
      least = Math.min(least, node.green().radius());
    }
    return least;
  }
}
