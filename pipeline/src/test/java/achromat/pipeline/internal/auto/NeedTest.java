package achromat.pipeline.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.pipeline.internal.blocks.Overview;
import org.junit.jupiter.api.Test;

class NeedTest {
  private static final Region BLOCKS = Region.of(100, 20);
  private static final Region FIRST_BLOCK = Region.of(Overview.BLOCK, Overview.BLOCK);

  /** So many of the 100 columns need a change of so many levels, and the rest need one level. */
  private static Need need(int columns, double levels, double detailedShare) {
    return Need.of(
        Plane.of(BLOCKS, (x, y) -> (x < columns ? levels : 1) / 255),
        detailedShare * BLOCKS.width() * BLOCKS.height());
  }

  @Test
  void aSmallIslandThatNeedsLittleGetsTheLightNetworkAlone() {
    assertThat(need(4, 2.7, 1).large.wants(FIRST_BLOCK)).isFalse();
  }

  @Test
  void theSameNeedOverHalfThePictureGetsTheLargeOneAlone() {
    assertThat(need(50, 2.7, 1).light.wants(FIRST_BLOCK)).isFalse();
  }

  @Test
  void aSmallIslandThatNeedsMuchGetsTheLargeOneAlone() {
    assertThat(need(4, 3.5, 1).light.wants(FIRST_BLOCK)).isFalse();
  }

  @Test
  void aSmallSubjectInAnEmptyFrameIsNoIsland() {
    assertThat(need(4, 2.7, 0.05).light.wants(FIRST_BLOCK)).isFalse();
  }
}
