package achromat.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Transfer;
import achromat.core.Workers;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HammingBlendTest {
  @ParameterizedTest
  @CsvSource({"1,1,0.25", "1,130,0.25", "40,40,0.25", "41,39,0", "333,127,0.25", "200,150,0.75"})
  void blendingWithNoCorrectionIsTheIdentity(int width, int height, double overlap) {
    byte[] samples = new byte[3 * width * height];
    new Random(1).nextBytes(samples);
    Pixels source = Pixels.wrap(width, height, 3, samples, Transfer.SRGB);
    Pixels target = source.blank(Depth.BYTE);
    new HammingBlend(40, overlap)
        .paint(target, Transfer.LINEAR, new Workers(2), () -> source::read);
    assertThat(target.bytes()).isEqualTo(samples);
  }

  @Test
  void twoPatchesMixByTheirWindows() {
    Pixels target = Pixels.allocate(60, 1, 1, Depth.FLOAT, Transfer.LINEAR);
    new HammingBlend(40, 0.5)
        .paint(
            target,
            Transfer.LINEAR,
            Workers.ONE,
            () -> patch -> patch.green().fill(patch.region().x() == 0 ? 0 : 1));
    // Half a side apart, Hamming windows sum to 1.08.
    double second = 0.54 - 0.46 * Math.cos(2 * Math.PI * 5.5 / 40);
    assertThat((double) target.floats()[25]).isCloseTo(second / 1.08, within(1e-6));
  }
}
