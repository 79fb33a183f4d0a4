package achromat.fringenet.internal.jvm;

import achromat.core.internal.Kernels;
import achromat.fringenet.internal.Layer;
import java.util.List;

/** One thread's tensors and scratch arrays, kept from tile to tile. */
final class Workspace {
  private static final float[] ZEROS = new float[1024];

  final Kernels kernels;
  final List<Tensor> tensors;
  private final float[][] scratch = new float[5][0];

  Workspace(Kernels kernels, List<Tensor> tensors) {
    this.kernels = kernels;
    this.tensors = tensors;
  }

  /** Scratch array {@code number}, with {@code length} values from {@link Kernels#ALIGNED} on. */
  float[] scratch(int number, int length) {
    if (scratch[number].length < Kernels.ALIGNED + length) {
      scratch[number] = new float[Kernels.ALIGNED + length];
    }
    return scratch[number];
  }

  /** Stores a run of a layer's pixels, {@code gap} apart from (x, y), with bias, skip and ReLU. */
  void finish(float[] sums, int from, Ending ending, int x, int y, int gap, int pixels) {
    Tensor target = tensors.get(ending.layer);
    int step = gap * target.channels;
    float floor = ending.relu ? 0 : Float.NEGATIVE_INFINITY;
    if (ending.skip == Layer.NO_SKIP) {
      kernels.activate(
          sums,
          from,
          ending.bias,
          ZEROS,
          Kernels.ALIGNED,
          0,
          floor,
          target.data,
          target.index(x, y),
          step,
          pixels);
    } else {
      Tensor skip = tensors.get(ending.skip);
      kernels.activate(
          sums,
          from,
          ending.bias,
          skip.data,
          skip.index(x, y),
          step,
          floor,
          target.data,
          target.index(x, y),
          step,
          pixels);
    }
  }

  /** What follows a layer's sums. */
  static final class Ending {
    private final int layer;
    private final float[] bias;
    private final int skip;
    private final boolean relu;

    Ending(int layer, float[] bias, int skip, boolean relu) {
      this.layer = layer;
      this.bias = bias;
      this.skip = skip;
      this.relu = relu;
    }
  }
}
