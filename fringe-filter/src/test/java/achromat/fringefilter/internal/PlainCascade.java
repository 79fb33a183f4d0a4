package achromat.fringefilter.internal;

import achromat.core.Rgb;

/** The cascade for one pixel of one channel, equation by equation: the oracle for the fast one. */
record PlainCascade(ChangOptions options, Rgb source, int channel, int column, int row) {
  private record Edge(float max, float min) {}

  float value() {
    Direction h = new Direction(this, 1, 0, options.horizontalRadius());
    Direction v = new Direction(this, 0, 1, options.verticalRadius());
    double range = Math.max(h.edge(0).max, v.edge(0).max) - Math.min(h.edge(0).min, v.edge(0).min);
    double contrast = Math.max(Math.max(h.contrast(), v.contrast()), 0);
    double limit = Math.min(Math.max(range, options.gamma2()), options.gamma1());
    double alpha = Math.min(contrast / limit, 1);
    double improved = smaller(h.improved(0), v.improved(0));
    return (float) (h.g(0) + (1 - alpha) * improved + alpha * smaller(h.filtered(), v.filtered()));
  }

  private static double smaller(double a, double b) {
    return Math.abs(a) <= Math.abs(b) ? a : b;
  }

  private record Direction(PlainCascade at, int dx, int dy, int radius) {
    float sample(int plane, int l) {
      return at.source.plane(plane).get(at.column + l * dx, at.row + l * dy);
    }

    float x(int l) {
      return sample(at.channel, l);
    }

    float g(int l) {
      return sample(1, l);
    }

    double luma(int l) {
      return 0.299 * sample(0, l) + 0.587 * g(l) + 0.114 * sample(2, l);
    }

    Edge half(int side, float beta) {
      float max = Float.NEGATIVE_INFINITY;
      float min = Float.POSITIVE_INFINITY;
      for (int l = 0; Math.abs(l) <= radius; l += side) {
        max = Math.max(max, x(l) - beta * Math.abs(x(l) - g(l)));
        min = Math.min(min, x(l) + beta * Math.abs(x(l) - g(l)));
      }
      return new Edge(max, min);
    }

    Edge edge(float beta) {
      Edge east = half(1, beta);
      Edge west = half(-1, beta);
      return east.max - west.min >= west.max - east.min
          ? new Edge(east.max, west.min)
          : new Edge(west.max, east.min);
    }

    double contrast() {
      Edge edge = edge((float) (at.channel == 0 ? at.options.betaRed() : at.options.betaBlue()));
      return edge.max - edge.min;
    }

    float improved(int l) {
      Edge edge = edge(0);
      boolean above = x(0) > g(0);
      float sharp =
          (float) at.options.rho0() * (above ? edge.max : edge.min)
              + (float) at.options.rho2() * (above ? edge.min : edge.max)
              + (float) at.options.rho1() * x(l);
      float high = above ? x(l) : Math.min(edge.max, g(l));
      float low = above ? Math.max(edge.min, g(l)) : x(l);
      return (sharp > high ? high : sharp < low ? low : sharp) - g(l);
    }

    double filtered() {
      double alpha = at.channel == 0 ? at.options.alphaRed() : at.options.alphaBlue();
      double centre = improved(0);
      double sum = 0;
      double total = 0;
      for (int l = -radius; l <= radius; l++) {
        double k = improved(l);
        if (Math.signum(k) == Math.signum(centre) || Math.abs(k) < at.options.tau()) {
          double d = Math.max(Math.abs(x(l) - x(l - 1)), alpha * Math.abs(k));
          double w = 1 / (Math.abs(g(l) - g(l - 1)) + Math.abs(luma(l) - luma(0)) + d + 1e-6);
          sum += w * (centre > 0 ? Math.min(k, centre) : centre < 0 ? Math.max(k, centre) : 0);
          total += w;
        }
      }
      return sum / total;
    }
  }
}
