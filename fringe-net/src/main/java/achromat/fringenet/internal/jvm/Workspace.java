package achromat.fringenet.internal.jvm;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.LayerKernels;
import achromat.core.internal.Tiles;
import achromat.fringenet.internal.Graph;
import achromat.fringenet.internal.Layer;
import java.util.List;
import java.util.function.IntFunction;

/** One thread's tensors and scratch arrays, kept from tile to tile. */
final class Workspace {
  /** Tensors start with room for tiles this wide, so that they need not grow tile by tile. */
  private static final int USUAL_WIDTH = 512;

  /** A taller tile has its layers hold no more rows than one of this height. */
  private static final int USUAL_HEIGHT = 128;

  /** What follows a layer's sums. */
  record Ending(int layer, int skip, boolean relu) {}

  final LayerKernels kernels;
  final Tensor[] tensors;
  Region tile = Region.of(0, 0);
  List<List<Plane>> inputs = List.of();
  private final Graph graph;
  private final IntFunction<Schedule> schedules;
  private final float[][] scratch = new float[4][0];
  private final int[] targetRows = new int[4];
  private final int[] skipRows = new int[4];
  private List<Schedule.Band> bands = List.of();

  /** With the {@code schedules} for tiles of any height. */
  Workspace(LayerKernels kernels, Graph graph, IntFunction<Schedule> schedules) {
    this.kernels = kernels;
    this.graph = graph;
    this.schedules = schedules;
    tensors = new Tensor[graph.layers().size()];
    Schedule usual = schedules.apply(USUAL_HEIGHT);
    for (int i = 0; i < tensors.length; i++) {
      tensors[i] = new Tensor(graph, i);
      tensors[i].fit(USUAL_WIDTH / graph.scale(i), 0, usual.held(i));
    }
  }

  /** Gets ready for a tile, and gives its bands in the order to compute them in. */
  List<Schedule.Band> start(Region next, List<List<Plane>> planes) {
    if (next.width() != tile.width() || next.height() != tile.height()) {
      Schedule schedule = schedules.apply(next.height());
      bands = schedule.bands;
      for (int i = 0; i < tensors.length; i++) {
        int scale = graph.scale(i);
        tensors[i].fit(next.width() / scale, next.height() / scale, schedule.held(i));
      }
    }
    tile = next;
    inputs = planes;
    return bands;
  }

  /**
   * Scratch array {@code number}, with {@code length} values from {@link LayerKernels#ALIGNED} on.
   */
  float[] scratch(int number, int length) {
    if (scratch[number].length < LayerKernels.ALIGNED + length) {
      scratch[number] = new float[LayerKernels.ALIGNED + length];
    }
    return scratch[number];
  }

  /** Stores a run of a layer's pixels from (x, y) on, with skip and ReLU. */
  void finish(float[] sums, int from, Ending ending, int x, int y, int pixels) {
    Tensor target = tensors[ending.layer];
    boolean skips = ending.skip != Layer.NO_SKIP;
    kernels.activate(
        sums,
        from,
        skips ? tensors[ending.skip].data : sums,
        skips ? tensors[ending.skip].index(x, y) : from,
        skips ? 1 : 0,
        ending.relu,
        target.data,
        target.index(x, y),
        Tiles.roundUp(pixels * target.channels, LayerKernels.CHANNEL_UNIT));
  }

  /** The same for four rows, from the six runs that Winograd's last transform takes. */
  void finishFourRows(float[] runs, Ending ending, int x, int y, int pixels) {
    Tensor target = tensors[ending.layer];
    boolean skips = ending.skip != Layer.NO_SKIP;
    for (int row = 0; row < 4; row++) {
      targetRows[row] = target.index(x, y + row);
      skipRows[row] = skips ? tensors[ending.skip].index(x, y + row) : LayerKernels.ALIGNED;
    }
    kernels.winogradEnd(
        runs,
        LayerKernels.ALIGNED,
        skips ? tensors[ending.skip].data : runs,
        skipRows,
        skips ? 1 : 0,
        ending.relu,
        target.data,
        targetRows,
        pixels * target.channels);
  }
}
