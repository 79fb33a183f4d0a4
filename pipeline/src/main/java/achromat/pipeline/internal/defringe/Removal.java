package achromat.pipeline.internal.defringe;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.Luma;
import achromat.core.internal.Planes;
import achromat.core.internal.Ramp;
import java.util.List;

/**
 * Turns what the network says of a tile into what is done. Changes that no one could see are
 * dropped, so what has no fringe stays exactly as it is. Violet is never taken below the scene's
 * {@link OwnViolet}. And where the network takes a good part of it, the rest goes too, since half a
 * fringe still looks purple. An instance serves one thread.
 */
final class Removal {
  private static final GaussianBlur AROUND = new GaussianBlur(2.6);

  /** How far past a tile the network must run. */
  static final int HALO = AROUND.radius() + Math.max(OwnViolet.HALO, Backdrop.HALO);

  /** The root mean square change of encoded colour around a pixel. */
  private static final Ramp VISIBLE = new Ramp(1.0 / 255, 2.5 / 255);

  /** The encoded violet that was taken from a pixel, up to having hidden its own colour. */
  private static final Ramp COVERED = new Ramp(0, 0.07);

  /** The share of the way that such a pixel's colour goes to the backdrop's. */
  private static final float TINT = 0.75f;

  /** Encoded green, from the rim of a highlight down to what lies beside it. */
  private static final Ramp NOT_THE_LIGHT = new Ramp(0.95, 0.55);

  /** The planes of a {@link FringeMap}, once {@link #decide} has run. */
  final List<Plane> planes = Planes.empty(FringeMap.PLANES);

  /** The changes to red and to blue less green, likewise. */
  final Plane redChange = new Plane();

  final Plane blueChange = new Plane();

  /** The share of the violet around a pixel that the network takes. */
  private final Ramp goodPart;

  /** The share of the scene's own violet that is kept in any case. */
  private final float respect;

  private final OwnViolet ownViolet = new OwnViolet();
  private final Backdrop backdrop = new Backdrop();
  private final Plane green = new Plane();
  private final Plane red = new Plane();
  private final Plane blue = new Plane();
  private final Plane work = new Plane();
  private final Plane scratch = new Plane();
  private final Plane size = new Plane();
  private final Plane taken = new Plane();
  private final Plane left = new Plane();

  /** With an {@code eagerness} of 1, any violet goes that the network touches at all. */
  Removal(double eagerness) {
    goodPart = new Ramp(0.2 - 0.18 * eagerness, 0.5 - 0.4 * eagerness);
    respect = (float) (1 - eagerness);
  }

  /** Changes the network's outputs in {@link #planes} over {@code tile}, in place. */
  void decide(Rgb picture, Region tile, BlockMap suspicion) {
    Region wide = planes.get(0).region();
    findChanges(picture, wide);
    Planes.product(redChange, redChange, work.cover(wide));
    work.mix(0.5f, work, 0.5f, Planes.product(blueChange, blueChange, scratch.cover(wide)));
    Region judged = wide.grow(-AROUND.radius());
    AROUND.apply(work, scratch, size.cover(judged));
    AROUND.apply(violet(0), scratch, taken.cover(judged));
    AROUND.apply(violet(1), scratch, left.cover(judged));
    for (int i = 0; i < left.size(); i++) {
      taken.data()[i] = 1 - (left.data()[i] + 0.004f) / (taken.data()[i] + 0.004f);
    }
    BlockMap own = ownViolet.measure(left, taken, tile);
    green.cover(wide).copyFrom(picture.green());
    backdrop.measure(List.of(green, red, blue), size, tile);
    for (int y = tile.y(); y < tile.bottom(); y++) {
      for (int x = tile.x(), i = red.index(x, y); x < tile.right(); x++, i++) {
        float mean = size.get(x, y);
        if (mean <= VISIBLE.from() * VISIBLE.from()) {
          scale(i, 0);
        } else {
          float finish = (float) goodPart.at(taken.get(x, y));
          float kept = respect * own.at(x, y);
          limitViolet(i, kept, finish);
          uncover(i, x, y, kept, finish);
          scale(i, (float) VISIBLE.at(Math.sqrt(mean)) * suspicion.at(x, y));
        }
      }
    }
  }

  private void findChanges(Rgb picture, Region region) {
    Plane gate = planes.get(0);
    for (int i = 0; i < gate.size(); i++) {
      gate.data()[i] = DefringePlanes.gate(gate.data()[i]);
    }
    for (Plane plane : planes.subList(1, FringeMap.PLANES)) {
      Planes.scale(Planes.product(plane, gate, plane), 1 / DefringePlanes.COLOUR_SCALE);
    }
    red.cover(region).mix(1, picture.red(), -1, picture.green());
    blue.cover(region).mix(1, picture.blue(), -1, picture.green());
    Planes.product(red, gate, redChange.cover(region)).mix(-1, redChange, 1, planes.get(1));
    Planes.product(blue, gate, blueChange.cover(region)).mix(-1, blueChange, 1, planes.get(2));
  }

  /** The violet with this share of the changes made. */
  private Plane violet(float share) {
    for (int i = 0; i < work.size(); i++) {
      work.data()[i] =
          OwnViolet.of(
              red.data()[i] + share * redChange.data()[i],
              blue.data()[i] + share * blueChange.data()[i]);
    }
    return work;
  }

  private void limitViolet(int i, float own, float finish) {
    float before = OwnViolet.of(red.data()[i], blue.data()[i]);
    float r = red.data()[i] + redChange.data()[i];
    float b = blue.data()[i] + blueChange.data()[i];
    float after = OwnViolet.of(r, b);
    float least = Math.min(before, own);
    if (after < least) {
      scale(i, (before - least) / (before - after));
    } else if (after > own) {
      // Violet goes towards grey, and pink towards the red that is left of it.
      float fromBlue = finish * (after - own) / after * b;
      change(i, -fromBlue * Math.min(1, r / b), -fromBlue);
    }
  }

  /**
   * Under strong glow the network cannot see what is there, and guesses a dark grey. So such a
   * pixel gets no darker than the backdrop, and some of its colour.
   */
  private void uncover(int i, int x, int y, float own, float finish) {
    float r = red.data()[i] + redChange.data()[i];
    float b = blue.data()[i] + blueChange.data()[i];
    float removed = OwnViolet.of(red.data()[i], blue.data()[i]) - OwnViolet.of(r, b);
    if (removed <= 0) {
      return;
    }
    float covered = (float) COVERED.at(removed);
    float sure = backdrop.sureness.at(x, y);
    float behindGreen = backdrop.means.get(0).at(x, y);
    float behindRed = backdrop.means.get(1).at(x, y);
    float behindBlue = backdrop.means.get(2).at(x, y);
    float g = green.data()[i] + planes.get(3).data()[i];
    float tint = TINT * covered * finish * (float) NOT_THE_LIGHT.at(g);
    // With no backdrop in sight, blue that is left is still more likely glow than the scene's.
    change(
        i,
        tint * sure * (behindRed - r),
        tint * (sure * (behindBlue - b) - (1 - sure) * Math.max(0, b - own)));
    float least =
        Math.min(
            luma(green.data()[i], red.data()[i], blue.data()[i]),
            luma(behindGreen, behindRed, behindBlue));
    float now = luma(g, red.data()[i] + redChange.data()[i], blue.data()[i] + blueChange.data()[i]);
    planes.get(3).data()[i] += covered * sure * Math.max(0, least - now);
  }

  private static float luma(float green, float red, float blue) {
    return green + Luma.of(red, 0, blue);
  }

  private void change(int i, float toRed, float toBlue) {
    redChange.data()[i] += toRed;
    planes.get(1).data()[i] += toRed;
    blueChange.data()[i] += toBlue;
    planes.get(2).data()[i] += toBlue;
  }

  private void scale(int i, float share) {
    for (int p = 0; p < FringeMap.PLANES; p++) {
      planes.get(p).data()[i] *= share;
    }
    redChange.data()[i] *= share;
    blueChange.data()[i] *= share;
  }
}
