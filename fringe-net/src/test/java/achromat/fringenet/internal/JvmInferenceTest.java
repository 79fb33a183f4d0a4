package achromat.fringenet.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.Kernels;
import achromat.fringenet.internal.jvm.JvmInference;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JvmInferenceTest {
  private static Network network(boolean paper) {
    return Network.random("test", paper ? PaperNet.graph() : AutoNet.graph(), 1, new Random(1));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aTileEqualsTheSamePartOfALargerOneByThePlainTwin(boolean paper) {
    Region part = new Region(16, 8, 88, 24);
    Plane whole = Tiled.run(JvmInference.plain(network(paper)), Region.of(112, 40)).get(0);
    Plane tile = Tiled.run(new JvmInference(network(paper)), part).get(0);
    assertThat(Kernels.scalar().largestMix(1, tile.data(), 0, tile.data(), tile.size()))
        .isGreaterThan(0.05f);
    assertThat(tile.data()).containsExactly(whole.crop(part).data(), within(1e-4f));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void rowsThatWrapAroundTheirRingsEqualThoseOfAShortTile(boolean paper) {
    Region part = new Region(0, 392, 16, 8);
    Plane tall = Tiled.run(new JvmInference(network(paper)), Region.of(16, 400)).get(0);
    Plane tile = Tiled.run(JvmInference.plain(network(paper)), part).get(0);

    assertThat(tile.data()).containsExactly(tall.crop(part).data(), within(1e-4f));
  }

  @Test
  void earlierTilesLeaveNoTrace() {
    JvmInference used = new JvmInference(network(false));
    Tiled.run(used, new Region(800, 80, 64, 64));
    Region tile = Region.of(40, 24);
    assertThat(Tiled.run(used, tile).get(2).data())
        .isEqualTo(Tiled.run(new JvmInference(network(false)), tile).get(2).data());
  }
}
