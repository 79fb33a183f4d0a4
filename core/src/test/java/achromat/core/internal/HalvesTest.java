package achromat.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Plane;
import achromat.core.Region;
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
}
