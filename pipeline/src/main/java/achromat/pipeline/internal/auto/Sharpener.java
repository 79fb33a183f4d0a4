package achromat.pipeline.internal.auto;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.internal.Fade;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.Luma;
import achromat.deblur.GaussianPsf;
import achromat.deblur.PsfField;
import achromat.deblur.internal.Covariance;
import achromat.deblur.internal.FieldBlur;
import achromat.deblur.internal.Polyblur;
import achromat.deblur.internal.Polyblur.Polynomial;
import java.util.ArrayList;
import java.util.List;

/**
 * Polyblur for when no network follows to clean up after it. It works on brightness alone, since
 * sharpening colour brings back what is left of the fringes. It takes out only the blur that a
 * sharp picture would not have, leaves flat places alone, and lets no edge overshoot its neighbours
 * by much. It serves one thread.
 */
final class Sharpener {
  /** The variance, in square pixels, that the edges of a sharp photograph can show. */
  private static final double SHARP_VARIANCE = 0.15;

  /** Grain averages out under this blur, and edges do not. */
  private static final GaussianBlur SMOOTHING = new GaussianBlur(1.3);

  /** The share that is kept of a change past the neighbours' extremes. */
  private static final float OVERSHOOT = 0.6f;

  private static final int NEIGHBOURS = 2;

  private final FieldBlur blur;
  private final Polyblur polyblur = new Polyblur(new Polynomial(4, 3));
  private final float amount;
  private final Plane luma = new Plane();
  private final Plane scratch = new Plane();
  private final Plane smooth = new Plane();
  private final Plane detail = new Plane();

  Sharpener(PsfField field, Region frame, float amount) {
    List<GaussianPsf> nodes = new ArrayList<>();
    for (GaussianPsf psf : field.nodes()) {
      Covariance excess = Covariance.of(psf, 1).plus(new Covariance(-SHARP_VARIANCE, 0, 0));
      nodes.add(Covariance.psf(excess, excess, excess));
    }
    blur =
        new FieldBlur(
            new PsfField(field.columns(), field.rows(), nodes, field.confidence()), 1, frame);
    this.amount = amount;
  }

  /** How far past a region its source must reach, in pixels. */
  int halo() {
    return amount == 0
        ? 0
        : Math.max(NEIGHBOURS + SMOOTHING.radius(), polyblur.halo(blur.radius()));
  }

  /** What to add to every channel of an encoded picture. It is good until the next call. */
  Plane detail(Rgb picture, Region region) {
    if (amount == 0) {
      return detail.cover(region).fill(0);
    }
    Luma.of(picture, luma);
    float[] after = polyblur.apply(luma, blur, blur.radius(), detail.cover(region)).data();
    float[] before = luma.data();
    SMOOTHING.apply(luma, scratch, smooth.cover(region.grow(NEIGHBOURS)));
    int row = luma.width();
    for (int y = region.y(), to = 0; y < region.bottom(); y++) {
      for (int i = luma.index(region.x(), y), end = i + region.width(); i < end; i++, to++) {
        float change = after[to] - before[i];
        float sign = change < 0 ? -1 : 1;
        float room = 0;
        for (int k = 1; k <= NEIGHBOURS; k++) {
          room =
              Math.max(
                  room,
                  Math.max(sign * (before[i - k] - before[i]), sign * (before[i + k] - before[i])));
          room =
              Math.max(
                  room,
                  Math.max(
                      sign * (before[i - k * row] - before[i]),
                      sign * (before[i + k * row] - before[i])));
        }
        float size = sign * change * edginess(smooth.index(region.x(), y) + to % region.width());
        after[to] = amount * sign * Math.min(size, room + OVERSHOOT * Math.max(0, size - room));
      }
    }
    return detail;
  }

  /** 0 in flat or merely grainy places, and 1 at an edge or a line. */
  private float edginess(int at) {
    float[] s = smooth.data();
    int down = NEIGHBOURS * smooth.width();
    float steps =
        Math.abs(s[at - NEIGHBOURS] - s[at])
            + Math.abs(s[at + NEIGHBOURS] - s[at])
            + Math.abs(s[at - down] - s[at])
            + Math.abs(s[at + down] - s[at]);
    return (float) Fade.in(steps, 0.015, 0.07);
  }
}
