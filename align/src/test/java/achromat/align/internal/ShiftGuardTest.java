package achromat.align.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShiftGuardTest {
  private static final Region AREA = Region.of(40, 40);

  private static Plane edge(boolean upright, double place, double width) {
    return Plane.of(
        AREA.grow(ShiftGuard.HALO),
        (x, y) -> 0.5 + 0.3 * Math.tanh(((upright ? x : y) - place) / width));
  }

  /** The channels coincide before the shift and not after it. Only a crisp edge proves harm. */
  @ParameterizedTest
  @CsvSource({
    "true,20.5,0.1,0",
    "true,20,0.1,0",
    "false,20,0.1,0",
    "false,21,0.1,0",
    "true,20.5,2.5,3",
    "false,20,2.5,3"
  })
  void aShiftIsTakenBackAtACrispEdgeAlone(
      boolean upright, double place, double width, double shiftLeft) {
    Plane grey = edge(upright, place, width);
    Rgb after =
        new Rgb(
            edge(upright, place + 3, width), grey, edge(upright, place - 3, width), Transfer.SRGB);
    new ShiftGuard().undoHarm(new Rgb(grey, grey, grey, Transfer.SRGB), after, AREA);
    assertThat(after.red().crop(AREA).data())
        .containsExactly(edge(upright, place + shiftLeft, width).crop(AREA).data(), within(0.02f));
  }
}
