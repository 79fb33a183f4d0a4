package achromat.pipeline.internal.defringe;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.GaussianBlur;
import achromat.fringenet.internal.Graph;
import java.util.List;

/**
 * What the network would do, in squares that are finer than the map's cells. Threads may fill in
 * different cells at once.
 *
 * @param change the mean square change of encoded colour
 * @param violet the mean violet before the change
 * @param left the mean violet after it
 */
record Proposal(Plane change, Plane violet, Plane left) {
  /** A square's side, in pixels of the half-size picture. */
  static final int SQUARE = 4;

  /** No change yet, over a region of the half-size picture. */
  static Proposal over(Region area) {
    Region squares = Graph.coarser(area, SQUARE);
    return new Proposal(new Plane(squares), new Plane(squares), new Plane(squares));
  }

  /** Blurs each plane where it is. For a large picture they take tens of megabytes. */
  void blur(GaussianBlur blur) {
    Plane padded = new Plane(change.region().grow(blur.radius()));
    Plane scratch = new Plane();
    for (Plane plane : List.of(change, violet, left)) {
      blur.apply(padded.copyFrom(plane), scratch, plane);
    }
  }
}
