package achromat.core.internal.vector;

import static achromat.core.internal.vector.Vectors.EXACT;
import static achromat.core.internal.vector.Vectors.EXACT_MASK;
import static achromat.core.internal.vector.Vectors.LANES;
import static achromat.core.internal.vector.Vectors.SPECIES;
import static java.util.Objects.checkFromIndexSize;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import achromat.core.internal.KernelProvider;
import achromat.core.internal.RawKernels;
import achromat.core.internal.Srgb;
import jdk.incubator.vector.FloatVector;

/** The {@link RawKernels}, written as {@link VectorKernels} are. */
final class VectorRawKernels implements RawKernels {
  /** The sRGB curve above its knee, in the fourth root of light; highest power first. */
  private static final float[] CURVE = {
    -0.07198676f,
    0.3764418f,
    -0.8656142f,
    1.1775864f,
    -1.1383682f,
    1.4559276f,
    0.12452563f,
    -0.05851251f
  };

  @Override
  public void roughness(float[] c, int s, float[] target, int at, int count) {
    checkFromIndexSize(at, count, target.length);
    FloatVector three = EXACT.cast(broadcast(SPECIES, 3));
    FloatVector six = EXACT.cast(broadcast(SPECIES, 6));
    for (int k = 0; k < count && count >= LANES; k += LANES) {
      int i = at + Math.min(k, count - LANES);
      FloatVector near = EXACT.cast(fromArray(SPECIES, c, i - s).add(fromArray(SPECIES, c, i + s)));
      FloatVector even =
          EXACT.cast(
              fromArray(SPECIES, c, i - 2 * s).add(fromArray(SPECIES, c, i + 2 * s)).mul(three));
      FloatVector odd =
          EXACT.cast(
              fromArray(SPECIES, c, i - 3 * s).add(fromArray(SPECIES, c, i + 3 * s)).sub(near));
      FloatVector high = EXACT.cast(fromArray(SPECIES, c, i).mul(six).add(odd).sub(even));
      EXACT.cast(high.mul(high)).intoArray(target, i);
    }
    if (count < LANES) {
      KernelProvider.scalar().raw().roughness(c, s, target, at, count);
    }
  }

  @Override
  public void preference(
      float[] first, int a, float[] second, int b, float[] target, int at, int count) {
    checkFromIndexSize(at, count, target.length);
    FloatVector tiny = EXACT.cast(broadcast(SPECIES, TINY * TINY));
    for (int k = 0; k < count && count >= LANES; k += LANES) {
      int i = at + Math.min(k, count - LANES);
      FloatVector roughA =
          EXACT.cast(
              fromArray(SPECIES, first, i - a)
                  .add(tiny)
                  .add(fromArray(SPECIES, first, i))
                  .add(fromArray(SPECIES, first, i + a)));
      FloatVector roughB =
          EXACT.cast(
              fromArray(SPECIES, second, i - b)
                  .add(tiny)
                  .add(fromArray(SPECIES, second, i))
                  .add(fromArray(SPECIES, second, i + b)));
      EXACT.cast(roughA.div(EXACT.cast(roughA.add(roughB)))).intoArray(target, i);
    }
    if (count < LANES) {
      KernelProvider.scalar().raw().preference(first, a, second, b, target, at, count);
    }
  }

  @Override
  public void decide(float[] shares, int w, float[] target, int at, int count) {
    checkFromIndexSize(at, count, target.length);
    FloatVector half = EXACT.cast(broadcast(SPECIES, 0.5f));
    FloatVector quarter = EXACT.cast(broadcast(SPECIES, 0.25f));
    for (int k = 0; k < count && count >= LANES; k += LANES) {
      int i = at + Math.min(k, count - LANES);
      FloatVector own = EXACT.cast(fromArray(SPECIES, shares, i));
      FloatVector above =
          EXACT.cast(
              fromArray(SPECIES, shares, i - w - 1).add(fromArray(SPECIES, shares, i - w + 1)));
      FloatVector around =
          EXACT.cast(
              fromArray(SPECIES, shares, i + w - 1)
                  .add(fromArray(SPECIES, shares, i + w + 1))
                  .add(above)
                  .mul(quarter));
      FloatVector ownLead = EXACT.cast(EXACT.cast(own.sub(half)).abs());
      FloatVector aroundLead = EXACT.cast(EXACT.cast(around.sub(half)).abs());
      EXACT.cast(own.blend(around, EXACT_MASK.cast(ownLead.lt(aroundLead)))).intoArray(target, i);
    }
    if (count < LANES) {
      KernelProvider.scalar().raw().decide(shares, w, target, at, count);
    }
  }

  @Override
  public void siteVariation(float[] c, int s, float[] target, int at, int count) {
    checkFromIndexSize(at, count, target.length);
    FloatVector tiny = EXACT.cast(broadcast(SPECIES, TINY));
    for (int k = 0; k < count && count >= LANES; k += LANES) {
      int i = at + Math.min(k, count - LANES);
      FloatVector one = EXACT.cast(fromArray(SPECIES, c, i + s));
      FloatVector two = EXACT.cast(fromArray(SPECIES, c, i + 2 * s));
      FloatVector sum = EXACT.cast(fromArray(SPECIES, c, i - s).sub(one).abs().add(tiny));
      sum = EXACT.cast(fromArray(SPECIES, c, i).sub(two).abs().add(sum));
      sum = EXACT.cast(fromArray(SPECIES, c, i + 3 * s).sub(one).abs().add(sum));
      EXACT.cast(fromArray(SPECIES, c, i + 4 * s).sub(two).abs().add(sum)).intoArray(target, i);
    }
    if (count < LANES) {
      KernelProvider.scalar().raw().siteVariation(c, s, target, at, count);
    }
  }

  @Override
  public void greenAlong(
      float[] c, float[] light, float[] variation, int s, float[] target, int at, int count) {
    checkFromIndexSize(at, count, target.length);
    FloatVector tiny = EXACT.cast(broadcast(SPECIES, TINY));
    for (int k = 0; k < count && count >= LANES; k += LANES) {
      int i = at + Math.min(k, count - LANES);
      FloatVector before = EXACT.cast(fromArray(SPECIES, variation, i - 3 * s));
      FloatVector after = EXACT.cast(fromArray(SPECIES, variation, i));
      FloatVector own = EXACT.cast(fromArray(SPECIES, light, i));
      FloatVector here = EXACT.cast(own.add(tiny));
      FloatVector lightBefore = EXACT.cast(fromArray(SPECIES, light, i - 2 * s).add(here));
      FloatVector lightAfter = EXACT.cast(fromArray(SPECIES, light, i + 2 * s).add(here));
      FloatVector fromBefore = EXACT.cast(fromArray(SPECIES, c, i - s).div(lightBefore).mul(after));
      FloatVector sum =
          EXACT.cast(fromArray(SPECIES, c, i + s).div(lightAfter).mul(before).add(fromBefore));
      FloatVector scaled = EXACT.cast(EXACT.cast(here.add(own)).mul(sum));
      EXACT.cast(scaled.div(EXACT.cast(before.add(after)))).intoArray(target, i);
    }
    if (count < LANES) {
      KernelProvider.scalar().raw().greenAlong(c, light, variation, s, target, at, count);
    }
  }

  @Override
  public void differenceAlong(float[] c, float[] green, int s, float[] target, int at, int count) {
    checkFromIndexSize(at, count, target.length);
    FloatVector tiny = EXACT.cast(broadcast(SPECIES, TINY));
    for (int k = 0; k < count && count >= LANES; k += LANES) {
      int i = at + Math.min(k, count - LANES);
      FloatVector across =
          EXACT.cast(
              fromArray(SPECIES, c, i - s).sub(fromArray(SPECIES, c, i + s)).abs().add(tiny));
      FloatVector before =
          EXACT.cast(
              fromArray(SPECIES, c, i - 3 * s).sub(fromArray(SPECIES, c, i - s)).abs().add(across));
      before =
          EXACT.cast(
              fromArray(SPECIES, green, i - 2 * s)
                  .sub(fromArray(SPECIES, green, i))
                  .abs()
                  .add(before));
      FloatVector after =
          EXACT.cast(
              fromArray(SPECIES, c, i + 3 * s).sub(fromArray(SPECIES, c, i + s)).abs().add(across));
      after =
          EXACT.cast(
              fromArray(SPECIES, green, i + 2 * s)
                  .sub(fromArray(SPECIES, green, i))
                  .abs()
                  .add(after));
      FloatVector total = EXACT.cast(before.add(after));
      FloatVector fromLast =
          EXACT.cast(fromArray(SPECIES, c, i - s).sub(fromArray(SPECIES, green, i - s)).mul(after));
      EXACT
          .cast(
              fromArray(SPECIES, c, i + s)
                  .sub(fromArray(SPECIES, green, i + s))
                  .mul(before)
                  .add(fromLast)
                  .div(total))
          .intoArray(target, i);
    }
    if (count < LANES) {
      KernelProvider.scalar().raw().differenceAlong(c, green, s, target, at, count);
    }
  }

  @Override
  public void encode(float[] values, int count) {
    checkFromIndexSize(0, count, values.length);
    FloatVector zero = EXACT.cast(broadcast(SPECIES, 0));
    FloatVector one = EXACT.cast(broadcast(SPECIES, 1));
    FloatVector knee = EXACT.cast(broadcast(SPECIES, Srgb.KNEE));
    FloatVector slope = EXACT.cast(broadcast(SPECIES, Srgb.SLOPE));
    int i = 0;
    for (; i <= count - LANES; i += LANES) {
      FloatVector light = EXACT.cast(fromArray(SPECIES, values, i).max(zero).min(one));
      FloatVector root = EXACT.cast(fromArray(SPECIES, values, i).abs().min(one).sqrt().sqrt());
      FloatVector curve =
          EXACT.cast(
              broadcast(SPECIES, CURVE[0])
                  .fma(root, broadcast(SPECIES, CURVE[1]))
                  .fma(root, broadcast(SPECIES, CURVE[2]))
                  .fma(root, broadcast(SPECIES, CURVE[3]))
                  .fma(root, broadcast(SPECIES, CURVE[4]))
                  .fma(root, broadcast(SPECIES, CURVE[5]))
                  .fma(root, broadcast(SPECIES, CURVE[6]))
                  .fma(root, broadcast(SPECIES, CURVE[7])));
      FloatVector line = EXACT.cast(light.mul(slope));
      EXACT.cast(line.blend(curve, EXACT_MASK.cast(knee.lt(light)))).intoArray(values, i);
    }
    for (; i < count; i++) {
      float light = Math.min(1, Math.max(0, values[i]));
      float root = (float) Math.sqrt((float) Math.sqrt(light));
      float curve = CURVE[0];
      for (int k = 1; k < CURVE.length; k++) {
        curve = Math.fma(root, curve, CURVE[k]);
      }
      values[i] = light > Srgb.KNEE ? curve : light * Srgb.SLOPE;
    }
  }
}
