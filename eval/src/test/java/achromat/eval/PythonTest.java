package achromat.eval;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Depth;
import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Transfer;
import achromat.testing.internal.Drawn;
import achromat.testing.internal.Python;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Against Debian's python3-skimage and its NumPy. */
@Tag("external")
class PythonTest {
  @TempDir Path folder;

  @Test
  void ssimAndPsnrAgreeWithScikitImage() throws Exception {
    Random random = new Random(1);
    Plane.Pattern noisy = (x, y) -> Drawn.texture(x + 0.7, y) + 0.05 * random.nextGaussian();
    Path first = save(Drawn.of(301, 203, Transfer.SRGB, noisy, noisy, Drawn::texture), "a.png");
    Path second = save(Drawn.fringed(301, 203, 1), "b.png");
    double[] theirs =
        Python.run(
            folder,
            """
            from skimage import io, metrics
            a, b = (io.imread(name) / 255 for name in ('a.png', 'b.png'))
            print(metrics.structural_similarity(a, b, data_range=1, channel_axis=2,
                gaussian_weights=True, use_sample_covariance=False))
            print(metrics.peak_signal_noise_ratio(b, a, data_range=1))
            """);
    assertThat(Metrics.ssim(Metrics.read(first), Metrics.read(second)))
        .isCloseTo(theirs[0], within(1e-6));
    assertThat(Metrics.psnr(Metrics.read(first), Metrics.read(second)))
        .isCloseTo(theirs[1], within(1e-4));
  }

  private Path save(Pixels picture, String name) throws FileException {
    return Drawn.save(
        Pixels.of(picture.read(picture.region(), Transfer.SRGB), Depth.BYTE), folder.resolve(name));
  }
}
