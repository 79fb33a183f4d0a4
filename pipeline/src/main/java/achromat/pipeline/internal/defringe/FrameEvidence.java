package achromat.pipeline.internal.defringe;

import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Workers;
import achromat.core.internal.Tiles;
import java.util.Map;
import java.util.function.Predicate;

/**
 * The {@link Votes} of a whole frame, and of the surroundings of any place in it. The network needs
 * both: a lens may fringe only in its corners, and bokeh colour changes sides with the distance.
 */
public final class FrameEvidence {
  private static final int TILE = 128;
  private static final int WINDOW = VoteCounter.WINDOW;

  /** The surroundings end this many windows away. */
  private static final int REACH = 4;

  private final Region grid;
  private final Votes[] windows;
  private final Votes whole;

  private FrameEvidence(Region grid, Votes[] windows, Votes whole) {
    this.grid = grid;
    this.windows = windows;
    this.whole = whole;
  }

  /**
   * The evidence in an aligned picture at half size, whose tiles may be {@code detailed} or flat.
   */
  public static FrameEvidence of(Pixels half, Predicate<Region> detailed, Workers workers) {
    Region grid =
        Region.of(Tiles.ceilDiv(half.width(), WINDOW), Tiles.ceilDiv(half.height(), WINDOW));
    Votes[] windows = new Votes[grid.width() * grid.height()];
    for (Map<Region, Votes> tile :
        workers.map(
            Tiles.covering(half.region(), TILE, WINDOW), () -> new VoteCounter(half, detailed))) {
      tile.forEach(
          (window, votes) ->
              windows[window.y() / WINDOW * grid.width() + window.x() / WINDOW] = votes);
    }
    Votes whole = new Votes();
    for (Votes votes : windows) {
      whole.add(1, votes);
    }
    return new FrameEvidence(grid, windows, whole);
  }

  public Votes whole() {
    return whole;
  }

  /** This picture as one part of a larger frame, whose votes are {@code frame}. */
  public FrameEvidence partOf(Votes frame) {
    return new FrameEvidence(grid, windows, frame);
  }

  /** Around a pixel of the half-size picture. Nearer windows count for more. */
  Votes around(int x, int y) {
    Region near =
        new Region(Math.floorDiv(x, WINDOW), Math.floorDiv(y, WINDOW), 1, 1)
            .grow(REACH)
            .intersect(grid);
    Votes votes = new Votes();
    for (int row = near.y(); row < near.bottom(); row++) {
      for (int column = near.x(); column < near.right(); column++) {
        votes.add(nearness(x, column) * nearness(y, row), windows[row * grid.width() + column]);
      }
    }
    return votes;
  }

  private static double nearness(int pixel, int window) {
    return Math.max(0, 1 - Math.abs(window + 0.5 - (double) pixel / WINDOW) / REACH);
  }
}
