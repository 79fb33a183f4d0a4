package achromat.pipeline.internal.blocks;

import static org.assertj.core.api.Assertions.assertThat;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.Tiles;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CoverTest {
  private static final Region GRID = Region.of(70, 45);
  private static final List<Region> TILES = Tiles.covering(Region.of(70 * 16, 45 * 16), 512, 16);

  @Property(seed = "1", tries = 30)
  void eachWantedBlockIsInExactlyOnePart(@ForAll long seed) {
    Random random = new Random(seed);
    double share = Math.pow(random.nextDouble(), 6);
    Plane wanted = Plane.of(GRID, (x, y) -> random.nextDouble() < share ? 1 : 0);
    List<Region> parts = new Cover(wanted, 16, 28).within(TILES, 16);
    for (int i = 0; i < wanted.size(); i++) {
      Region block = new Region(i % 70 * 16, i / 70 * 16, 16, 16);
      assertThat(parts.stream().filter(part -> part.contains(block)).count())
          .isBetween((long) wanted.data()[i], 1L);
    }
  }

  @Example
  void twoSmallThingsCostTwoSmallTiles() {
    Plane wanted = Plane.of(GRID, (x, y) -> (x == 1 && y == 2) || (x == 20 && y == 18) ? 1 : 0);
    assertThat(new Cover(wanted, 16, 28).within(TILES, 16))
        .containsExactlyInAnyOrder(new Region(16, 32, 16, 16), new Region(320, 288, 16, 16));
  }
}
