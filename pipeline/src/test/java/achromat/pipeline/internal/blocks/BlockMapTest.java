package achromat.pipeline.internal.blocks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Plane;
import achromat.core.Region;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BlockMapTest {
  @ParameterizedTest
  @CsvSource({"4,5,6", "8,16,16", "16,9,31"})
  void valuesOnASlopeAreReadAsThatSlope(int side, int left, int top) {
    // A block's value stands at its middle.
    Plane.Pattern slope = (x, y) -> 0.03 * x - 0.02 * y;
    Plane blocks =
        Plane.of(Region.of(12, 12), (x, y) -> slope.at(x * side, y * side) + 0.01 * (side - 1) / 2);
    Region area = new Region(left, top, 37, 19);

    assertThat(new BlockMap(blocks, side).read(new Plane(area), new Plane()).data())
        .containsExactly(Plane.of(area, slope).data(), within(1e-5f));
  }
}
