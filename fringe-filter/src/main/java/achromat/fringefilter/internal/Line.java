package achromat.fringefilter.internal;

/**
 * What filtering in one direction finds at each pixel of a row. Chroma is red or blue less green.
 */
final class Line {
  /** The bright side of the window's strongest edge (Eq. 2). */
  final float[] max;

  /** Its dark side. */
  final float[] min;

  /** That edge's contrast, less a penalty for colour (Eq. 17). */
  final float[] contrast;

  /** Chroma after transient improvement (Eq. 5). */
  final float[] improved;

  /** Chroma after the false-colour filter (Eq. 7). */
  final float[] filtered;

  Line(int length) {
    max = new float[length];
    min = new float[length];
    contrast = new float[length];
    improved = new float[length];
    filtered = new float[length];
  }
}
