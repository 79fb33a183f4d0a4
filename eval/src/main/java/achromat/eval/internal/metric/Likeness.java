package achromat.eval.internal.metric;

import achromat.core.Region;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.nd4j.linalg.api.ndarray.INDArray;

/** The scores of a picture against its truth. */
public final class Likeness {
  /** It keeps the PSNR of equal pictures finite, at 100 dB. */
  private static final double LEAST_ERROR = 1e-10;

  private static final double C1 = 0.01 * 0.01;
  private static final double C2 = 0.03 * 0.03;

  private Likeness() {}

  public static double psnr(Channels picture, Channels truth) {
    return decibels(meanSquareError(picture, truth));
  }

  public static double chromaPsnr(Channels picture, Channels truth) {
    picture.requireSizeOf(truth);
    return decibels(
        Tensors.mean(
            picture.area(),
            tile -> {
              INDArray green = error(picture, truth, 1, tile);
              return (Tensors.sumOfSquares(error(picture, truth, 0, tile).subi(green))
                      + Tensors.sumOfSquares(error(picture, truth, 2, tile).subi(green)))
                  / 2;
            }));
  }

  /** With population variances, and no window that reaches outside, as in Wang et al. 2004. */
  public static double ssim(Channels picture, Channels truth) {
    picture.requireSizeOf(truth);
    Window window = Window.gaussian(1.5, 5);
    return overChannels(
        Math.max(picture.count(), truth.count()),
        window.centres(picture.area()),
        (c, tile) -> {
          INDArray a = picture.encoded(c, tile.grow(window.radius()));
          INDArray b = truth.encoded(c, tile.grow(window.radius()));
          INDArray meanA = window.mean(a);
          INDArray meanB = window.mean(b);
          INDArray product = meanA.mul(meanB);
          INDArray squares = meanA.muli(meanA).addi(meanB.muli(meanB));
          INDArray covariance = window.mean(a.mul(b)).subi(product);
          INDArray variances = window.mean(a.muli(a).addi(b.muli(b))).subi(squares);
          INDArray luminance = product.muli(2).addi(C1).divi(squares.addi(C1));
          INDArray structure = covariance.muli(2).addi(C2).divi(variances.addi(C2));
          return luminance.muli(structure).sumNumber().doubleValue();
        });
  }

  static double meanSquareError(Channels picture, Channels truth) {
    picture.requireSizeOf(truth);
    return overChannels(
        Math.max(picture.count(), truth.count()),
        picture.area(),
        (c, tile) -> Tensors.sumOfSquares(error(picture, truth, c, tile)));
  }

  private static double overChannels(
      int count, Region area, BiFunction<Integer, Region, Double> sum) {
    return IntStream.range(0, count)
            .mapToDouble(c -> Tensors.mean(area, tile -> sum.apply(c, tile)))
            .sum()
        / count;
  }

  private static INDArray error(Channels picture, Channels truth, int channel, Region tile) {
    return picture.encoded(channel, tile).subi(truth.encoded(channel, tile));
  }

  private static double decibels(double meanSquare) {
    return -10 * Math.log10(Math.max(LEAST_ERROR, meanSquare));
  }
}
