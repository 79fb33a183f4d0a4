package achromat.core.internal.vector;

import static achromat.core.internal.vector.Vectors.EXACT;
import static achromat.core.internal.vector.Vectors.LANES;
import static achromat.core.internal.vector.Vectors.SPECIES;
import static java.util.Objects.checkFromIndexSize;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import achromat.core.internal.KernelProvider;
import jdk.incubator.vector.FloatVector;

/** The kernels that limit a network's changes, written as {@link VectorKernels} are. */
final class VectorLimitKernels {
  private VectorLimitKernels() {}

  static void addVariation(
      float[] source, int from, int rowStep, float weight, float[] target, int to, int count) {
    checkFromIndexSize(to, count, target.length);
    FloatVector weights = EXACT.cast(broadcast(SPECIES, weight));
    int i = 0;
    for (int at = from; i <= count - LANES; i += LANES, at += LANES) {
      FloatVector here = EXACT.cast(fromArray(SPECIES, source, at));
      FloatVector left = EXACT.cast(fromArray(SPECIES, source, at - 1).sub(here).abs());
      FloatVector right = EXACT.cast(fromArray(SPECIES, source, at + 1).sub(here).abs());
      FloatVector up = EXACT.cast(fromArray(SPECIES, source, at - rowStep).sub(here).abs());
      FloatVector down = EXACT.cast(fromArray(SPECIES, source, at + rowStep).sub(here).abs());
      FloatVector sum = EXACT.cast(left.add(right).add(EXACT.cast(up.add(down))).mul(weights));
      EXACT.cast(fromArray(SPECIES, target, to + i).add(sum)).intoArray(target, to + i);
    }
    KernelProvider.scalar()
        .addVariation(source, from + i, rowStep, weight, target, to + i, count - i);
  }

  static void limit(
      float[] source,
      int from,
      int across,
      int down,
      float sign,
      float[] bounds,
      float[] changes,
      int at,
      int count) {
    checkFromIndexSize(at, count, changes.length);
    FloatVector signs = EXACT.cast(broadcast(SPECIES, sign));
    for (int i = 0; i < count && count >= LANES; i += LANES) {
      int k = Math.min(i, count - LANES);
      int middle = from + k;
      FloatVector here = EXACT.cast(fromArray(SPECIES, source, middle).mul(signs));
      FloatVector left = EXACT.cast(fromArray(SPECIES, source, middle - across).mul(signs));
      FloatVector beside =
          EXACT.cast(fromArray(SPECIES, source, middle + across).mul(signs).max(left));
      FloatVector up = EXACT.cast(fromArray(SPECIES, source, middle - down).mul(signs));
      FloatVector aboveOrBelow =
          EXACT.cast(fromArray(SPECIES, source, middle + down).mul(signs).max(up));
      FloatVector base = EXACT.cast(beside.min(aboveOrBelow).min(here));
      FloatVector room = EXACT.cast(fromArray(SPECIES, bounds, k).mul(signs).sub(base));
      FloatVector most = EXACT.cast(here.sub(base).add(room));
      EXACT
          .cast(fromArray(SPECIES, changes, at + k).mul(signs).min(most).mul(signs))
          .intoArray(changes, at + k);
    }
    if (count < LANES) {
      KernelProvider.scalar().limit(source, from, across, down, sign, bounds, changes, at, count);
    }
  }
}
