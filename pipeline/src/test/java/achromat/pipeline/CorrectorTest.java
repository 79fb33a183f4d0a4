package achromat.pipeline;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Bayer;
import achromat.core.Depth;
import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.Release;
import achromat.formats.internal.Photos;
import achromat.formats.internal.colour.CameraColour;
import achromat.formats.internal.colour.ColourMatrix;
import achromat.formats.internal.io.Source;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Exif;
import achromat.formats.internal.metadata.Field;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.metadata.TiffStructure;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.WriteOptions;
import achromat.formats.internal.raw.DngFields;
import achromat.formats.internal.raw.Opcode;
import achromat.formats.internal.raw.Raw;
import achromat.formats.internal.raw.RawPhoto;
import achromat.fringenet.internal.ModelFile;
import achromat.pipeline.internal.Networks;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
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
  @CsvSource({"png", "tif"})
  void aDetailedDrawingWithNoFaultIsCopiedByteForByte(String format) throws IOException {
    BufferedImage chart = new BufferedImage(400, 300, BufferedImage.TYPE_3BYTE_BGR);
    List<Color> inks = List.of(Color.WHITE, Color.BLACK, Color.ORANGE, Color.BLUE, Color.GRAY);
    for (int i = 0; i < 400 * 300; i++) {
      int x = i % 400;
      int y = i / 400;
      chart.setRGB(x, y, inks.get((x / 13 * (y / 9) + x / 31) % inks.size()).getRGB());
    }
    Path input = folder.resolve("in." + format);
    ImageIO.write(chart, format, input.toFile());
    Corrector.create().correct(input, folder.resolve("same." + format));
    assertThat(folder.resolve("same." + format)).hasSameBinaryContentAs(input);
  }

  /** A grey scene's light, with edges in all directions. */
  private static double tiles(double x, double y) {
    return 0.3 + 0.2 * Math.tanh(4 * Math.sin(0.15 * x + 0.03 * y) * Math.sin(0.13 * y - 0.02 * x));
  }

  /** Tiles around a light in which green has clipped, but not red or blue. */
  private static double lit(double x, double y) {
    double light = 1 / (1 + Math.exp((Math.hypot(x - 400, y - 180) - 40) / 3));
    return tiles(x, y) + light * (1.5 + 0.25 * Math.sin(x / 2) - tiles(x, y));
  }

  /**
   * A DNG of a grey scene whose red is {@code scale} times too large. Its maker's warp scales red
   * by 1.01, green by 1 and blue by 0.99.
   */
  private Path dng(DoubleBinaryOperator scene, double scale, Format format, int orientation)
      throws IOException {
    List<Double> neutral = List.of(0.5, 1.0, 0.5);
    Plane sites =
        Plane.of(
            Region.of(480, 360),
            (x, y) -> {
              int c = Bayer.RGGB.channel(x, y);
              double by = c == 0 ? scale : 1;
              double light =
                  scene.applyAsDouble(239.5 + (x - 239.5) / by, 179.5 + (y - 179.5) / by);
              return Math.min(1, neutral.get(c) * light);
            });
    ByteBuffer warp = ByteBuffer.allocate(164).putInt(0, 3);
    warp.putDouble(4, 1.01).putDouble(52, 1).putDouble(100, 0.99);
    Directory fields = new Directory();
    Opcode.store(
        List.of(new Opcode(List.of(Opcode.WARP_RECTILINEAR, 0x01030000, 0), warp)),
        fields,
        Tags.OPCODES_3);
    Exif exif = Exif.of(Metadata.NONE);
    exif.main().put(Tags.ORIENTATION, Field.SHORT, orientation);
    Path file = folder.resolve("in.dng");
    Photos.write(
        new Raw(
            new Mosaic(Pixels.wrap(480, 360, 1, sites.data(), Transfer.LINEAR), Bayer.RGGB),
            new CameraColour(neutral, ColourMatrix.SRGB_TO_XYZ.inverse()),
            DngFields.with(Metadata.NONE.with(Metadata.Kind.EXIF, exif.block()), fields),
            List.of()),
        file,
        WriteOptions.of(format),
        Workers.ONE);
    return file;
  }

  private Path asLinearDng(Path input, String method) throws IOException {
    Path result = folder.resolve("linear.dng");
    Corrector.builder().method(method).linearDng(true).build().correct(input, result);
    return result;
  }

  private static Directory samplesOf(Path dng) throws IOException {
    return new TiffStructure(new Source(Files.readAllBytes(dng))).pictures().get(1);
  }

  @Test
  void aMosaicThatNeedsNoAligningIsCopiedButNeverAsALinearDng() throws IOException {
    Path input = dng(CorrectorTest::tiles, 1, Format.DNG, 1);
    // Only a copy keeps what follows the samples.
    Files.writeString(input, "a maker's data", StandardOpenOption.APPEND);
    Corrector.create().correct(input, folder.resolve("same.dng"));
    assertThat(folder.resolve("same.dng")).hasSameBinaryContentAs(input);
    assertThat(samplesOf(asLinearDng(input, "none")).integer(Tags.CHANNELS, 0)).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({"auto,1", "radial,1", "keypoint,1", "bayer-radial,1", "chang,1.01"})
  void aMosaicsWarpLosesItsRedTermOnlyToAMethodThatAligns(String method, double red)
      throws IOException {
    assertRedTerm(Format.DNG, method, red);
  }

  @Tag("external")
  @ParameterizedTest
  @CsvSource({"auto,1", "radial,1", "chang,1.01", "two-step,1.01"})
  void aLinearDngsWarpLosesItsRedTermOnlyToAMethodThatAligns(String method, double red)
      throws IOException {
    assertRedTerm(Format.LINEAR_DNG, method, red);
  }

  private void assertRedTerm(Format format, String method, double red) throws IOException {
    Path result = asLinearDng(dng(CorrectorTest::tiles, 1.006, format, 1), method);
    assertThat(Opcode.list(samplesOf(result), Tags.OPCODES_3).get(0).content().getDouble(4))
        .isCloseTo(red, within(red == 1 ? 0.002 : 1e-9));
  }

  /** Red lies 1.3 px from blue in the light, which makes them differ there by up to 0.16. */
  @Tag("external")
  @ParameterizedTest
  @CsvSource({"auto,LINEAR_DNG,1", "auto,LINEAR_DNG,6", "radial,DNG,1"})
  void highlightsAboveWhiteAreAlignedWithTheRest(String method, Format format, int orientation)
      throws IOException {
    Path result = asLinearDng(dng(CorrectorTest::lit, 1.008, format, orientation), method);
    Rgb above = ((RawPhoto) Photos.read(result)).tiles().aboveWhite(new Region(385, 180, 30, 1));
    for (int x = 385; x < 415; x++) {
      assertThat(above.red().get(x, 180))
          .isGreaterThan(0.2f)
          .isCloseTo(above.blue().get(x, 180), within(0.06f));
    }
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
