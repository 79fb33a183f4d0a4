package achromat.simulator.internal.camera;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.Filter;
import achromat.core.internal.GaussianBlur;
import achromat.simulator.internal.camera.LensDesign.OffAxis;
import java.util.List;

/** Finds where a lens's rays for one point land, and makes filters of those spots. */
final class RayTracer {
  /** No spot reaches further, in pixels. */
  static final int MAX_RADIUS = 26;

  private static final int RAYS = 2400;
  private static final float[] ALONG = new float[RAYS];
  private static final float[] ACROSS = new float[RAYS];

  /** Each ray's wavelength less its channel's middle one, where the channels are 1 apart. */
  private static final float[] DETUNING = new float[RAYS];

  static {
    for (int ray = 0; ray < RAYS; ray++) {
      double radius = Math.sqrt((ray + 0.5) / RAYS);
      double angle = ray * Math.PI * (3 - Math.sqrt(5));
      ALONG[ray] = (float) (radius * Math.cos(angle));
      ACROSS[ray] = (float) (radius * Math.sin(angle));
      DETUNING[ray] = (float) (0.65 * (ray * Math.sqrt(2) % 1 + ray * Math.sqrt(7) % 1 - 1));
    }
  }

  private final LensDesign lens;
  private final GaussianBlur softness;
  private final float[] xs = new float[RAYS];
  private final float[] ys = new float[RAYS];
  private int count;

  RayTracer(LensDesign lens) {
    this.lens = lens;
    softness = new GaussianBlur(lens.softness());
  }

  /**
   * Red's, green's and blue's spots. Green's core stays in place. Lateral colour smears the spots,
   * but their shifts are left to the caller.
   *
   * @param height the point's distance from the axis, which is 1 at the edge of the field
   * @param direction away from the axis, in radians
   * @param defocus the radius, in pixels, that the point's distance from the focal plane adds
   */
  List<Filter> spots(double height, double direction, double defocus) {
    trace(1, height, direction, defocus);
    double[] core = core(2 + Math.abs(defocus));
    Filter green = filter(core);
    trace(0, height, direction, defocus);
    Filter red = filter(core);
    trace(2, height, direction, defocus);
    return List.of(red, green, filter(core));
  }

  private void trace(int channel, double h, double direction, double defocus) {
    OffAxis off = lens.offAxis();
    double cos = Math.cos(direction);
    double sin = Math.sin(direction);
    double middle = 1 - channel;
    double cut = off.vignetting() * h;
    double field = defocus + lens.onAxis().defocus() + off.curvature() * h * h;
    count = 0;
    for (int ray = 0; ray < RAYS; ray++) {
      double u = ALONG[ray];
      double v = ACROSS[ray];
      if ((Math.abs(u) + cut) * (Math.abs(u) + cut) + v * v > 1) {
        continue;
      }
      double squared = u * u + v * v;
      double wavelength = middle + DETUNING[ray];
      double spherical = lens.onAxis().spherical() + lens.onAxis().spherical5() * squared;
      double focus =
          field
              + lens.focus().at(wavelength)
              + spherical * squared
              + lens.zonal().at(wavelength) * (squared - 0.5);
      double radial =
          (focus + h * h * (off.astigmatism() + off.radialFlare() * u * u)) * u
              + h * off.coma() * (squared + 2 * u * u) / 3
              + h * off.coma5() * squared * (squared + 4 * u * u) / 5
              + h * (lens.lateral().at(wavelength) - lens.lateral().at(middle));
      double sagittal =
          (focus + h * h * (off.sagittalFlare() * v * v - off.astigmatism())) * v
              + h * (off.coma() * 2 / 3 + off.coma5() * squared * 4 / 5) * u * v;
      xs[count] = (float) (radial * cos - sagittal * sin);
      ys[count++] = (float) (radial * sin + sagittal * cos);
    }
  }

  /** The centroid of the rays within about {@code reach} pixels of it. */
  private double[] core(double reach) {
    double[] core = {0, 0};
    for (int round = 0; round < 3; round++) {
      double sumX = 0;
      double sumY = 0;
      double total = 0;
      for (int ray = 0; ray < count; ray += 3) {
        double dx = xs[ray] - core[0];
        double dy = ys[ray] - core[1];
        double near = reach * reach / (reach * reach + dx * dx + dy * dy);
        sumX += near * near * xs[ray];
        sumY += near * near * ys[ray];
        total += near * near;
      }
      core = new double[] {sumX / total, sumY / total};
    }
    return core;
  }

  private Filter filter(double[] core) {
    float most = 0;
    for (int ray = 0; ray < count; ray++) {
      float far = (float) Math.max(Math.abs(xs[ray] - core[0]), Math.abs(ys[ray] - core[1]));
      most = far > most ? far : most;
    }
    int radius = Math.min(MAX_RADIUS, (int) most + 1 + softness.radius());
    Plane taps = new Plane(Region.of(1, 1).grow(radius));
    float[] data = taps.data();
    int side = taps.width();
    for (int ray = 0; ray < count; ray++) {
      float x = (float) (core[0] - xs[ray]) + radius;
      float y = (float) (core[1] - ys[ray]) + radius;
      if (x >= 0 && y >= 0 && x < side - 1 && y < side - 1) {
        int at = ((int) y) * side + (int) x;
        float right = x - (int) x;
        float below = y - (int) y;
        data[at] += (1 - right) * (1 - below);
        data[at + 1] += right * (1 - below);
        data[at + side] += (1 - right) * below;
        data[at + side + 1] += right * below;
      }
    }
    Plane soft = softness.apply(taps);
    for (int i = 0; i < soft.size(); i++) {
      soft.data()[i] = soft.data()[i] < 0.02f ? 0 : soft.data()[i];
    }
    return Filter.normalised(soft);
  }
}
