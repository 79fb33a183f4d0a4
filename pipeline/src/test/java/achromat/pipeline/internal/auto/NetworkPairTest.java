package achromat.pipeline.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.core.FileException;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.internal.Tiles;
import achromat.fringenet.internal.AutoNet;
import achromat.fringenet.internal.Graph;
import achromat.fringenet.internal.Inference;
import achromat.pipeline.Corrector;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkPairTest {
  private static final Region FRAME = Region.of(640, 320);
  private static final Path MODELS = Path.of("../models/src/main/resources/achromat/models");

  /** Says one value everywhere, and notes where it ran. */
  private record Constant(float value, List<Region> tiles) implements Inference {
    Constant(float value) {
      this(value, new ArrayList<>());
    }

    @Override
    public Graph graph() {
      return AutoNet.graph();
    }

    @Override
    public void run(Region tile, List<List<Plane>> inputs, List<Plane> outputs) {
      tiles.add(tile);
      outputs.forEach(plane -> Tiles.paste(new Plane(tile).fill(value), plane));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {64, 160, 640})
  void eachNetworkRunsWhereItCountsAndTheyMeetWithNoSeam(int side) {
    Constant large = new Constant(5);
    Constant light = new Constant(2);
    // The large one's share rises from the middle of block 18 to that of block 22.
    Need need =
        new Need(
            Plane.of(Graph.coarser(FRAME, 16), (x, y) -> Math.max(0, Math.min(1, (x - 18) / 4.0))));
    Plane result = new Plane(FRAME);

    for (Region tile : Tiles.covering(FRAME, side, 16)) {
      List<Plane> outputs =
          Stream.generate(() -> new Plane(tile).fill(Float.NaN)).limit(3).toList();
      new NetworkPair(large, light, need).run(tile, List.of(), outputs);
      Tiles.paste(outputs.get(2), result);
    }

    assertThat(result.data())
        .containsExactly(
            Plane.of(FRAME, (x, y) -> 2 + 3 * Math.max(0, Math.min(1, (x - 295.5) / 64))).data(),
            within(1e-5f));
    assertThat(large.tiles()).allMatch(tile -> tile.x() >= 18 * 16);
    assertThat(light.tiles()).allMatch(tile -> tile.right() <= 23 * 16);
  }

  /** A user's own UNet runs everywhere, so the shipped one given as such is the yardstick. */
  private static Rgb byTheLargeOneAlone(Rgb photo) throws FileException {
    return Drawn.corrected(
        photo, Corrector.builder().model(MODELS.resolve("auto-2.model")).build());
  }

  private static Rgb withContrast(Rgb scene, double contrast) {
    return Drawn.each(scene, c -> (x, y) -> 0.5 + contrast * (scene.plane(c).get(x, y) - 0.5));
  }

  @Test
  void aPictureThatNeedsLittleGetsMuchTheSameFromTheLightNetwork() throws FileException {
    Rgb scene = withContrast(Drawn.leaves(1, 0.4f), 0.25);
    Rgb photo = Drawn.photographed(scene, 1, 0);
    Rgb large = byTheLargeOneAlone(photo);
    Rgb light = Drawn.corrected(photo);

    // One level of error gives 48 dB.
    assertThat(Drawn.psnr(light, large)).isBetween(48.0, 70.0);
    double gain = Drawn.psnr(large, scene) - Drawn.psnr(photo, scene);
    assertThat(gain).isGreaterThan(1);
    assertThat(Drawn.psnr(light, scene) - Drawn.psnr(photo, scene)).isGreaterThan(0.75 * gain);
  }

  @Test
  void aPictureThatNeedsMuchGetsTheLargeNetwork() throws FileException {
    Rgb photo = Drawn.photographed(Drawn.leaves(1, 0.4f), 1.2, 0);
    Rgb large = byTheLargeOneAlone(photo);
    Rgb both = Drawn.corrected(photo);

    assertThat(Drawn.largest(Drawn.FRAME, (x, y) -> Drawn.difference(both, large, x, y)))
        .isLessThan(1e-3);
  }
}
