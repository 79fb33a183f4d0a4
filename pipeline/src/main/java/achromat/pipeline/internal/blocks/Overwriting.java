package achromat.pipeline.internal.blocks;

import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.internal.Tiles;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;

/**
 * Writes painted parts over the picture that they are painted from. Each is held back until no part
 * that is still to be painted reads its place. Any thread may hand parts in.
 */
final class Overwriting {
  private record Held(Region area, Pixels samples) {}

  private final Pixels picture;
  private final int reach;
  private final List<Region> order;
  private final Deque<Region> unpainted;
  private final List<Held> held = new ArrayList<>();
  private final Deque<Pixels> spare = new ArrayDeque<>();
  private boolean changed;

  /**
   * For parts with the largest first. No painter may read further than {@code reach} pixels past
   * its part.
   */
  Overwriting(Pixels picture, List<Region> parts, int reach, int threads) {
    this.picture = picture;
    this.reach = reach;
    unpainted =
        new ArrayDeque<>(parts.stream().sorted(Comparator.comparingInt(Region::y)).toList());
    order = Stream.concat(parts.stream().limit(threads), unpainted.stream()).distinct().toList();
  }

  /**
   * The order to paint in. Each thread starts with a large part, and so sizes its planes once. The
   * rest go from the top down, so that few are held at a time.
   */
  List<Region> order() {
    return order;
  }

  /** Whether any sample has changed so far. */
  synchronized boolean changed() {
    return changed;
  }

  /** Takes planes that cover a part, and is done with them on return. */
  void accept(Rgb painted, Region part) {
    Region area = part.intersect(picture.region());
    Pixels samples = borrow(area);
    Region own = painted.region();
    // Planes that move to a region of their own size keep their values.
    painted.cover(new Region(own.x() - area.x(), own.y() - area.y(), own.width(), own.height()));
    samples.write(painted, Region.of(area.width(), area.height()));
    painted.cover(own);
    release(part, new Held(area, samples));
  }

  private synchronized Pixels borrow(Region area) {
    for (Iterator<Pixels> each = spare.iterator(); each.hasNext(); ) {
      Pixels samples = each.next();
      if (samples.width() >= area.width() && samples.height() >= area.height()) {
        each.remove();
        return samples;
      }
    }
    // One that does not fit goes, so that the spare ones never outnumber those held.
    spare.pollLast();
    return Pixels.allocate(
        area.width(), area.height(), picture.channels(), picture.depth(), picture.transfer());
  }

  private synchronized void release(Region part, Held done) {
    unpainted.remove(part);
    held.add(done);
    int stillRead = unpainted.isEmpty() ? Integer.MAX_VALUE : unpainted.getFirst().y() - reach;
    for (Iterator<Held> each = held.iterator(); each.hasNext(); ) {
      Held next = each.next();
      if (next.area.bottom() <= stillRead) {
        store(next.area, next.samples);
        spare.push(next.samples);
        each.remove();
      }
    }
  }

  private void store(Region area, Pixels samples) {
    int channels = picture.channels();
    int count = area.width() * channels;
    for (int y = 0; y < area.height(); y++) {
      int from = y * samples.width() * channels;
      int to = ((area.y() + y) * picture.width() + area.x()) * channels;
      changed = changed || !same(samples, from, to, count);
      System.arraycopy(Tiles.array(samples), from, Tiles.array(picture), to, count);
    }
  }

  private boolean same(Pixels samples, int from, int to, int count) {
    return switch (picture.depth()) {
      case BYTE ->
          Arrays.equals(samples.bytes(), from, from + count, picture.bytes(), to, to + count);
      case SHORT ->
          Arrays.equals(samples.shorts(), from, from + count, picture.shorts(), to, to + count);
      case FLOAT ->
          Arrays.equals(samples.floats(), from, from + count, picture.floats(), to, to + count);
    };
  }
}
