package achromat.fringefilter.internal;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.Luma;

/**
 * Removes colour fringes with one-dimensional filters. Transient improvement steepens red and blue
 * edges towards green's, and the false-colour filter averages away the chroma that is left. That
 * also greys real colour, so arbitration (Eqs. 12 to 19 of Eboli) trusts it only beside strong,
 * nearly neutral edges. Green is never changed.
 *
 * <p>An instance keeps scratch rows, and so serves one thread.
 */
public final class ChangCascade {
  private final ChangOptions options;
  private final Plane luma = new Plane();
  private final LineFilter across;
  private final LineFilter down;

  public ChangCascade(ChangOptions options) {
    this.options = options;
    across = new LineFilter(options, options.horizontalRadius());
    down = new LineFilter(options, options.verticalRadius());
  }

  /** How far the source must reach past the target: a window, and one pixel for its gradients. */
  public int radius() {
    return Math.max(options.horizontalRadius(), options.verticalRadius()) + 1;
  }

  /** Fills the target's region from a source that reaches {@link #radius} past it; both encoded. */
  public void apply(Rgb source, Rgb target) {
    Region area = target.region();
    if (source.transfer() != Transfer.SRGB || target.transfer() != Transfer.SRGB) {
      throw new IllegalArgumentException("the cascade works on SRGB-encoded planes");
    }
    if (!source.region().contains(area.grow(radius()))) {
      throw new IllegalArgumentException(source.region() + " is too small to filter " + area);
    }
    Luma.of(source, luma);
    target.green().copyFrom(source.green());
    filter(channel(source, 0, options.alphaRed(), options.betaRed()), target.red());
    filter(channel(source, 2, options.alphaBlue(), options.betaBlue()), target.blue());
  }

  private LineFilter.Channel channel(Rgb source, int channel, double alpha, double beta) {
    return new LineFilter.Channel(
        source.plane(channel), source.green(), luma, (float) alpha, (float) beta);
  }

  private void filter(LineFilter.Channel channel, Plane target) {
    Region area = target.region();
    for (int y = area.y(); y < area.bottom(); y++) {
      int from = luma.index(area.x(), y);
      arbitrate(
          across.filter(channel, from, 1, area.width()),
          down.filter(channel, from, luma.width(), area.width()),
          channel.green().data(),
          from,
          target,
          y);
    }
  }

  private void arbitrate(Line h, Line v, float[] green, int from, Plane target, int y) {
    float gamma1 = (float) options.gamma1();
    float gamma2 = (float) options.gamma2();
    float[] data = target.data();
    int to = target.index(target.region().x(), y);
    for (int i = 0; i < target.width(); i++) {
      float range = Math.max(h.max[i], v.max[i]) - Math.min(h.min[i], v.min[i]);
      float contrast = Math.max(0, Math.max(h.contrast[i], v.contrast[i]));
      float trust = Math.min(1, contrast / Math.min(Math.max(range, gamma2), gamma1));
      float improved = greyer(h.improved[i], v.improved[i]);
      float filtered = greyer(h.filtered[i], v.filtered[i]);
      data[to + i] = green[from + i] + (improved + trust * (filtered - improved));
    }
  }

  private static float greyer(float first, float second) {
    return Math.abs(first) <= Math.abs(second) ? first : second;
  }
}
