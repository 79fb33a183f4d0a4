package achromat.formats.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Depth;
import achromat.core.internal.Srgb;
import achromat.formats.internal.colour.MatrixProfile;
import achromat.formats.internal.photo.BufferedImages;
import achromat.formats.internal.photo.Developed;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BufferedImagesTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8, 9, 13})
  void colourImageOfAnyTypeKeepsWhatItShows(int type) {
    BufferedImage image = new BufferedImage(5, 4, type);
    image.setRGB(3, 2, 0x80ff6633);
    int shown = image.getRGB(3, 2);
    BufferedImage back = BufferedImages.write(BufferedImages.read(image.getSubimage(1, 1, 4, 3)));
    for (int shift = 0; shift < 32; shift += 8) {
      assertThat((back.getRGB(2, 1) >> shift) & 0xff).isCloseTo((shown >> shift) & 0xff, within(1));
    }
  }

  @ParameterizedTest
  @EnumSource
  void depthGreyAndAlphaSurviveBothWays(Depth depth) {
    for (int channels : new int[] {1, 3}) {
      Developed photo = Pictures.translucent(Pictures.waves(9, 7, channels, depth));
      Developed back = BufferedImages.read(BufferedImages.write(photo));
      assertThat(back.pixels().depth()).isEqualTo(depth);
      assertThat(back.pixels().channels()).isEqualTo(channels);
      assertThat(Pictures.difference(photo.pixels(), back.pixels()).getMax()).isZero();
      assertThat(
              Pictures.difference(photo.alpha().orElseThrow(), back.alpha().orElseThrow()).getMax())
          .isZero();
    }
  }

  @Test
  void madeProfileTakesDisplayP3ToItsKnownSrgb() {
    // By the published matrix, linear P3 (0.5, 0.25, 0.25) is linear sRGB (0.556, 0.239, 0.245).
    float[] srgb =
        new ICC_ColorSpace(ICC_Profile.getInstance(MatrixProfile.of(12, true)))
            .toRGB(new float[] {0.5f, 0.25f, 0.25f});
    assertThat(srgb)
        .containsExactly(
            new float[] {Srgb.encode(0.556f), Srgb.encode(0.239f), Srgb.encode(0.245f)},
            within(0.005f));
  }
}
