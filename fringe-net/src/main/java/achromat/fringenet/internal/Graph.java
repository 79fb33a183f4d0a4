package achromat.fringenet.internal;

import achromat.core.Region;
import achromat.core.internal.Tiles;
import achromat.fringenet.internal.Layer.Clamp;
import achromat.fringenet.internal.Layer.Conv;
import achromat.fringenet.internal.Layer.Input;
import achromat.fringenet.internal.Layer.Repeat;
import achromat.fringenet.internal.Layer.Resize;
import achromat.fringenet.internal.Layer.Scale;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The one description of a network, from which every engine is built. The last layer is the output;
 * if it is coarser than the picture, its channels are unfolded into pixels.
 */
public final class Graph {
  private static final int MAX_LAYERS = 128;
  private static final int MAX_CHANNELS = 512;
  private static final int MAX_SCALE = 32;

  private final List<Layer> layers;
  private final int[] channels;
  private final int[] scales;
  private final int[] margins;

  /** Checks the layers, which may come from a file, and throws if they do not fit together. */
  public Graph(List<Layer> layers) {
    require(!layers.isEmpty() && layers.size() <= MAX_LAYERS, "number of layers", 0);
    this.layers = List.copyOf(layers);
    channels = new int[layers.size()];
    scales = new int[layers.size()];
    margins = new int[layers.size()];
    for (int i = 0; i <= output(); i++) {
      measure(i);
      require(channels[i] >= 1 && channels[i] <= MAX_CHANNELS, "number of channels", i);
      require(Integer.bitCount(scales[i]) == 1 && scales[i] <= MAX_SCALE, "resolution", i);
    }
    int fold = scales[output()];
    require(
        layers.get(output()) instanceof Conv && channels[output()] % (fold * fold) == 0,
        "output",
        output());
    for (int i = output(); i >= 0; i--) {
      askOfSources(i);
    }
  }

  /** Collects layers, and gives each its index. */
  public static final class Builder {
    private final List<Layer> layers = new ArrayList<>();

    public int add(Layer layer) {
      layers.add(layer);
      return layers.size() - 1;
    }

    /**
     * Adds a {@link Scale} of a layer with this many channels, by gains drawn from {@code facts}.
     */
    public int scaled(int layer, int channels, int facts) {
      return add(new Layer.Scale(layer, add(Conv.of(facts, channels, 1, Layer.Resize.SAME))));
    }

    /** As {@link #scaled}, by factors from 0 to 2 alone. */
    public int gated(int layer, int channels, int steering) {
      int gains = add(Conv.of(steering, channels, 1, Layer.Resize.SAME));
      return add(new Scale(layer, add(new Clamp(gains))));
    }

    public Graph build() {
      return new Graph(layers);
    }
  }

  private void measure(int i) {
    Layer layer = layers.get(i);
    if (layer instanceof Input input) {
      require(input.planes() <= MAX_CHANNELS && input.planes() > 0, "number of planes", i);
      require(
          input.fold() >= 1
              && input.fold() <= MAX_SCALE
              && input.scale() >= 1
              && input.scale() <= MAX_SCALE,
          "resolution",
          i);
      channels[i] = input.planes() * input.fold() * input.fold();
      scales[i] = input.scale() * input.fold();
    } else if (layer instanceof Conv conv) {
      require(conv.from() >= 0 && conv.from() < i, "source", i);
      boolean fits =
          switch (conv.resize()) {
            case SAME -> conv.kernel() == 1 || conv.kernel() == 3;
            case HALVE -> conv.kernel() == 2 || conv.kernel() == 3;
            case DOUBLE -> conv.kernel() == 1;
          };
      require(fits, "kernel", i);
      channels[i] = conv.channels();
      scales[i] = scales[conv.from()] * conv.stride() / (conv.resize() == Resize.DOUBLE ? 2 : 1);
      require(conv.skip() == Layer.NO_SKIP || canAdd(conv.skip(), i), "skip connection", i);
    } else if (layer instanceof Repeat repeat) {
      require(computed(repeat.from(), i), "source", i);
      channels[i] = channels[repeat.from()];
      scales[i] = scales[repeat.from()] / 2;
      require(canAdd(repeat.skip(), i), "skip connection", i);
    } else if (layer instanceof Scale scale) {
      require(computed(scale.from(), i) && computed(scale.gains(), i), "source", i);
      channels[i] = channels[scale.from()];
      scales[i] = scales[scale.from()];
      require(
          channels[scale.gains()] == channels[i] && scales[scale.gains()] >= scales[i], "gains", i);
    } else if (layer instanceof Clamp clamp) {
      require(computed(clamp.from(), i), "source", i);
      channels[i] = channels[clamp.from()];
      scales[i] = scales[clamp.from()];
    }
  }

  private boolean computed(int source, int i) {
    return source >= 0 && source < i && !(layers.get(source) instanceof Input);
  }

  private boolean canAdd(int skip, int i) {
    return computed(skip, i) && channels[skip] == channels[i] && scales[skip] == scales[i];
  }

  /** Widens the margins of the layers that layer {@code i} reads. */
  private void askOfSources(int i) {
    Layer layer = layers.get(i);
    if (layer instanceof Conv conv && conv.resize() != Resize.DOUBLE) {
      widen(conv.from(), margins[i] * conv.stride() + conv.padding());
      widen(conv.skip(), margins[i]);
    } else if (layer instanceof Conv conv) {
      widenForEnlarging(i, conv.from(), conv.skip());
    } else if (layer instanceof Repeat repeat) {
      widenForEnlarging(i, repeat.from(), repeat.skip());
    } else if (layer instanceof Scale scale) {
      widen(scale.from(), margins[i]);
      widen(scale.gains(), Tiles.ceilDiv(margins[i] * scales[i], scales[scale.gains()]));
    } else if (layer instanceof Clamp clamp) {
      widen(clamp.from(), margins[i]);
    }
  }

  private void widenForEnlarging(int i, int from, int skip) {
    margins[i] = Tiles.roundUp(margins[i], 2);
    widen(from, margins[i] / 2);
    widen(skip, margins[i]);
  }

  private void widen(int layer, int margin) {
    if (layer != Layer.NO_SKIP) {
      margins[layer] = Math.max(margins[layer], margin);
    }
  }

  private static void require(boolean condition, String what, int layer) {
    if (!condition) {
      throw new IllegalArgumentException("wrong " + what + " at layer " + layer);
    }
  }

  public List<Layer> layers() {
    return layers;
  }

  /** The input layers, in order. */
  public List<Input> inputs() {
    List<Input> inputs = new ArrayList<>();
    for (Layer layer : layers) {
      if (layer instanceof Input input) {
        inputs.add(input);
      }
    }
    return inputs;
  }

  /** Whether this graph takes and gives the same planes as {@code other}. */
  public boolean fits(Graph other) {
    List<Input> mine = inputs();
    List<Input> theirs = other.inputs();
    boolean fits = mine.size() == theirs.size() && outputPlanes() == other.outputPlanes();
    for (int i = 0; fits && i < mine.size(); i++) {
      fits =
          mine.get(i).planes() == theirs.get(i).planes()
              && mine.get(i).scale() == theirs.get(i).scale();
    }
    return fits;
  }

  /** The output layer's index. */
  public int output() {
    return layers.size() - 1;
  }

  /** The side of the blocks of pixels that the output's channels unfold into. */
  public int outputFold() {
    return scales[output()];
  }

  /** How many full-resolution planes come out. */
  public int outputPlanes() {
    return channels[output()] / (outputFold() * outputFold());
  }

  public int channels(int layer) {
    return channels[layer];
  }

  /** Picture pixels for each of a layer's, along a side. */
  public int scale(int layer) {
    return scales[layer];
  }

  /** How many of its own pixels a layer needs past a tile, for the tile's output to be exact. */
  public int margin(int layer) {
    return margins[layer];
  }

  /** What a tile's corner and sides must be multiples of. */
  public int unit() {
    return Arrays.stream(scales).max().orElseThrow();
  }

  /**
   * The receptive field: how far past a tile the inputs must reach. A coarse one reaches on to its
   * own grid.
   */
  public int reach() {
    int reach = 0;
    for (int i = 0; i < margins.length; i++) {
      if (layers.get(i) instanceof Input input) {
        reach = Math.max(reach, margins[i] * scales[i] - input.scale() + 1);
      }
    }
    return reach;
  }

  /** The {@link #reach}, rounded up to the unit. */
  public int halo() {
    return Tiles.roundUp(reach(), unit());
  }

  /** A region of the picture in the pixels of something {@code scale} times coarser. */
  public static Region coarser(Region region, int scale) {
    return new Region(
        region.x() / scale, region.y() / scale, region.width() / scale, region.height() / scale);
  }

  /** The cost of a direct evaluation, for each pixel of the picture. */
  public double multiplyAdds() {
    double sum = 0;
    for (int i = 0; i < layers.size(); i++) {
      if (layers.get(i) instanceof Conv conv) {
        double taps = (double) conv.kernel() * conv.kernel() * channels[conv.from()];
        sum += taps * conv.channels() / (scales[i] * scales[i]);
      }
    }
    return sum;
  }
}
