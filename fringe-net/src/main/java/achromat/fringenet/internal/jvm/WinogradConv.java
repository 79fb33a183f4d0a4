package achromat.fringenet.internal.jvm;

import static achromat.core.internal.LayerKernels.ALIGNED;
import static achromat.core.internal.LayerKernels.RUN_STEP;

import achromat.core.internal.KernelProvider;
import achromat.core.internal.Kernels;
import achromat.core.internal.LayerKernels;
import achromat.core.internal.Tiles;
import achromat.fringenet.internal.Layer.Resize;
import achromat.fringenet.internal.jvm.Workspace.Ending;
import java.util.Arrays;

/**
 * A 3x3 convolution by Winograd's F(4x4, 3x3), which takes 36 products for a block of 16 pixels
 * where {@link DirectConv}, its plain twin, takes 144.
 */
final class WinogradConv implements Step {
  /** Blocks that are transformed together, where their runs leave room for so many. */
  private static final int BATCH = 2 * LayerKernels.PIXEL_GROUP;

  private static final int UNIT = LayerKernels.CHANNEL_UNIT;
  private static final int[] ONE_ROW = {0};

  /** G, from Lavin and Gray. */
  private static final float[][] KERNEL_TRANSFORM = {
    {1 / 4f, 0, 0},
    {-1 / 6f, -1 / 6f, -1 / 6f},
    {-1 / 6f, 1 / 6f, -1 / 6f},
    {1 / 24f, 1 / 12f, 1 / 6f},
    {1 / 24f, -1 / 12f, 1 / 6f},
    {0, 0, 1}
  };

  private final int layer;
  private final int from;
  private final int inputs;
  private final int outputs;
  private final int batchWidth;
  private final float[] weights;
  private final float[] bias;
  private final float[] noBias;
  private final Ending ending;
  private final int[] columns = new int[6];

  WinogradConv(int layer, Filters filters) {
    this.layer = layer;
    from = filters.conv.from();
    inputs = filters.inputs;
    outputs = filters.outputs;
    batchWidth = 4 * Math.min(BATCH, (RUN_STEP / Math.max(inputs, outputs) - 2) / 4);
    ending = new Ending(layer, filters.conv.skip(), filters.conv.relu());
    Arrays.setAll(columns, i -> i * inputs);
    bias = filters.bias(0, 1);
    noBias = new float[outputs];
    int matrix = inputs * outputs;
    weights = transform(transform(filters.weights(0, 1), 3 * matrix, 1), matrix, 6);
  }

  static boolean suits(Filters filters) {
    return filters.conv.kernel() == 3
        && filters.conv.resize() == Resize.SAME
        && filters.inputs % UNIT == 0;
  }

  /** Turns each of {@code groups} groups of three runs of {@code length} values into six. */
  private static float[] transform(float[] source, int length, int groups) {
    float[] target = new float[ALIGNED + groups * 6 * length];
    Kernels kernels = KernelProvider.best();
    for (int run = 0; run < groups * 6; run++) {
      float[] g = KERNEL_TRANSFORM[run % 6];
      int at = ALIGNED + run / 6 * 3 * length;
      int to = ALIGNED + run * length;
      kernels.mix(g[0], source, at, g[1], source, at + length, target, to, length);
      kernels.mix(g[2], source, at + 2 * length, 1, target, to, target, to, length);
    }
    return target;
  }

  @Override
  public int rows() {
    return 4;
  }

  @Override
  public void compute(Workspace space, int y) {
    Tensor target = space.tensors[layer];
    int[] rows = space.tensors[from].rows(y - 1, 6);
    int right = target.width - target.margin;
    for (int x = -target.margin; x < right; x += batchWidth) {
      batch(space, rows, x, y, Math.min(batchWidth, right - x), Math.min(4, target.bottom - y));
    }
  }

  private void batch(Workspace space, int[] rows, int x, int y, int width, int height) {
    LayerKernels kernels = space.kernels;
    Tensor source = space.tensors[from];
    int blocks = Tiles.ceilDiv(width, 4);
    int inRow = (4 * blocks + 2) * inputs;
    int outRow = 4 * blocks * outputs;
    int blockStep = Math.max(inputs, LayerKernels.QUICK_STEP);
    int lanes = KernelProvider.best().lanes();
    float[] rowsIn = space.scratch(0, 6 * RUN_STEP);
    float[] points = space.scratch(1, 6 * RUN_STEP);
    float[] products = space.scratch(2, 6 * RUN_STEP);
    float[] rowsOut = space.scratch(3, 6 * RUN_STEP);
    kernels.winogradIn(
        source.data, (x - 1) * inputs, rows, lanes, rowsIn, ALIGNED, lanes, lanes, inRow / lanes);
    for (int i = 0; i < 6; i++) {
      int row = ALIGNED + i * RUN_STEP;
      kernels.winogradIn(
          rowsIn, row, columns, 4 * inputs, points, ALIGNED, blockStep, inputs, blocks);
      for (int j = 0; j < 6; j++) {
        kernels.multiply(
            points,
            ALIGNED + j * RUN_STEP,
            blockStep,
            ONE_ROW,
            inputs,
            weights,
            ALIGNED + (6 * i + j) * inputs * outputs,
            // The output transform adds this one product to every pixel of the block.
            i == 1 && j == 1 ? bias : noBias,
            products,
            ALIGNED + j * RUN_STEP,
            Tiles.roundUp(blocks, kernels.pixelUnit()));
      }
      kernels.winogradOut(
          products, ALIGNED, outputs, rowsOut, row, outputs, 4 * outputs, outputs, blocks);
    }
    if (height == 4) {
      space.finishFourRows(rowsOut, ending, x, y, width);
      return;
    }
    float[] sums = space.scratch(0, 4 * outRow);
    kernels.winogradOut(rowsOut, ALIGNED, UNIT, sums, ALIGNED, outRow, UNIT, UNIT, outRow / UNIT);
    for (int row = 0; row < height; row++) {
      space.finish(sums, ALIGNED + row * outRow, ending, x, y + row, width);
    }
  }
}
