package achromat.formats.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Bayer;
import achromat.core.ColourSpace;
import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.RawLook;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.Srgb;
import achromat.formats.internal.colour.CameraColour;
import achromat.formats.internal.colour.ColourMatrix;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Field;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.metadata.Metadata.Kind;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.Turning;
import achromat.formats.internal.photo.WriteOptions;
import achromat.formats.internal.raw.Development;
import achromat.formats.internal.raw.DngFields;
import achromat.formats.internal.raw.LinearRaw;
import achromat.formats.internal.raw.Opcode;
import achromat.formats.internal.raw.Raw;
import achromat.formats.internal.raw.Restoration;
import achromat.formats.internal.raw.Sites;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What becomes of a sensor's light in a linear DNG and in finished pictures. */
class RawColourTest {
  private static final Region FRAME = Region.of(320, 200);
  private static final List<Double> NEUTRAL = List.of(0.5, 1.0, 0.625);

  /** From linear sRGB to this camera's balanced colours. */
  private static final ColourMatrix MIX =
      ColourMatrix.of(0.7, 0.25, 0.05, 0.1, 0.8, 0.1, 0.05, 0.25, 0.7);

  /** A scene in linear sRGB, which may be brighter and more vivid than sRGB holds. */
  private interface Scene {
    double[] at(int x, int y);
  }

  private static Scene flat(double... colour) {
    return (x, y) -> colour;
  }

  private static Raw shoot(Scene scene, double noise, Directory fields) {
    SplittableRandom random = new SplittableRandom(1);
    Sites sites = new Sites(FRAME.width(), FRAME.height());
    for (int i = 0; i < FRAME.width() * FRAME.height(); i++) {
      int x = i % FRAME.width();
      int y = i / FRAME.width();
      int c = Bayer.GBRG.channel(x, y);
      sites.put(
          i,
          (float)
              (65535
                  * (NEUTRAL.get(c) * MIX.apply(scene.at(x, y))[c]
                      + noise * random.nextGaussian())));
    }
    CameraColour colour = new CameraColour(NEUTRAL, MIX.times(ColourMatrix.SRGB_TO_XYZ.inverse()));
    return new Raw(
        sites.mosaic(Bayer.GBRG),
        sites.belowBlack(),
        colour,
        DngFields.with(Metadata.NONE, fields),
        List.of());
  }

  private static LinearRaw unchanged(Raw raw) {
    Pixels flat = Development.of(raw, Workers.ONE).pixels();
    return Restoration.from(raw, flat, Workers.ONE).of(flat);
  }

  @Test
  void aNoisyDngReadsTheSameOnSeveralThreads(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("dark.dng");
    Raw shot = shoot(flat(1e-3, 1e-3, 1e-3), 3e-3, new Directory());
    Photos.write(shot, file, WriteOptions.of(Format.DNG), Workers.ONE);

    Raw alone = (Raw) Photos.read(file);
    Raw together = (Raw) Photos.read(file, new Workers(3));

    assertThat(together.belowBlack().deepest())
        .isPositive()
        .isEqualTo(alone.belowBlack().deepest());
    assertThat(together.raised().samples().shorts()).isEqualTo(alone.raised().samples().shorts());
  }

  /** The mean of each balanced channel. */
  private static double[] means(LinearRaw raw) {
    double[] means = new double[3];
    short[] samples = raw.samples().shorts();
    for (int i = 0; i < samples.length; i++) {
      means[i % 3] +=
          3.0
              * ((samples[i] & 0xffff) - raw.black())
              / (65535 - raw.black())
              / samples.length
              / NEUTRAL.get(i % 3);
    }
    return means;
  }

  private static Developed finished(Raw raw, RawLook look, ColourSpace space) throws IOException {
    WriteOptions options =
        new WriteOptions(Format.TIFF, OptionalInt.empty(), Optional.empty(), false, look, space);
    return Pictures.read(Pictures.write(raw, options, Workers.ONE, new ArrayList<>()));
  }

  private static float[] stored(Developed photo, int x, int y) {
    Rgb pixel = photo.pixels().read(new Region(x, y, 1, 1), photo.pixels().transfer());
    return new float[] {pixel.red().get(x, y), pixel.green().get(x, y), pixel.blue().get(x, y)};
  }

  /** An ordinary colour, two outside sRGB, a red past white, and a grey whose green has clipped. */
  @ParameterizedTest
  @CsvSource({"0.4,0.2,0.1", "-0.1,0.5,0.4", "0.3,-0.04,0.9", "2,0.3,0.1", "1.5,1.5,1.5", "9,9,9"})
  void aLinearResultHoldsAllThatTheSensorRecorded(double red, double green, double blue) {
    double[] expected = MIX.apply(red, green, blue);
    Arrays.setAll(expected, c -> Math.min(expected[c], 1 / NEUTRAL.get(c)));
    assertThat(means(unchanged(shoot(flat(red, green, blue), 0, new Directory()))))
        .containsExactly(expected, within(2e-4));
  }

  @Test
  void aNoisyShadowKeepsItsMeanWhateverAMethodMakesOfItsNoise() {
    Raw raw = shoot(flat(5e-4, 5e-4, 5e-4), 1.2e-3, new Directory());
    Pixels flat = Development.of(raw, Workers.ONE).pixels();
    Pixels black = flat.blank(Depth.SHORT);
    assertThat(means(unchanged(raw))).containsOnly(new double[] {5e-4}, within(4e-5));
    assertThat(means(Restoration.from(raw, flat, Workers.ONE).of(black)))
        .containsOnly(new double[] {5e-4}, within(1e-4));
  }

  @Test
  void aFringeThatWasTooBrightAndVividForSrgbDoesNotComeBack() {
    Raw violet = shoot(flat(0.5, -0.1, 1.8), 0, new Directory());
    Pixels grey =
        Development.of(shoot(flat(0.1, 0.1, 0.1), 0, new Directory()), Workers.ONE).pixels();
    LinearRaw result =
        Restoration.from(violet, Development.of(violet, Workers.ONE).pixels(), Workers.ONE)
            .of(grey);
    assertThat(means(result)).containsOnly(new double[] {0.1}, within(0.003));
  }

  @Test
  void gainMapsEvenOutEachColoursShadingOnce() {
    Directory maps =
        TestDng.opcodes(
            Tags.OPCODES_2,
            Opcode.GAIN_MAP,
            IntStream.range(0, 4)
                .mapToObj(site -> TestDng.gainMap(site, 1, site == 2 ? 3 : 2))
                .toArray(ByteBuffer[]::new));
    Scene shaded =
        (x, y) -> {
          double across = (x + 0.5) / FRAME.width();
          return MIX.inverse()
              .apply(0.3 / (1 + 2 * across), 0.3 / (1 + across), 0.3 / (1 + across));
        };
    Raw raw = shoot(shaded, 0, maps);
    for (Developed photo :
        List.of(Development.of(raw, Workers.ONE), Development.of(unchanged(raw), Workers.ONE))) {
      assertThat(photo.warnings()).isEmpty();
      for (Plane plane : photo.pixels().read(FRAME, Transfer.LINEAR).planes()) {
        assertThat(plane.data()).containsOnly(new float[] {0.3f}, within(1e-3f));
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void aFinishedPicturesProfileGivesTheScenesColour(ColourSpace space) throws IOException {
    // Outside sRGB only where the space has room for it.
    double[] colour = {space == ColourSpace.SRGB ? 0.05 : -0.1, 0.5, 0.3};
    Developed photo = finished(shoot(flat(colour), 0, new Directory()), RawLook.FLAT, space);
    float[] xyz =
        new ICC_ColorSpace(ICC_Profile.getInstance(photo.metadata().get(Kind.ICC).orElseThrow()))
            .toCIEXYZ(stored(photo, 99, 99));
    // Lindbloom's matrix from sRGB to XYZ under D50.
    double[] expected =
        ColourMatrix.of(
                0.43607, 0.38506, 0.14308, 0.22250, 0.71688, 0.06062, 0.01393, 0.09710, 0.71417)
            .apply(colour);
    assertThat(new double[] {xyz[0], xyz[1], xyz[2]}).containsExactly(expected, within(2e-3));
  }

  @Test
  void theNaturalLookCropsBrightensAndRollsOffToANeutralWhite() throws IOException {
    Directory fields =
        new Directory()
            .put(Tags.CROP_ORIGIN, Field.LONG, 10, 5)
            .put(Tags.CROP_SIZE, Field.LONG, 301, 190)
            .put(Tags.BASELINE_EXPOSURE, Field.SIGNED_RATIONAL, 1);
    // A grey wedge of 30 columns a stop, with 0.055 in the crop's column 150.
    Scene wedge =
        (x, y) ->
            DoubleStream.generate(() -> 0.055 * Math.pow(2, (x - 160) / 30.0)).limit(3).toArray();
    Developed photo = finished(shoot(wedge, 0, fields), RawLook.NATURAL, ColourSpace.SRGB);
    assertThat(photo.pixels().region()).isEqualTo(Region.of(301, 190));
    assertThat(stored(photo, 150, 90))
        .containsOnly(new float[] {Srgb.encode(0.2f)}, within(0.005f));
    for (int x = 10; x < 290; x += 10) {
      assertThat(stored(photo, x, 90)[1]).isGreaterThan(stored(photo, x - 10, 90)[1]);
      assertThat(stored(photo, x, 90))
          .containsOnly(new float[] {stored(photo, x, 90)[1]}, within(0.004f));
    }
    // Green clips in column 275. The step there is far gentler than at middle grey.
    assertThat(stored(photo, 280, 90)[1] - stored(photo, 270, 90)[1])
        .isLessThan((stored(photo, 160, 90)[1] - stored(photo, 150, 90)[1]) / 4);
    assertThat(stored(photo, 300, 90)).containsOnly(new float[] {1}, within(1e-3f));
  }

  @ParameterizedTest
  @CsvSource({"1,0", "2,2", "3,5", "4,3", "5,0", "6,3", "7,5", "8,2"})
  void turningPutsTheRightCornerFirstAndCanBeUndone(int orientation, byte first) {
    Pixels stored = Pixels.wrap(3, 2, 1, new byte[] {0, 1, 2, 3, 4, 5}, Transfer.SRGB);
    Pixels shown = Turning.upright(stored, orientation);
    assertThat(shown.bytes()[0]).isEqualTo(first);
    assertThat(Turning.back(shown, orientation).bytes()).isEqualTo(stored.bytes());
  }
}
