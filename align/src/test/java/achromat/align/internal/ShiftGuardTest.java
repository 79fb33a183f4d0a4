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

  /** An edge between two colours, with red moved by {@code shift} and blue the other way. */
  private static Rgb edge(String one, String other, boolean upright, double width, double shift) {
    Plane[] planes = new Plane[3];
    for (int c = 0; c < 3; c++) {
      double from = Integer.parseInt(one.substring(2 * c, 2 * c + 2), 16) / 255.0;
      double to = Integer.parseInt(other.substring(2 * c, 2 * c + 2), 16) / 255.0;
      double place = 20.3 + (1 - c) * shift;
      planes[c] =
          Plane.of(
              ShiftGuard.needs(AREA),
              (x, y) ->
                  from + (to - from) * (1 + Math.tanh(((upright ? x : y) - place) / width)) / 2);
    }
    return new Rgb(planes[0], planes[1], planes[2], Transfer.SRGB);
  }

  private static void undoHarm(Rgb before, Rgb after) {
    ShiftGuard guard = new ShiftGuard();
    guard.start(AREA);
    guard.undoHarm(before, after, AREA);
  }

  private static void assertSame(Rgb actual, Rgb expected) {
    for (int c = 0; c < 3; c++) {
      assertThat(actual.plane(c).crop(AREA).data())
          .containsExactly(expected.plane(c).crop(AREA).data(), within(0.02f));
    }
  }

  /** White, yellow and orange ink, crisp or as soft as a camera's JPEG leaves its colour. */
  @ParameterizedTest
  @CsvSource({
    "333333,cccccc,true,0.1,3",
    "333333,cccccc,false,0.1,3",
    "333333,ffffff,false,0.5,4",
    "202020,ffff00,true,1.5,2",
    "202020,ff8020,false,1.5,2",
    "203040,ff9900,true,0.1,4"
  })
  void aShiftThatPullsTheChannelsApartIsTakenBack(
      String one, String other, boolean upright, double width, double shift) {
    Rgb before = edge(one, other, upright, width, 0);
    Rgb after = edge(one, other, upright, width, shift);
    undoHarm(before, after);
    assertSame(after.crop(AREA), before);
  }

  /** Also with no green, and between colours whose channels step in opposite ways. */
  @ParameterizedTest
  @CsvSource({
    "333333,cccccc,true,0.1,3",
    "333333,cccccc,false,2.5,3",
    "200020,cc00aa,true,1,3",
    "cc4020,3080e0,false,1,2"
  })
  void aShiftThatBringsThemTogetherStays(
      String one, String other, boolean upright, double width, double shift) {
    Rgb after = edge(one, other, upright, width, 0);
    undoHarm(edge(one, other, upright, width, shift), after);
    assertSame(after, edge(one, other, upright, width, 0));
  }
}
