package achromat.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class HalvesTest {
  @Property(seed = "1", tries = 30)
  void aRampComesBackFromHalfSizeExactly(
      @ForAll @IntRange(min = -9, max = 9) int left,
      @ForAll @IntRange(min = 1, max = 40) int width) {
    Region region = new Region(left, -left, width, 7);
    Plane.Pattern ramp = (x, y) -> 3 * x - 2 * y;
    Region half = Halves.of(region).grow(1);
    Plane small = Halves.shrink(Plane.of(Halves.doubled(half), ramp), new Plane(half));
    assertThat(Halves.enlarge(small, new Plane(region)).data())
        .containsExactly(Plane.of(region, ramp).data(), within(1e-4f));
  }

  /** Inside the picture the quick path is taken, and past its edges the plain one. */
  @Property(seed = "2", tries = 40)
  void aPicturesHalfHoldsTheMeansOfFourSamples(
      @ForAll @IntRange(min = -8, max = 11) int left,
      @ForAll @IntRange(min = -2, max = 3) int top,
      @ForAll Depth depth) {
    Random random = new Random(left);
    Rgb noise = new Rgb(Region.of(21, 7), Transfer.SRGB);
    noise.planes().forEach(p -> p.copyFrom(Plane.of(p.region(), (x, y) -> random.nextDouble())));
    Pixels picture = Pixels.of(noise, depth);
    Rgb half = new Rgb(new Region(left, top, 7, 3), Transfer.SRGB);
    Rgb full = picture.read(Halves.doubled(half.region()), Transfer.SRGB);

    Halves.shrink(picture, half, new Plane());

    for (int c = 0; c < 3; c++) {
      assertThat(half.plane(c).data())
          .containsExactly(
              Halves.shrink(full.plane(c), new Plane(half.region())).data(), within(1e-6f));
    }
  }
}
