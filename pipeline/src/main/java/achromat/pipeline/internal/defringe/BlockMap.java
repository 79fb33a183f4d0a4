package achromat.pipeline.internal.defringe;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.KernelProvider;

/** One value for each square block of the half-size picture. An instance serves one thread. */
final class BlockMap {
  /** A block's side, in pixels of the half-size picture. */
  static final int BLOCK = 8;

  private final Plane values = new Plane();

  /** Takes a value for each of {@code blocks} from a function of column and row. */
  BlockMap fill(Region blocks, Plane.Pattern value) {
    float[] data = values.cover(blocks).data();
    for (int row = blocks.y(), i = 0; row < blocks.bottom(); row++) {
      for (int column = blocks.x(); column < blocks.right(); column++) {
        data[i++] = (float) value.at(column, row);
      }
    }
    return this;
  }

  /** Takes the largest {@code a * first + b * second} in each of {@code blocks}. */
  BlockMap fillWithLargest(Region blocks, float a, Plane first, float b, Plane second) {
    return fill(
        blocks,
        (column, row) -> largest(a, first, b, second, first.index(column * BLOCK, row * BLOCK)));
  }

  /** Takes the sum of a plane's pixels in each of {@code blocks}. */
  BlockMap fillWithSum(Region blocks, Plane plane) {
    return fill(
        blocks,
        (column, row) -> {
          float sum = 0;
          for (int y = row * BLOCK; y < (row + 1) * BLOCK; y++) {
            for (int i = plane.index(column * BLOCK, y), end = i + BLOCK; i < end; i++) {
              sum += plane.data()[i];
            }
          }
          return sum;
        });
  }

  private static float largest(float a, Plane first, float b, Plane second, int corner) {
    float[] one = first.data();
    float[] other = second.data();
    float most = -2;
    for (int y = 0; y < BLOCK; y++) {
      for (int i = corner + y * first.width(), end = i + BLOCK; i < end; i++) {
        float value = a * one[i] + b * other[i];
        most = value > most ? value : most;
      }
    }
    return most;
  }

  float get(int column, int row) {
    return values.get(column, row);
  }

  /** The largest value within {@code reach} blocks of one. */
  float largestAround(int column, int row, int reach) {
    float most = -2;
    for (int y = row - reach; y <= row + reach; y++) {
      for (int i = values.index(column - reach, y), end = i + 2 * reach; i <= end; i++) {
        most = values.data()[i] > most ? values.data()[i] : most;
      }
    }
    return most;
  }

  boolean isZero() {
    return KernelProvider.best().largestMix(1, values.data(), 0, values.data(), values.size()) == 0;
  }

  /** The value at a pixel, smoothly from block to block. The map reaches a block past it. */
  float at(int x, int y) {
    int left = Math.floorDiv(x - BLOCK / 2, BLOCK);
    int top = Math.floorDiv(y - BLOCK / 2, BLOCK);
    float across = (x + 0.5f) / BLOCK - 0.5f - left;
    float down = (y + 0.5f) / BLOCK - 0.5f - top;
    float[] b = values.data();
    int i = values.index(left, top);
    int below = i + values.width();
    float upper = b[i] + across * (b[i + 1] - b[i]);
    return upper + down * (b[below] + across * (b[below + 1] - b[below]) - upper);
  }
}
