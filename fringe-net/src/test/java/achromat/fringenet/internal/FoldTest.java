package achromat.fringenet.internal;

import static org.assertj.core.api.Assertions.assertThat;

import achromat.core.Plane;
import achromat.core.Region;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FoldTest {
  private static final Region AREA = new Region(-2, 4, 12, 4);

  /** Four planes of one region take a quicker way than any others. */
  @ParameterizedTest
  @CsvSource({"4, 0", "4, 1", "3, 0"})
  void channelsAreOrderedByRowColumnAndPlane(int count, int growth) {
    List<Plane> planes =
        IntStream.range(0, count)
            .mapToObj(p -> Plane.of(AREA.grow(1 + p * growth), (x, y) -> value(x, y, p)))
            .toList();
    float[] expected = new float[count * AREA.width() * AREA.height()];
    int i = 0;
    for (int y = AREA.y(); y < AREA.bottom(); y += 2) {
      for (int x = AREA.x(); x < AREA.right(); x += 2) {
        for (int channel = 0; channel < 4 * count; channel++) {
          expected[i++] = value(x + channel / count % 2, y + channel / count / 2, channel % count);
        }
      }
    }
    Fold fold = Fold.packed(2, count, AREA.width());
    float[] folded = new float[expected.length];
    fold.pack(planes, AREA, folded, 0);
    assertThat(folded).containsExactly(expected);

    List<Plane> unfolded = planes.stream().map(plane -> new Plane(AREA)).toList();
    fold.unpack(folded, 0, unfolded, AREA);
    for (int p = 0; p < count; p++) {
      assertThat(unfolded.get(p).data()).containsExactly(planes.get(p).crop(AREA).data());
    }
  }

  private static float value(int x, int y, int plane) {
    return 1000 * plane + 50 * y + x;
  }
}
