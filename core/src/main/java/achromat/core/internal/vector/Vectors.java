package achromat.core.internal.vector;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** The one kind of vector that every kernel uses: floats, at the CPU's preferred width. */
final class Vectors {
  static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  /** Its class. {@link VectorKernels} says why the kernels cast to it. */
  static final Class<? extends FloatVector> EXACT = FloatVector.broadcast(SPECIES, 0).getClass();

  @SuppressWarnings("unchecked") // A class object knows no type arguments.
  static final Class<? extends VectorMask<Float>> EXACT_MASK =
      (Class<? extends VectorMask<Float>>) SPECIES.maskType();

  /**
   * It changes no index. But the compiler then knows that none overflows, and uses one address for
   * all values at constant distances from it. Other addresses take three instructions each.
   */
  static final int MASK = Integer.MAX_VALUE / 2;

  private Vectors() {}
}
