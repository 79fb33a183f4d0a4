package achromat.eval.internal.metric;

import achromat.core.Region;
import java.util.List;
import java.util.stream.Stream;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.ops.transforms.Transforms;

/** The scores that need no truth. Each is 0 for a grey picture, so none sees a loss of colour. */
public final class FringeScores {
  /** The least light that E divides by: level 25 of 255. Below it, noise would be all of E. */
  private static final double DARK = 0.01;

  /** Added to each variance that L divides by, so that a flat window scores 0. */
  private static final double NOISE = 1 / (255.0 * 255.0);

  private static final int COLOUR_LINE_RADIUS = 7;

  private FringeScores() {}

  /** The mean squares of R − G, B − G and R − B. */
  public record Differences(double redGreen, double blueGreen, double redBlue) {
    public double vcdRed() {
      return 255 * 255 * redGreen;
    }

    public double vcdBlue() {
      return 255 * 255 * blueGreen;
    }

    /** The PDE report's. */
    public double score() {
      return redGreen + blueGreen + redBlue;
    }
  }

  public static Differences differences(Channels picture) {
    return new Differences(
        meanSquare(picture, 0, 1), meanSquare(picture, 2, 1), meanSquare(picture, 0, 2));
  }

  private static double meanSquare(Channels picture, int first, int second) {
    return Tensors.mean(
        picture.area(),
        tile ->
            Tensors.sumOfSquares(picture.encoded(first, tile).subi(picture.encoded(second, tile))));
  }

  /** Eq. 10 of Eboli et al., with forward differences. */
  public static double energy(Channels picture) {
    return Tensors.mean(
        picture.area(),
        tile -> {
          List<INDArray> green = relativeSlopes(picture, 1, tile);
          double sum = 0;
          for (int c = 0; c < 3; c += 2) {
            List<INDArray> other = relativeSlopes(picture, c, tile);
            for (int axis = 0; axis < 2; axis++) {
              sum += other.get(axis).subi(green.get(axis)).norm1Number().doubleValue();
            }
          }
          return sum;
        });
  }

  private static List<INDArray> relativeSlopes(Channels picture, int channel, Region tile) {
    INDArray here = picture.linear(channel, tile);
    INDArray divisor = Transforms.max(here, DARK, true);
    return Stream.of(
            new Region(tile.x() + 1, tile.y(), tile.width(), tile.height()),
            new Region(tile.x(), tile.y() + 1, tile.width(), tile.height()))
        .map(next -> picture.linear(channel, next).subi(here).divi(divisor))
        .toList();
  }

  /** L. The product of a covariance's eigenvalues is its determinant. */
  public static double colourLine(Channels picture) {
    Window window = Window.box(COLOUR_LINE_RADIUS);
    double mean =
        Tensors.mean(
            window.centres(picture.area()),
            tile -> {
              INDArray[][] c = covariance(picture, window, tile);
              INDArray determinant =
                  c[0][0]
                      .mul(c[1][1].mul(c[2][2]).subi(c[2][1].mul(c[2][1])))
                      .subi(c[1][0].mul(c[1][0].mul(c[2][2]).subi(c[2][1].mul(c[2][0]))))
                      .addi(c[2][0].mul(c[1][0].mul(c[2][1]).subi(c[1][1].mul(c[2][0]))));
              for (int i = 0; i < 3; i++) {
                determinant.divi(c[i][i].addi(NOISE));
              }
              return determinant.sumNumber().doubleValue();
            });
    return Math.max(0, mean);
  }

  /** The lower triangle of each window's covariance. */
  private static INDArray[][] covariance(Channels picture, Window window, Region tile) {
    INDArray[] values = new INDArray[3];
    INDArray[] means = new INDArray[3];
    INDArray[][] covariance = new INDArray[3][3];
    for (int i = 0; i < 3; i++) {
      values[i] = picture.encoded(i, tile.grow(window.radius()));
      means[i] = window.mean(values[i]);
      for (int j = 0; j <= i; j++) {
        covariance[i][j] = window.mean(values[i].mul(values[j])).subi(means[i].mul(means[j]));
      }
    }
    return covariance;
  }
}
