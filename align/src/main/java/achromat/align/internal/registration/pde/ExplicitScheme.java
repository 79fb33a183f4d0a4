package achromat.align.internal.registration.pde;

import achromat.core.Plane;

/** The report's forward-time, central-space descent (Eqs. 3 and 6): slow, and plainly right. */
final class ExplicitScheme {
  private ExplicitScheme() {}

  static Flow solve(Plane moving, Plane green, PdeOptions options) {
    FlowEnergy energy = new FlowEnergy(moving, green, options);
    Flow flow = new Flow(green.region());
    for (double left = options.time(); left > 0; ) {
      energy.linearise(flow);
      double step = Math.min(left, stableStep(energy, options.beta()));
      if (!(step > 0)) {
        break;
      }
      flow = advance(flow, energy, options.beta(), step);
      left -= step;
    }
    return flow;
  }

  /**
   * The report bounds diffusion and reaction apart, but their rates add. This is half of the joint
   * CFL limit, which leaves room for the curvature that linearising drops.
   */
  static double stableStep(FlowEnergy energy, double beta) {
    double reaction = 0;
    for (int i = 0; i < energy.byUu.length; i++) {
      reaction = Math.max(reaction, energy.byUu[i] + energy.byVv[i]);
    }
    return 1 / (8 * beta + reaction);
  }

  /** One step from the flow at which the energy was linearised. */
  static Flow advance(Flow flow, FlowEnergy energy, double beta, double step) {
    return new Flow(
        descend(flow.u(), energy.byU, beta, step), descend(flow.v(), energy.byV, beta, step));
  }

  private static Plane descend(Plane plane, float[] force, double beta, double step) {
    Plane next = new Plane(plane.region());
    for (int y = 0, i = 0; y < plane.height(); y++) {
      for (int x = 0; x < plane.width(); x++, i++) {
        float laplacian = FlowEnergy.laplacian(plane.data(), x, y, plane.width(), plane.height());
        next.data()[i] = (float) (plane.data()[i] + step * (beta * laplacian - force[i]));
      }
    }
    return next;
  }
}
