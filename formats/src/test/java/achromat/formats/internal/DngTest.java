package achromat.formats.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Bayer;
import achromat.core.FileException;
import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.formats.internal.colour.CameraColour;
import achromat.formats.internal.colour.ColourMatrix;
import achromat.formats.internal.dng.DngColour;
import achromat.formats.internal.io.Source;
import achromat.formats.internal.jpeg.LosslessJpeg;
import achromat.formats.internal.jpeg.LosslessJpegWriter;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Field;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.metadata.TiffStructure;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.raw.Development;
import achromat.formats.internal.raw.DngFields;
import achromat.formats.internal.raw.Opcode;
import achromat.formats.internal.raw.Raw;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DngTest {
  private static final TestDng PLAIN = new TestDng(Bayer.GRBG, 12, true, 1, false);

  private static Raw read(byte[] file) throws FileException {
    return (Raw) Photos.read(file, "test.dng");
  }

  private static void assertSamples(Raw raw, Region size, Plane.Pattern light) {
    Pixels samples = raw.mosaic().samples();
    assertThat(samples.region()).isEqualTo(size);
    float[] expected = Plane.of(size, (x, y) -> Math.max(0, Math.min(1, light.at(x, y)))).data();
    assertThat(samples.read(0, Transfer.LINEAR, new Plane(size)).data())
        .containsExactly(expected, within(0.51f / 65535));
  }

  @ParameterizedTest
  @MethodSource("achromat.formats.internal.TestDng#variants")
  void everyStorageGivesItsSamples(TestDng dng) throws IOException {
    Raw raw = read(dng.file());
    assertThat(raw.mosaic().pattern()).isEqualTo(dng.pattern());
    assertThat(raw.warnings()).isEmpty();
    assertSamples(
        raw,
        Region.of(TestDng.WIDTH, TestDng.HEIGHT),
        (x, y) -> dng.stored(x, y) / (Math.pow(2, dng.bits()) - 1));
  }

  @Test
  void tableAndLevelsApplyFromTheActiveAreasCorner() throws IOException {
    double[] black = {100, 110, 120, 130};
    Directory levels =
        new Directory()
            .put(Tags.ACTIVE_AREA, Field.SHORT, 3, 5, 43, 65)
            .put(
                Tags.LINEARISATION,
                Field.SHORT,
                IntStream.range(0, 4000).mapToDouble(v -> Math.floorDiv(v * v, 400)).toArray())
            .put(Tags.BLACK_SIZE, Field.SHORT, 2, 2)
            .put(Tags.BLACK, Field.RATIONAL, black)
            .put(
                Tags.BLACK_BY_ROW,
                Field.SIGNED_RATIONAL,
                IntStream.range(0, 40).mapToDouble(y -> -y).toArray())
            .put(
                Tags.BLACK_BY_COLUMN,
                Field.SIGNED_RATIONAL,
                IntStream.range(0, 60).mapToDouble(x -> x).toArray())
            .put(Tags.WHITE, Field.LONG, 39_000);
    assertSamples(
        read(PLAIN.file(levels)),
        Region.of(60, 40),
        (x, y) -> {
          double linear = Math.floor(Math.pow(Math.min(3999, PLAIN.stored(x + 5, y + 3)), 2) / 400);
          return (linear - black[y % 2 * 2 + x % 2] + y - x) / (39_000 - 130 - 59);
        });
  }

  @Test
  void writtenDngHasTheSameSamplesColourAndOrientation() throws IOException {
    Raw raw =
        read(
            PLAIN.file(
                new Directory()
                    .put(Tags.ORIENTATION, Field.SHORT, 8)
                    .put(Tags.WHITE, Field.LONG, 4000)));
    Raw back = read(Pictures.write(raw, Format.DNG));
    assertThat(back.mosaic().samples().shorts()).isEqualTo(raw.mosaic().samples().shorts());
    assertThat(Development.of(back, new Workers(3)).pixels().shorts())
        .isEqualTo(Development.of(raw, Workers.ONE).pixels().shorts());
    assertThat(Development.of(back, Workers.ONE).shot().orientation()).isEqualTo(8);
  }

  @Test
  void sceneColourComesBackAndBlownHighlightsAreWhite() {
    // A camera whose channels are these mixes of linear sRGB, under light that it sees as `white`.
    double[][] mix = {{0.7, 0.25, 0.05}, {0.1, 0.8, 0.1}, {0.05, 0.25, 0.7}};
    double[] white = {0.5, 1, 0.625};
    ColourMatrix fromXyz =
        ColourMatrix.of(Arrays.stream(mix).flatMapToDouble(Arrays::stream).toArray())
            .times(ColourMatrix.SRGB_TO_XYZ.inverse());
    short[] sites = new short[400 * 20];
    for (int i = 0; i < sites.length; i++) {
      int c = Bayer.BGGR.channel(i % 400, i / 400);
      double light =
          white[c] * (i % 400 < 200 ? 0.4 * mix[c][0] + 0.2 * mix[c][1] + 0.1 * mix[c][2] : 1.5);
      sites[i] = (short) Math.round(65535 * Math.min(1, light));
    }
    Mosaic mosaic = new Mosaic(Pixels.wrap(400, 20, 1, sites, Transfer.LINEAR), Bayer.BGGR);
    Raw raw =
        new Raw(
            mosaic, new CameraColour(List.of(0.5, 1.0, 0.625), fromXyz), Metadata.NONE, List.of());
    Rgb rgb = Development.of(raw, Workers.ONE).pixels().read(Region.of(400, 20), Transfer.LINEAR);
    for (int c = 0; c < 3; c++) {
      assertThat(rgb.plane(c).crop(Region.of(190, 20)).data())
          .containsOnly(new float[] {0.4f / (1 << c)}, within(2e-4f));
      assertThat(rgb.plane(c).crop(new Region(210, 0, 190, 20)).data())
          .containsOnly(new float[] {1}, within(2e-4f));
    }
  }

  @ParameterizedTest
  @CsvSource({"0,0,1.001,0.98", "1,1,0.99,0.99", "0.5,0,0.9955,0.98"})
  void onlyWhatWasAlignedIsTakenOutOfTheDistortionOpcode(
      double redShare, double blueShare, double red, double blue) throws IOException {
    ByteBuffer warp = ByteBuffer.allocate(164).putInt(3);
    warp.putDouble(4, 1.001).putDouble(52, 0.99).putDouble(100, 0.98);
    Raw raw = read(PLAIN.file(TestDng.opcodes(Tags.OPCODES_3, Opcode.WARP_RECTILINEAR, warp)));
    Raw back = read(Pictures.write(raw.alignedBy(redShare, blueShare), Format.DNG));
    ByteBuffer kept = Opcode.list(DngFields.of(back.metadata()), Tags.OPCODES_3).get(0).content();
    assertThat(new double[] {kept.getDouble(4), kept.getDouble(52), kept.getDouble(100)})
        .containsExactly(new double[] {red, 0.99, blue}, within(1e-9));
    assertThat(Development.of(raw, Workers.ONE).warnings())
        .singleElement()
        .asString()
        .contains("not applied");
  }

  @Test
  void writtenDngKeepsNoiseBelowBlackAndTheMaskedBorder() throws IOException {
    Directory levels =
        new Directory()
            .put(Tags.BLACK, Field.LONG, 512)
            .put(Tags.ACTIVE_AREA, Field.SHORT, 4, 6, 50, 70);
    byte[] written = Pictures.write(read(PLAIN.file(levels)), Format.DNG);
    Raw back = read(written);
    short[] above = back.mosaic().samples().shorts();
    short[] below = back.belowBlack().depths().orElseThrow().shorts();
    for (int i = 0; i < above.length; i++) {
      double light = ((above[i] & 0xffff) - below[i]) / 65535.0 * (4095 - 512);
      assertThat(light).isCloseTo(PLAIN.stored(6 + i % 64, 4 + i / 64) - 512, within(0.1));
    }
    Directory samples = new TiffStructure(new Source(written)).pictures().get(1);
    assertThat(samples.numbers(Tags.ACTIVE_AREA)).containsExactly(4, 6, 50, 70);
    assertThat(samples.integer(Tags.WIDTH, 0)).isEqualTo(TestDng.WIDTH);
  }

  @Test
  void writtenDngStartsWithAPreview() throws IOException {
    byte[] written = Pictures.write(read(PLAIN.file()), Format.DNG);
    Directory first = new TiffStructure(new Source(written)).first();
    int start = first.integer(Tags.STRIP_OFFSETS, 0);
    Developed preview =
        Pictures.read(
            Arrays.copyOfRange(written, start, start + first.integer(Tags.STRIP_LENGTHS, 0)));
    assertThat(preview.pixels().region())
        .isEqualTo(Region.of(TestDng.WIDTH / 2, TestDng.HEIGHT / 2));
  }

  @Test
  void listedAndMarkedBadSitesTakeTheirNeighboursMean() throws IOException {
    // One point, and a rectangle one column wide.
    ByteBuffer list = ByteBuffer.allocate(36);
    IntStream.of(0, 1, 1, 10, 20, 30, 40, 31, 41).forEach(list::putInt);
    Raw listed = read(PLAIN.file(TestDng.opcodes(Tags.OPCODES_1, Opcode.FIX_BAD_LIST, list)));
    ByteBuffer marker = ByteBuffer.allocate(8).putInt(PLAIN.stored(20, 10));
    Raw marked = read(PLAIN.file(TestDng.opcodes(Tags.OPCODES_1, Opcode.FIX_BAD_CONSTANT, marker)));
    assertMended(listed, 20, 10);
    assertMended(listed, 40, 30);
    assertMended(marked, 20, 10);
    assertThat(listed.warnings()).isEmpty();
  }

  private static void assertMended(Raw raw, int x, int y) {
    int around =
        IntStream.range(0, 9).map(k -> PLAIN.stored(x + k % 3 * 2 - 2, y + k / 3 * 2 - 2)).sum();
    float value = raw.mosaic().samples().read(0, Transfer.LINEAR, new Plane(raw.frame())).get(x, y);
    assertThat(value).isCloseTo((around - PLAIN.stored(x, y)) / 8f / 4095, within(1e-4f));
  }

  /** Half way between two lights, counted in mireds, the camera's matrix is half way too. */
  @Test
  void whiteGivenAsAChromaticityUsesBothCalibrations() throws IOException {
    // A black body at 3969 K, between illuminant A's 2856 K and D65's 6504 K.
    double x = 0.3819;
    double y = 0.3777;
    Directory fields =
        new Directory()
            .put(Tags.COLOUR_MATRIX_1, Field.SIGNED_RATIONAL, 0.8, 0, 0, 0, 1, 0, 0, 0, 1.2)
            .put(Tags.COLOUR_MATRIX_2, Field.SIGNED_RATIONAL, 0.4, 0, 0, 0, 1, 0, 0, 0, 0.6)
            .put(Tags.ILLUMINANT_1, Field.SHORT, 17)
            .put(Tags.ILLUMINANT_2, Field.SHORT, 21)
            .put(Tags.WHITE_XY, Field.RATIONAL, x, y);
    List<Double> neutral = DngColour.of(fields, new ArrayList<>()).neutral();
    assertThat(neutral.get(0)).isCloseTo(0.6 * x / y, within(0.004));
    assertThat(neutral.get(2)).isCloseTo(0.9 * (1 - x - y) / y, within(0.004));
  }

  @Test
  void jpegXlCompressionIsNamedWithARemedy() {
    assertThatThrownBy(
            () -> read(PLAIN.file(new Directory().put(Tags.COMPRESSION, Field.SHORT, 52546))))
        .hasMessageContainingAll("JPEG XL", "DNG Converter");
  }

  @Property(tries = 60, seed = "15")
  void losslessJpegComesBackExactly(
      @ForAll @IntRange(min = 1, max = 40) int width,
      @ForAll @IntRange(min = 1, max = 20) int height,
      @ForAll @IntRange(min = 1, max = 3) int channels,
      @ForAll @IntRange(max = 16) int bits) {
    SplittableRandom random = new SplittableRandom(width);
    short[] samples = new short[width * height * channels];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (short) (random.nextInt(9) == 0 ? 32768 : random.nextInt(1 << bits));
    }
    byte[] coded = new LosslessJpegWriter().encode(samples.clone(), width, height, channels);
    assertThat(LosslessJpeg.decode(coded)).isEqualTo(samples);
  }

  @Test
  void everyTruncationIsAnError() throws IOException {
    byte[] file = Pictures.write(read(PLAIN.file()), Format.DNG);
    for (int length = 8; length < file.length; length += length < 2000 ? 7 : 97) {
      byte[] part = Arrays.copyOf(file, length);
      assertThatThrownBy(() -> read(part)).hasMessage("test.dng: the file is truncated");
    }
  }
}
