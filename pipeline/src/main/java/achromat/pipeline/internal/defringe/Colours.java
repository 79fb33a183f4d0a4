package achromat.pipeline.internal.defringe;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.internal.Planes;
import java.util.List;

/**
 * A strip of the half-size picture as red and blue less green, and what a gate and two targets
 * would make of them. An instance serves one thread.
 */
final class Colours {
  final Plane red = new Plane();
  final Plane blue = new Plane();
  final Plane redChange = new Plane();
  final Plane blueChange = new Plane();

  /** The {@link OwnViolet#of violet} before the change. */
  final Plane violet = new Plane();

  /** The violet after it. */
  final Plane left = new Plane();

  private final Plane newRed = new Plane();
  private final Plane newBlue = new Plane();
  private final Plane zeros = new Plane();

  /** Works over the region of {@code map}, which holds the {@link FringeMap#PLANES}. */
  void measure(Rgb picture, List<Plane> map) {
    Plane gate = map.get(0);
    Region strip = gate.region();
    red.cover(strip).mix(1, picture.red(), -1, picture.green());
    blue.cover(strip).mix(1, picture.blue(), -1, picture.green());
    Planes.product(gate, red, redChange.cover(strip)).mix(-1, redChange, 1, map.get(1));
    Planes.product(gate, blue, blueChange.cover(strip)).mix(-1, blueChange, 1, map.get(2));
    violet(red, blue, violet);
    violet(
        newRed.cover(strip).mix(1, red, 1, redChange),
        newBlue.cover(strip).mix(1, blue, 1, blueChange),
        left);
  }

  /** Fills a plane with the mean of the two changes' squares. */
  Plane squaredChange(Plane target) {
    Planes.product(redChange, redChange, target.cover(red.region()));
    return target.mix(0.5f, target, 0.5f, Planes.product(blueChange, blueChange, newBlue));
  }

  private void violet(Plane reds, Plane blues, Plane target) {
    target.cover(reds.region()).mix(OwnViolet.OF_RED, reds, OwnViolet.OF_BLUE, blues);
    Planes.clamp(target, zeros.cover(reds.region()), blues);
  }
}
