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
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
                    .put(Tags.BLACK, Field.LONG, 200)));
    Raw back = read(Pictures.write(raw, Format.DNG));
    assertThat(back.mosaic().samples().shorts()).isEqualTo(raw.mosaic().samples().shorts());
    assertThat(back.develop(new Workers(3)).pixels().shorts())
        .isEqualTo(raw.develop(Workers.ONE).pixels().shorts());
    assertThat(back.develop(Workers.ONE).shot().orientation()).isEqualTo(8);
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
    Rgb rgb = raw.develop(Workers.ONE).pixels().read(Region.of(400, 20), Transfer.LINEAR);
    for (int c = 0; c < 3; c++) {
      assertThat(rgb.plane(c).crop(Region.of(190, 20)).data())
          .containsOnly(new float[] {0.4f / (1 << c)}, within(2e-4f));
      assertThat(rgb.plane(c).crop(new Region(210, 0, 190, 20)).data())
          .containsOnly(new float[] {1}, within(2e-4f));
    }
  }

  @Test
  void alignedMosaicKeepsTheDistortionOpcodeWithoutItsColour() throws IOException {
    ByteBuffer warp =
        ByteBuffer.allocate(4 + 16 + 164)
            .putInt(1)
            .putInt(1)
            .putInt(0x01030000)
            .putInt(0)
            .putInt(164)
            .putInt(3);
    warp.putDouble(24, 1.001).putDouble(72, 0.99).putDouble(120, 0.98);
    Raw raw =
        read(
            PLAIN.file(
                new Directory().put(Tags.OPCODES_3, Field.of(Field.UNDEFINED, warp.array()))));
    Raw back = read(Pictures.write(raw.withMosaic(raw.mosaic()), Format.DNG));
    ByteBuffer kept = ByteBuffer.wrap(DngFields.of(back.metadata()).bytes(Tags.OPCODES_3));
    assertThat(List.of(kept.getDouble(24), kept.getDouble(72), kept.getDouble(120)))
        .containsOnly(0.99);
    assertThat(raw.develop(Workers.ONE).warnings())
        .singleElement()
        .asString()
        .contains("not applied");
  }

  @Test
  void everyTruncationIsAnError() throws IOException {
    byte[] file = Pictures.write(read(PLAIN.file()), Format.DNG);
    for (int length = 8; length < file.length; length += 7) {
      byte[] part = Arrays.copyOf(file, length);
      assertThatThrownBy(() -> read(part)).hasMessage("test.dng: the file is truncated");
    }
  }
}
