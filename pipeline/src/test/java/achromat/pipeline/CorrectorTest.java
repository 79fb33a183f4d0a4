package achromat.pipeline;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import achromat.core.Depth;
import achromat.core.internal.Release;
import achromat.fringenet.internal.ModelFile;
import achromat.pipeline.internal.Networks;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CorrectorTest {
  @TempDir Path folder;

  /** A soft grey disc whose red lies two pixels to the right. */
  private static BufferedImage fringed() {
    BufferedImage image = new BufferedImage(160, 120, BufferedImage.TYPE_INT_ARGB);
    for (int y = 0; y < 120; y++) {
      for (int x = 0; x < 160; x++) {
        image.setRGB(x, y, new Color(disc(x - 2, y), disc(x, y), disc(x, y), 90 + x).getRGB());
      }
    }
    return image;
  }

  private static int disc(int x, int y) {
    return (int) (40 + 170 / (1 + Math.exp(Math.hypot(x - 80, y - 60) - 40)));
  }

  private static int fringe(BufferedImage image) {
    int sum = 0;
    for (int x = 0; x < 160; x++) {
      Color colour = new Color(image.getRGB(x, 60));
      sum += Math.abs(colour.getRed() - colour.getGreen());
    }
    return sum;
  }

  @ParameterizedTest
  @CsvSource({"auto,NET", "two-step,NET", "two-step,CHANG", "chang,NET"})
  void anImageLosesItsFringeAndKeepsItsAlpha(String method, Fringe stage) {
    BufferedImage after =
        Corrector.builder().method(method).fringe(stage).build().correct(fringed());
    assertThat(fringe(after)).isLessThan(fringe(fringed()) * 2 / 3);
    assertThat(after.getRGB(77, 5) >>> 24).isEqualTo(167);
  }

  @Test
  void twoStepSteepensAnEdge() {
    BufferedImage after =
        Corrector.builder().method("two-step").fringe(Fringe.NONE).build().correct(fringed());
    int rise =
        new Color(after.getRGB(41, 60)).getGreen() - new Color(after.getRGB(39, 60)).getGreen();
    assertThat(rise).isGreaterThan((disc(41, 60) - disc(39, 60)) * 5 / 4);
  }

  @Test
  void aFileIsReplacedOnlyWhenAllowed() throws IOException {
    Path input = folder.resolve("in.png");
    ImageIO.write(fringed(), "png", input.toFile());
    Path output = Files.writeString(folder.resolve("out.jpg"), "mine");
    assertThatThrownBy(() -> Corrector.create().correct(input, output))
        .hasMessageStartingWith(output + ": exists already");
    assertThat(output).hasContent("mine");
    Corrector.builder().overwrite(true).build().correct(input, output);
    assertThat(ImageIO.read(output.toFile()).getWidth()).isEqualTo(160);
  }

  @Test
  void aModelOfAnotherRecipeIsRefused() throws IOException {
    Path model = Files.write(folder.resolve("m.model"), ModelFile.bytes(Networks.shipped("paper")));
    assertThatThrownBy(() -> Corrector.builder().method("auto").model(model).build())
        .hasMessageContaining("auto needs --recipe auto");
  }

  @ParameterizedTest
  @CsvSource({"jpg,auto", "png,auto", "tif,auto", "jpg,none", "png,none"})
  void aPictureThatNeedsNothingIsCopiedByteForByte(String format, String method)
      throws IOException {
    BufferedImage sky = new BufferedImage(200, 150, BufferedImage.TYPE_3BYTE_BGR);
    for (int i = 0; i < 200 * 150; i++) {
      sky.setRGB(i % 200, i / 200, new Color(90, 130 + i / 2000, 220).getRGB());
    }
    Path input = folder.resolve("in." + format);
    ImageIO.write(sky, format, input.toFile());
    Corrector.builder().method(method).build().correct(input, folder.resolve("same." + format));
    assertThat(folder.resolve("same." + format)).hasSameBinaryContentAs(input);

    Path other = folder.resolve("other." + format);
    Corrector.builder().method(method).quality(80).depth(Depth.SHORT).build().correct(input, other);
    assertThat(Files.mismatch(input, other)).isNotNegative();
    assertThat(Files.readString(other, ISO_8859_1)).doesNotContain("achromat:");
  }

  @ParameterizedTest
  @CsvSource({"jpg", "png", "tif"})
  void aCorrectedFileSaysSoOnceInItsXmp(String format) throws IOException {
    Path input = folder.resolve("in.png");
    ImageIO.write(fringed(), "png", input.toFile());
    Path once = folder.resolve("once." + format);
    Path twice = folder.resolve("twice." + format);
    Corrector.create().correct(input, once);
    Corrector.builder().method("two-step").build().correct(once, twice);
    assertThat(Files.readString(twice, ISO_8859_1))
        .containsOnlyOnce("achromat:CorrectedBy=\"achromat\"")
        .containsOnlyOnce("achromat:Version=\"" + Release.version() + "\"")
        .containsOnlyOnce("<rdf:Description");
  }

  @Test
  void aModelOfTheFirstAutoRecipeStillCorrects() throws IOException {
    Path model = folder.resolve("first.model");
    try (InputStream stored = getClass().getResourceAsStream("recipe-auto-version-1.model")) {
      Files.copy(stored, model);
    }
    BufferedImage after = Corrector.builder().model(model).build().correct(fringed());
    assertThat(fringe(after)).isLessThan(fringe(fringed()) * 2 / 3);
    int rise =
        new Color(after.getRGB(41, 60)).getGreen() - new Color(after.getRGB(39, 60)).getGreen();
    assertThat(rise).isGreaterThan((disc(41, 60) - disc(39, 60)) * 5 / 4);
  }
}
