package achromat.fringenet.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import achromat.fringenet.internal.Layer.Conv;
import achromat.fringenet.internal.Layer.Input;
import achromat.fringenet.internal.Layer.Resize;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class GraphTest {
  @Test
  void papersNetworkHasAbout160ThousandParameters() {
    Network network = Network.random("paper", PaperNet.graph(), 1, new Random(1));
    assertThat(network.parameters()).isBetween(158_000, 162_000);
  }

  @Test
  void autoNetworkKeepsToItsBudget() {
    assertThat(AutoNet.graph().multiplyAdds()).isBetween(8_000.0, 12_000.0);
  }

  @Test
  void haloAndCostFollowFromTheLayers() {
    Graph graph =
        new Graph(
            List.of(
                new Input(2, 1, 1), Conv.of(0, 8, 3, Resize.HALVE), Conv.of(1, 4, 3, Resize.SAME)));
    // The last layer reaches 2 px and the first 1 more, which rounds up to the unit of 2.
    assertThat(graph.halo()).isEqualTo(4);
    assertThat(graph.multiplyAdds()).isEqualTo((9 * 2 * 8 + 9 * 8 * 4) / 4.0);
  }

  @Test
  void layersThatDoNotFitAreRefused() {
    List<Layer> layers =
        List.of(
            new Input(2, 1, 1),
            Conv.of(0, 8, 3, Resize.SAME),
            Conv.of(1, 4, 3, Resize.SAME).plus(1));
    assertThatThrownBy(() -> new Graph(layers)).hasMessage("wrong skip connection at layer 2");
  }
}
