package achromat.fringenet.internal;

import achromat.fringenet.internal.Layer.Conv;
import java.util.ArrayList;
import java.util.List;

/**
 * Where one of a convolution's arrays lies among a network's values.
 *
 * @param rows one for each filter
 * @param columns for a kernel, its weights by row, column and input channel; otherwise 1
 */
public record Slot(int layer, Role role, int offset, int rows, int columns) {
  /** What an array is for. */
  public enum Role {
    KERNEL,
    /** The bias, or batch norm's β. */
    BIAS,
    /** Batch norm's γ. */
    GAIN,
    MEAN,
    VARIANCE;

    /** Whether gradients change it; the rest are running statistics. */
    public boolean learned() {
      return this != MEAN && this != VARIANCE;
    }
  }

  /** A graph's slots in the order in which they are stored. */
  public static List<Slot> of(Graph graph) {
    List<Slot> slots = new ArrayList<>();
    int offset = 0;
    for (int i = 0; i < graph.layers().size(); i++) {
      if (graph.layers().get(i) instanceof Conv conv) {
        int taps = conv.kernel() * conv.kernel() * graph.channels(conv.from());
        for (Role role :
            conv.batchNorm() ? List.of(Role.values()) : List.of(Role.KERNEL, Role.BIAS)) {
          Slot slot = new Slot(i, role, offset, conv.filters(), role == Role.KERNEL ? taps : 1);
          slots.add(slot);
          offset = slot.end();
        }
      }
    }
    return slots;
  }

  public int size() {
    return rows * columns;
  }

  public int end() {
    return offset + size();
  }
}
