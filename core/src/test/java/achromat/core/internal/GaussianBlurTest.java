package achromat.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Plane;
import achromat.core.Region;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class GaussianBlurTest {
  @Property(seed = "1", tries = 20)
  void theEvenRowsAreThoseOfTheWholeBlur(
      @ForAll @IntRange(min = -3, max = 3) int top, @ForAll @IntRange(min = 1, max = 9) int rows) {
    GaussianBlur blur = new GaussianBlur(1.5);
    Plane source =
        Plane.of(Region.of(30, 30).grow(12), (x, y) -> Math.sin(0.37 * x * x + 1.3 * x * y + y));
    Plane whole = blur.apply(source);
    Region even = new Region(2, top, 21, rows);

    assertThat(blur.applyToEvenRows(source, new Plane(), new Plane(even)).data())
        .containsExactly(Plane.of(even, (x, y) -> whole.get(x, 2 * y)).data(), within(1e-5f));
  }
}
