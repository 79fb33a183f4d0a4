package achromat.formats.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Bayer;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.formats.internal.io.Source;
import achromat.formats.internal.libraw.LibRaw;
import achromat.formats.internal.libraw.LibRawReader;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Field;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.raw.Development;
import achromat.formats.internal.raw.Opcode;
import achromat.formats.internal.raw.Raw;
import achromat.formats.internal.system.NativeDecoder;
import com.sun.jna.NativeLibrary;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Raw files, judged by LibRaw's tools, RawTherapee and darktable. */
@Tag("external")
class RawFilesTest {
  private static final String DEVELOP = "dcraw_emu -w -W -6 -g 2.4 12.92 -q 0 -Z -";
  private static final String SMALL = "-scale 32x24!";

  @TempDir Path folder;

  static Stream<Path> files() throws IOException {
    return Tools.photos("raw").filter(file -> !file.toString().endsWith(".gpr"));
  }

  /** LibRaw 0.20 does not open uncompressed tiles. */
  static Stream<TestDng> variantsThatLibRawOpens() {
    return TestDng.variants().filter(dng -> dng.predictor() > 0 || !dng.tiled());
  }

  private static Path raw(String name) {
    return Tools.SHARED.resolve("photos/raw").resolve(name);
  }

  /** LibRaw's picture, small enough that demosaicing does not matter. */
  private Pixels shownByLibRaw(Path file) throws IOException {
    Tools tools = new Tools(folder);
    String peak = file.toString().endsWith(".dng") ? "-c 0" : "-c 0.75";
    return tools.pixels(
        Files.write(folder.resolve("shown.ppm"), tools.run(DEVELOP, peak, file)), SMALL);
  }

  @ParameterizedTest
  @MethodSource("files")
  void developsToThePictureThatLibRawShows(Path file) throws IOException {
    Tools tools = new Tools(folder);
    Photo photo = Photos.read(file);
    Path result = tools.write(photo, "result." + photo.defaultFormat().extension());
    assertThat(Photos.looksLikePicture(file)).isTrue();
    assertThat(tools.text("identify -ping -format %m,%z", result)).isEqualTo("TIFF,16");
    assertThat(
            Pictures.difference(tools.pixels(result, "-auto-orient " + SMALL), shownByLibRaw(file))
                    .getAverage()
                * 255)
        .isLessThan(1);
    String facts = "exiftool -s3 -Make -Model -DateTimeOriginal";
    assertThat(tools.text(facts, result).lines())
        .containsAll(
            tools
                .text(facts, file)
                .replace("Canon Power", "Power")
                .lines()
                .filter(s -> !s.isBlank())
                .toList());
  }

  @ParameterizedTest
  @MethodSource("variantsThatLibRawOpens")
  void madeMosaicEqualsLibRaws(TestDng dng) throws IOException {
    assertMosaic(
        Files.write(folder.resolve("made.dng"), dng.file()), 0, 0, 0, (1 << dng.bits()) - 1);
  }

  /** Blackmagic's is lossy, so LibRaw reads it, with the end of its table for white. */
  @ParameterizedTest
  @CsvSource({
    "blackmagic_pocket4k.dng,0,0,512,65472",
    "canon_550d_magiclantern.dng,152,26,2056,15000"
  })
  void camerasMosaicEqualsLibRaws(String name, int left, int top, int black, int white)
      throws IOException {
    assertMosaic(Files.copy(raw(name), folder.resolve(name)), left, top, black, white);
  }

  private void assertMosaic(Path file, int left, int top, int black, int white) throws IOException {
    new Tools(folder).run("unprocessed_raw", file);
    Pixels theirs = Tools.netpbm(Files.readAllBytes(Path.of(file + ".pgm")));
    Pixels ours = ((Raw) Photos.read(file)).mosaic().samples();
    Plane expected =
        Plane.of(
            ours.region(),
            (x, y) -> {
              double stored = theirs.shorts()[(y + top) * theirs.width() + x + left] & 0xffff;
              return Math.max(0, Math.min(1, (stored - black) / (white - black)));
            });
    assertThat(
            Pictures.difference(
                    ours,
                    Pixels.wrap(ours.width(), ours.height(), 1, expected.data(), Transfer.LINEAR))
                .getMax())
        .isLessThan(0.52 / 65535);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"blackmagic_pocket4k.dng", "canon_550d_magiclantern.dng", "canon_g2_park.crw"})
  void writtenDngHasTheSameColoursInLibRaw(String name) throws IOException {
    Path written = new Tools(folder).write(Photos.read(raw(name)), "written.dng");
    assertThat(
            Pictures.difference(shownByLibRaw(written), shownByLibRaw(raw(name))).getAverage()
                * 255)
        .isLessThan(1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void libRawsMosaicColourAndOrientationEqualOurOwnReaders(int orientation) throws IOException {
    byte[] file =
        new TestDng(List.of(Bayer.values()).get(orientation % 4), 14, true, 1, false)
            .file(
                new Directory()
                    .put(Tags.ORIENTATION, Field.SHORT, orientation)
                    .put(Tags.BLACK, Field.LONG, 512));
    Raw theirs = (Raw) NativeDecoder.read(LibRawReader.class, new Source(file));
    Raw ours = (Raw) Photos.read(file, "made");
    assertThat(theirs.shot().orientation()).isEqualTo(orientation);
    assertThat(
            Pictures.difference(
                    Development.of(theirs, Workers.ONE).pixels(),
                    Development.of(ours, Workers.ONE).pixels())
                .getAverage())
        .isLessThan(1e-3);
  }

  /** Samples that are said to be signed are left to LibRaw. */
  @Test
  void aDngThatLibRawUnpacksLosesItsMarkedSitesAndIsWarnedOfToo() throws IOException {
    TestDng dng = new TestDng(Bayer.RGGB, 14, true, 1, false);
    ByteBuffer marker = ByteBuffer.allocate(8).putInt(0, dng.stored(20, 20));
    Directory fields = new Directory();
    Opcode.store(
        List.of(
            new Opcode(List.of(Opcode.FIX_BAD_CONSTANT, 0x01030000, 0), marker),
            new Opcode(List.of(Opcode.GAIN_MAP, 0x01030000, 0), TestDng.gainMap(0, 1, 2))),
        fields,
        Tags.OPCODES_1);
    Raw raw = (Raw) Photos.read(dng.file(fields.put(Tags.SAMPLE_FORMAT, Field.SHORT, 2)), "made");
    double around = -dng.stored(20, 20);
    for (int k = 0; k < 9; k++) {
      around += dng.stored(18 + k % 3 * 2, 18 + k / 3 * 2);
    }
    assertThat((raw.mosaic().samples().shorts()[20 * TestDng.WIDTH + 20] & 0xffff) / 65535.0)
        .isCloseTo(around / 8 / 16383, within(3e-3));
    assertThat(raw.warnings()).singleElement().asString().contains("before levelling");
  }

  @Test
  void aMosaicOfOblongPixelsIsRefusedAsADngForThatReason() throws IOException {
    Photo photo = Photos.read(raw("kodak_dc120_compressed.kdc"));
    assertThatThrownBy(() -> Pictures.write(photo, Format.DNG))
        .hasMessageContainingAll("square pixels", "linear DNG");
  }

  @Test
  void xTransIsDevelopedByLibRawAndUpright() throws IOException {
    double[] sites =
        "GGRGGBGGBGGRBRGRBGGGBGGRGGRGGBRBGBRG".chars().mapToDouble("RGB"::indexOf).toArray();
    Directory fields =
        new Directory()
            .put(Tags.CFA_SIZE, Field.SHORT, 6, 6)
            .put(Tags.CFA_PATTERN, Field.BYTE, sites)
            .put(Tags.ORIENTATION, Field.SHORT, 6);
    // LibRaw's X-Trans demosaicing needs 512 sites a side.
    fields
        .put(Tags.WIDTH, Field.LONG, 600)
        .put(Tags.HEIGHT, Field.LONG, 540)
        .put(Tags.STRIP_ROWS, Field.LONG, 540);
    fields
        .put(Tags.STRIP_OFFSETS, Field.LONG, 10_000)
        .put(Tags.STRIP_LENGTHS, Field.LONG, 2 * 600 * 540);
    byte[] file =
        Arrays.copyOf(
            new TestDng(Bayer.RGGB, 16, false, 0, true).file(fields), 10_000 + 2 * 600 * 540);
    for (int i = 0; i < 600 * 540; i++) {
      int colour = (int) sites[i / 600 % 6 * 6 + i % 6];
      ByteBuffer.wrap(file)
          .putShort(10_000 + 2 * i, (short) (0.2 * 65535 * new double[] {0.5, 1, 0.625}[colour]));
    }
    Photo stored = Photos.read(file, "x-trans");
    Developed photo = Development.of(stored, Workers.ONE);
    for (Plane plane :
        photo.pixels().read(new Region(200, 200, 12, 12), Transfer.LINEAR).planes()) {
      assertThat(plane.data()).containsOnly(new float[] {0.2f}, within(0.002f));
    }
    assertThat(photo.pixels().region()).isEqualTo(Region.of(540, 600));
    assertThat(photo.shot().orientation()).isEqualTo(1);
    Photo linear = Photos.read(Pictures.write(stored, Format.LINEAR_DNG), "linear");
    assertThat(linear.shot().orientation()).isEqualTo(6);
    assertThat(
            Pictures.difference(Development.of(linear, Workers.ONE).pixels(), photo.pixels())
                .getMax())
        .isLessThan(1e-3);
  }

  @ParameterizedTest
  @MethodSource("files")
  void halfAFileIsAnError(Path file) throws IOException {
    byte[] half = Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) / 2);
    assertThatThrownBy(() -> Photos.read(half, "half"))
        .hasMessageMatching("half: the file is (truncated|damaged).*");
  }

  @Test
  void libRawStaysLoadedBetweenFiles() {
    WeakReference<NativeLibrary> library = new WeakReference<>(LibRaw.LIBRARY.load());
    System.gc();
    assertThat(library.get()).isNotNull();
  }

  @Test
  void goProsFormatIsNamed() {
    assertThatThrownBy(() -> Photos.read(raw("gopro_hero7.gpr")))
        .hasMessageContaining("GoPro's GPR format");
  }
}
