package achromat.eval;

import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.Workers;
import achromat.eval.internal.metric.Channels;
import achromat.eval.internal.metric.FringeScores;
import achromat.eval.internal.metric.Likeness;
import achromat.eval.internal.metric.SsimRatio;
import achromat.formats.internal.Photos;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.raw.Development;
import java.nio.file.Path;

/**
 * The scores of the papers that achromat implements. docs/research.md defines each.
 *
 * <pre>{@code
 * Pixels result = Corrector.create().correct(Metrics.read(Path.of("input.png")));
 * double decibels = Metrics.psnr(result, Metrics.read(Path.of("truth.png")));
 * }</pre>
 *
 * <p>They take any size and depth, and need little memory beyond the pictures' own. Values are
 * sRGB-encoded with white at 1, unless stated. A pair of different sizes throws
 * IllegalArgumentException.
 */
public final class Metrics {
  private Metrics() {}

  /** A file's pixels as stored, before any EXIF rotation. A raw file is developed. */
  public static Pixels read(Path file) throws FileException {
    Photo photo = Photos.read(file);
    return Development.of(photo, Workers.all()).pixels();
  }

  /** E, Eq. 10 of Eboli et al., as a mean for each pixel, in linear light. Lower is better. */
  public static double energy(Pixels picture) {
    return FringeScores.energy(Channels.of(picture));
  }

  /** Red's VCD, Eq. 5 of Petersson et al.: the mean of (R − G)², in 8-bit levels squared. */
  public static double vcdRed(Pixels picture) {
    return FringeScores.differences(Channels.of(picture)).vcdRed();
  }

  /** The same for blue. */
  public static double vcdBlue(Pixels picture) {
    return FringeScores.differences(Channels.of(picture)).vcdBlue();
  }

  /** The mean of Bando et al.'s L over 15 px windows: 0 where colours lie on a line, at most 1. */
  public static double colourLine(Pixels picture) {
    return FringeScores.colourLine(Channels.of(picture));
  }

  /** The PDE report's score for each pixel: the mean of (R − G)² + (G − B)² + (B − R)². */
  public static double difference(Pixels picture) {
    return FringeScores.differences(Channels.of(picture)).score();
  }

  /** The peak signal-to-noise ratio in dB, at most 100. */
  public static double psnr(Pixels picture, Pixels truth) {
    return Likeness.psnr(Channels.of(picture), Channels.of(truth));
  }

  /** The same of the planes R − G and B − G, where fringes are. */
  public static double chromaPsnr(Pixels picture, Pixels truth) {
    return Likeness.chromaPsnr(Channels.of(picture), Channels.of(truth));
  }

  /** The structural similarity of Wang et al., with their Gaussian window. 1 is the best. */
  public static double ssim(Pixels picture, Pixels truth) {
    return Likeness.ssim(Channels.of(picture), Channels.of(truth));
  }

  /**
   * R, Eq. 9 of Eboli et al. 1 means that the estimated kernel deblurs as well as the true one, and
   * more that it does worse. Each picture is first shifted onto the truth, and loses 15 px at its
   * borders, so a side must be over 30 px.
   */
  public static double ssimRatio(Pixels byEstimate, Pixels byTrueKernel, Pixels truth) {
    return SsimRatio.of(
        SsimRatio.alignedSsim(Channels.of(byEstimate), Channels.of(truth)),
        SsimRatio.alignedSsim(Channels.of(byTrueKernel), Channels.of(truth)));
  }
}
