package achromat.fringenet.internal;

import achromat.fringenet.internal.Slot.Role;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** A graph with its weights. */
public final class Network {
  /** Added to batch norm's variance. */
  public static final float EPSILON = 1e-5f;

  private final String recipe;
  private final Graph graph;
  private final List<Slot> slots;
  private final float[] values;
  private final byte @Nullable [] source;

  /**
   * Wraps {@code values} without copying them.
   *
   * @param recipe names what the network's inputs and outputs mean
   */
  public Network(String recipe, Graph graph, float[] values) {
    this(recipe, graph, values, null);
  }

  private Network(String recipe, Graph graph, float[] values, byte @Nullable [] source) {
    this.source = source;
    this.recipe = recipe;
    this.graph = graph;
    this.slots = Slot.of(graph);
    this.values = values;
    if (values.length != length(slots)) {
      throw new IllegalArgumentException("the weights do not fit the layers");
    }
  }

  /** Random weights of a size that keeps a signal's scale, but for those of output and gains. */
  public static Network random(
      String recipe, Graph graph, double outputGain, RandomGenerator random) {
    List<Slot> slots = Slot.of(graph);
    float[] values = new float[length(slots)];
    for (Slot slot : slots) {
      boolean quiet =
          slot.layer() == graph.output()
              || graph.layers().stream()
                  .anyMatch(
                      layer -> layer instanceof Layer.Scale scale && scale.gains() == slot.layer());
      double deviation = (quiet ? outputGain : 1) / Math.sqrt(slot.columns());
      for (int i = slot.offset(); i < slot.end(); i++) {
        values[i] =
            switch (slot.role()) {
              case KERNEL -> (float) (deviation * random.nextGaussian());
              case GAIN, VARIANCE -> 1;
              case BIAS, MEAN -> 0;
            };
      }
    }
    return new Network(recipe, graph, values);
  }

  private static int length(List<Slot> slots) {
    return slots.get(slots.size() - 1).end();
  }

  /** The same network, marked as read from these bytes, which are not copied. */
  Network readFrom(byte[] file) {
    return new Network(recipe, graph, values, file);
  }

  /**
   * The model file that this was read from, if any. Writing the network again may give other bytes,
   * since the file may be of an older version.
   */
  public Optional<byte[]> source() {
    return Optional.ofNullable(source).map(byte[]::clone);
  }

  /** With weights of its own, which may be changed, and so with no {@link #source}. */
  public Network copy() {
    return new Network(recipe, graph, values.clone());
  }

  public String recipe() {
    return recipe;
  }

  public Graph graph() {
    return graph;
  }

  public List<Slot> slots() {
    return slots;
  }

  /** The live values of all slots. */
  public float[] values() {
    return values;
  }

  /** A copy of one array. */
  public float[] values(int layer, Role role) {
    for (Slot slot : slots) {
      if (slot.layer() == layer && slot.role() == role) {
        return Arrays.copyOfRange(values, slot.offset(), slot.end());
      }
    }
    throw new IllegalArgumentException("layer " + layer + " has no " + role);
  }

  /** How many values are learned. */
  public int parameters() {
    return slots.stream().filter(slot -> slot.role().learned()).mapToInt(Slot::size).sum();
  }
}
