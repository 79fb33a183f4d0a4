package achromat.formats.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Bayer;
import achromat.core.ColourSpace;
import achromat.core.Depth;
import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.RawLook;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.formats.internal.io.Source;
import achromat.formats.internal.libraw.LibRawReader;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Field;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.photo.WriteOptions;
import achromat.formats.internal.raw.Development;
import achromat.formats.internal.raw.Raw;
import achromat.formats.internal.raw.RawPhoto;
import achromat.formats.internal.system.NativeDecoder;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files of shared/faults, with the right values that its README gives. */
@Tag("external")
class FaultFilesTest {
  @TempDir Path folder;

  private static Path file(String name) {
    return Tools.SHARED.resolve("faults/files").resolve(name);
  }

  private static Pixels developed(String name) throws FileException {
    return Development.of(Photos.read(file(name)), Workers.all()).pixels();
  }

  @ParameterizedTest
  @CsvSource({"iphone_hdr.heic,5712,4284", "thumbnail_first.tif,400,272"})
  void theWholePictureIsRead(String name, int width, int height) throws IOException {
    assertThat(developed(name).region()).isEqualTo(Region.of(width, height));
  }

  @ParameterizedTest
  @ValueSource(strings = {"no_end_marker.jpg", "padded.jpg"})
  void anUntidyJpegHasTheIntactOnesPixels(String name) throws IOException {
    assertThat(developed(name).bytes()).isEqualTo(developed("intact.jpg").bytes());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void greyUnderLightGivenAsAChromaticityIsNeutral(boolean linear) throws IOException {
    Photo photo = Photos.read(file("white_xy.dng"));
    if (linear) {
      photo = Photos.read(Pictures.write(photo, Format.LINEAR_DNG), "linear");
    }
    assertThat(photo.warnings()).isEmpty();
    Rgb grey =
        Development.of(photo, Workers.ONE).pixels().read(new Region(150, 100, 1, 1), Transfer.SRGB);
    assertThat(List.of(grey.red(), grey.blue()))
        .allSatisfy(
            plane ->
                assertThat(plane.data()[0]).isCloseTo(grey.green().data()[0], within(0.5f / 255)));
  }

  @Test
  void aNoisyShadowKeepsItsMeanInADng() throws IOException {
    Path written = new Tools(folder).write(Photos.read(file("noisy_shadow.dng")), "written.dng");
    new Tools(folder).run("unprocessed_raw", written);
    Pixels sites = Tools.netpbm(Files.readAllBytes(Path.of(written + ".pgm")));
    int black = Integer.parseInt(new Tools(folder).text("exiftool -s3 -BlackLevel", written));
    double[] means = new double[4];
    for (int i = 0; i < sites.shorts().length; i++) {
      means[i / sites.width() % 2 * 2 + i % 2] +=
          4.0
              * ((sites.shorts()[i] & 0xffff) - black)
              * (16383 - 512)
              / (65535 - black)
              / sites.shorts().length;
    }
    assertThat(means).containsExactly(new double[] {8 * 0.5, 8, 8, 8 * 0.65}, within(0.25));
  }

  @Test
  void onlyAnUnknownCameraIsWarnedOf() throws IOException {
    assertThat(Photos.read(file("newer_camera.rw2")).warnings())
        .singleElement()
        .asString()
        .contains("does not know this camera", "install a newer LibRaw");
    assertThat(Photos.read(file("known_camera.rw2")).warnings()).isEmpty();
  }

  @Test
  void anRw2LosesItsDeadSitesAndKeepsItsExif() throws IOException {
    Raw raw = (Raw) Photos.read(file("known_camera.rw2"));
    assertThat(raw.mosaic().samples().shorts()).doesNotContain((short) 0);
    assertThat(raw.belowBlack().deepest()).isZero();
    Tools tools = new Tools(folder);
    String facts =
        "exiftool -s -ExifIFD:all -XResolution -Panasonic:all --*Offset* --ColorSpace --Interop*";
    assertThat(tools.text(facts, tools.write(raw, "written.tif")).lines())
        .containsAll(tools.text(facts, file("known_camera.rw2")).lines().toList());
  }

  @Test
  void aGlintDoesNotChangeTheExposure() throws IOException {
    assertThat(
            Pictures.difference(developed("glint_dim.rw2"), developed("glint_bright.rw2"))
                .getAverage())
        .isLessThan(1e-5);
  }

  /** The sensor clips at 3600 of the 4095 that its file states. */
  @ParameterizedTest
  @CsvSource({"30,4095", "2000,3600"})
  void sitesThatClipEarlyAreWhiteAndOnlyManyChangeTheExposure(int clipped, int white) {
    int count = 300 * 300;
    Directory fields =
        new Directory()
            .put(Tags.WIDTH, Field.LONG, 300)
            .put(Tags.HEIGHT, Field.LONG, 300)
            .put(Tags.STRIP_ROWS, Field.LONG, 300)
            .put(Tags.WHITE, Field.LONG, 4095)
            .put(Tags.STRIP_OFFSETS, Field.LONG, 10_000)
            .put(Tags.STRIP_LENGTHS, Field.LONG, 2 * count);
    byte[] file =
        Arrays.copyOf(new TestDng(Bayer.RGGB, 16, false, 0, true).file(fields), 10_000 + 2 * count);
    for (int i = 0; i < count; i++) {
      ByteBuffer.wrap(file).putShort(10_000 + 2 * i, (short) (i < clipped ? 3600 : 900));
    }
    short[] sites =
        ((Raw) NativeDecoder.read(LibRawReader.class, new Source(file)))
            .mosaic()
            .samples()
            .shorts();
    assertThat(sites[0] & 0xffff).isEqualTo(65535);
    assertThat(sites[count - 1] / 65535.0).isCloseTo(900.0 / white, within(1e-4));
  }

  /** LibRaw knows some cameras' bare dumps by their length: this is an AVT F-145C's. */
  @Test
  void aRawFileWithNoHeaderIsLeftToLibRaw() throws IOException {
    byte[] dump = new byte[1392 * 1040];
    Arrays.fill(dump, (byte) 70);
    assertThat(((RawPhoto) Photos.read(dump, "dump.raw")).frame()).isEqualTo(Region.of(1392, 1040));
  }

  @ParameterizedTest
  @EnumSource
  void libtiffReadsACompressedTiff(Depth depth) throws IOException {
    Pixels pixels = Pictures.waves(400, 300, 3, depth);
    Path file = folder.resolve("small.tif");
    Photos.write(
        Developed.of(pixels),
        file,
        new WriteOptions(
            Format.TIFF,
            OptionalInt.empty(),
            Optional.empty(),
            true,
            RawLook.FLAT,
            ColourSpace.SRGB),
        Workers.ONE);
    assertThat(Pictures.difference(new Tools(folder).pixels(file, "-alpha off"), pixels).getMax())
        .isLessThan(1e-4);
  }
}
