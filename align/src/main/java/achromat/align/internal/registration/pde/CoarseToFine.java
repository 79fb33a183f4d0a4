package achromat.align.internal.registration.pde;

import achromat.align.internal.registration.Pyramid;
import achromat.core.Plane;
import achromat.core.Region;
import java.util.List;

/**
 * Minimises the energy on a pyramid. At each level it is linearised a few times, and each linear
 * system is relaxed by red-black over-relaxation. A step is kept only if the energy falls.
 */
final class CoarseToFine {
  private static final int SWEEPS = 10;
  private static final float OVER_RELAXATION = 1.8f;

  /** How far a linearisation is trusted, in a level's pixels. */
  private static final float LONGEST_STEP = 1;

  private CoarseToFine() {}

  static Flow solve(Plane moving, Plane green, PdeOptions options) {
    List<Plane> movings = Pyramid.of(moving, options.levels());
    List<Plane> greens = Pyramid.of(green, options.levels());
    Flow flow = new Flow(greens.get(options.levels() - 1).region());
    for (int n = options.levels() - 1; n >= 0; n--) {
      FlowEnergy energy = new FlowEnergy(movings.get(n), greens.get(n), options);
      // Only the coarse levels carry the flow across flat areas, and they are cheap.
      flow = minimise(energy, flow, (float) options.beta(), options.iterations() << n);
      if (n > 0) {
        flow = flow.doubled(greens.get(n - 1).region());
      }
    }
    return flow;
  }

  private static Flow minimise(FlowEnergy energy, Flow start, float beta, int iterations) {
    Flow flow = start;
    double least = energy.linearise(flow);
    float reach = LONGEST_STEP;
    for (int i = 0; i < iterations; i++) {
      Flow next = relax(energy, flow, beta, reach);
      double value = energy.linearise(next);
      if (value < least) {
        least = value;
        flow = next;
      } else {
        reach /= 4;
        energy.linearise(flow);
      }
    }
    return flow;
  }

  private static Flow relax(FlowEnergy energy, Flow start, float beta, float reach) {
    Region region = start.u().region();
    Flow flow = new Flow(start.u().crop(region), start.v().crop(region));
    for (int half = 0; half < 2 * SWEEPS; half++) {
      for (int y = 0; y < region.height(); y++) {
        relaxRow(energy, start, flow, (y + half) & 1, y, beta);
      }
    }
    limit(flow.u().data(), start.u().data(), reach);
    limit(flow.v().data(), start.v().data(), reach);
    return flow;
  }

  /** Solves the 2x2 system of every second pixel of a row, with its neighbours held still. */
  private static void relaxRow(FlowEnergy e, Flow start, Flow flow, int first, int y, float beta) {
    int width = flow.u().width();
    int height = flow.u().height();
    float[] u = flow.u().data();
    float[] v = flow.v().data();
    float[] startU = start.u().data();
    float[] startV = start.v().data();
    for (int x = first, i = y * width + x; x < width; x += 2, i += 2) {
      float du = u[i] - startU[i];
      float dv = v[i] - startV[i];
      float uv = e.byUv[i];
      float forceU =
          beta * FlowEnergy.laplacian(u, x, y, width, height) - e.byU[i] - e.byUu[i] * du - uv * dv;
      float forceV =
          beta * FlowEnergy.laplacian(v, x, y, width, height) - e.byV[i] - uv * du - e.byVv[i] * dv;
      float uu = e.byUu[i] + 4 * beta;
      float vv = e.byVv[i] + 4 * beta;
      float gain = OVER_RELAXATION / (uu * vv - uv * uv);
      u[i] += gain * (vv * forceU - uv * forceV);
      v[i] += gain * (uu * forceV - uv * forceU);
    }
  }

  private static void limit(float[] values, float[] start, float reach) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.max(start[i] - reach, Math.min(values[i], start[i] + reach));
    }
  }
}
