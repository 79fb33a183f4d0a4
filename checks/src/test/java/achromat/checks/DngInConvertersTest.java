package achromat.checks;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Bayer;
import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.Srgb;
import achromat.formats.internal.Photos;
import achromat.formats.internal.colour.CameraColour;
import achromat.formats.internal.colour.ColourMatrix;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Field;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.metadata.TiffBuilder;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.WriteOptions;
import achromat.formats.internal.raw.Development;
import achromat.formats.internal.raw.Raw;
import achromat.formats.internal.raw.RawPhoto;
import achromat.formats.internal.tiff.TiffBlocks;
import achromat.pipeline.Corrector;
import achromat.pipeline.Findings;
import achromat.pipeline.Method;
import achromat.pipeline.internal.Settings;
import achromat.pipeline.internal.method.Methods;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Both kinds of DNG, as {@code auto} writes them, in three raw converters at neutral settings. */
@Tag("external")
class DngInConvertersTest {
  private static final String DCRAW = "dcraw_emu";
  private static final String RAWTHERAPEE = "rawtherapee";
  private static final String DARKTABLE = "darktable";
  private static final List<String> ALL = List.of(DCRAW, RAWTHERAPEE, DARKTABLE);
  private static final ColourMatrix FROM_XYZ =
      ColourMatrix.of(0.7, -0.1, -0.1, -0.4, 1.2, 0.2, -0.1, 0.2, 0.6);

  @TempDir Path folder;

  /**
   * A width and a height are given where darktable cannot judge the original: it refuses
   * Blackmagic's file, and takes an RW2's white level and crop from a table of its own, with no way
   * to turn that off. Its render is then held to RawTherapee's colour, and to the size that the
   * DNG's default crop or LibRaw states.
   */
  @ParameterizedTest
  @CsvSource({
    "photos/raw/blackmagic_pocket4k.dng,4096,2160",
    "photos/raw/canon_550d_magiclantern.dng,0,0",
    "photos/raw/canon_g2_park.crw,0,0",
    "photos/raw/canon_s40_box.crw,0,0",
    "faults/files/canon_masked_border.dng,0,0",
    "faults/files/makers_alignment.dng,0,0",
    "faults/files/noisy_shadow.dng,0,0",
    "faults/files/pentax.dng,0,0",
    "faults/files/white_xy.dng,0,0",
    "faults/files/known_camera.rw2,3664,2754",
    "faults/files/newer_camera.rw2,3664,2754",
    "faults/files/glint_dim.rw2,3664,2754",
    "faults/files/glint_bright.rw2,3664,2754"
  })
  void aDngRendersAsItsOriginalDoes(String name, int width, int height) throws IOException {
    Path original = Programs.SHARED.resolve(name);
    List<Path> results = List.of(folder.resolve("mosaic.dng"), folder.resolve("linear.dng"));
    // A method that changes one site, so that the result is never a mere copy.
    Corrector.builder().method(new OneSiteMore()).build().correct(original, results.get(0));
    Corrector.builder().linearDng(true).build().correct(original, results.get(1));
    Map<String, Look> expected = looks(original, width == 0 ? ALL : List.of(DCRAW, RAWTHERAPEE));
    expected.putIfAbsent(
        DARKTABLE,
        new Look(
            Objects.requireNonNull(expected.get(RAWTHERAPEE)).means(), Region.of(width, height)));
    results.forEach(result -> assertLooks(result, expected));
  }

  @Test
  void aLinearFileRendersAsItsOriginalDoes() throws IOException {
    Path original = Programs.SHARED.resolve("photos/raw/canon_6d_lossy_linear.dng");
    assertLooks(linearDng(original), looks(original, ALL));
  }

  /** It can only become a linear DNG. RawTherapee and darktable both refuse the original. */
  @Test
  void aMosaicOfOblongPixelsRendersAsItsOriginalDoesInLibRaw() throws IOException {
    Path original = Programs.SHARED.resolve("photos/raw/kodak_dc120_compressed.kdc");
    Look own = look(DCRAW, original);
    // darktable gives green a gain of 1, and the others the strongest channel, which here is red.
    double gain = ((RawPhoto) Photos.read(original)).colour().gain(1);
    List<Double> darker =
        own.means().stream()
            .map(mean -> 255.0 * Srgb.encode((float) (Srgb.decode((float) (mean / 255)) / gain)))
            .toList();
    assertLooks(
        linearDng(original),
        Map.of(DCRAW, own, RAWTHERAPEE, own, DARKTABLE, new Look(darker, own.size())));
  }

  @Test
  void anXTransFileRendersAsItsOriginalDoes() throws IOException {
    double[] colours =
        "GGRGGBGGBGGRBRGRBGGGBGGRGGRGGBRBGBRG".chars().mapToDouble("RGB"::indexOf).toArray();
    double[] light = {0.15, 0.22, 0.08};
    ByteBuffer sites = ByteBuffer.allocate(2 * 600 * 540);
    for (int y = 0; y < 540; y++) {
      for (int x = 0; x < 600; x++) {
        double shade = 1 + 0.5 * Math.tanh(3 * Math.sin(x / 17.0) * Math.sin(y / 13.0));
        sites.putShort((short) (16383 * shade * light[(int) colours[y % 6 * 6 + x % 6]]));
      }
    }
    TiffBuilder builder = new TiffBuilder(ByteOrder.BIG_ENDIAN);
    Directory fields =
        new Directory()
            .put(Tags.SUBFILE_TYPE, Field.LONG, 0)
            .put(Tags.WIDTH, Field.LONG, 600)
            .put(Tags.HEIGHT, Field.LONG, 540)
            .put(Tags.BITS, Field.SHORT, 16)
            .put(Tags.COMPRESSION, Field.SHORT, 1)
            .put(Tags.PHOTOMETRIC, Field.SHORT, TiffBlocks.CFA)
            .put(Tags.CHANNELS, Field.SHORT, 1)
            .put(Tags.MAKE, Field.of("Test"))
            .put(Tags.MODEL, Field.of("X-Trans"))
            .put(Tags.STRIP_ROWS, Field.LONG, 540)
            .put(Tags.STRIP_OFFSETS, Field.LONG, builder.add(sites.array()))
            .put(Tags.STRIP_LENGTHS, Field.LONG, sites.capacity())
            .put(Tags.DNG_VERSION, Field.BYTE, 1, 4, 0, 0)
            .put(Tags.CFA_SIZE, Field.SHORT, 6, 6)
            .put(Tags.CFA_PATTERN, Field.BYTE, colours)
            .put(Tags.WHITE, Field.LONG, 16383)
            .put(Tags.COLOUR_MATRIX_1, Field.SIGNED_RATIONAL, FROM_XYZ.values())
            .put(Tags.ILLUMINANT_1, Field.SHORT, 21)
            .put(Tags.NEUTRAL, Field.RATIONAL, 0.5, 1, 0.6);
    Path original = Files.write(folder.resolve("x-trans.dng"), builder.finish(fields));
    assertLooks(linearDng(original), looks(original, ALL));
  }

  private Path linearDng(Path original) throws IOException {
    Path result = folder.resolve("linear.dng");
    Corrector.builder().linearDng(true).build().correct(original, result);
    assertThat(Files.mismatch(original, result)).isNotNegative();
    return result;
  }

  /** A render's mean colour, in levels of 255, and its size. */
  private record Look(List<Double> means, Region size) {}

  private Look look(String converter, Path raw) {
    Pixels shown = render(converter, raw, 0);
    return new Look(Arrays.stream(means(shown)).boxed().toList(), shown.region());
  }

  private Map<String, Look> looks(Path raw, List<String> converters) {
    return new HashMap<>(
        converters.parallelStream()
            .collect(toMap(converter -> converter, converter -> look(converter, raw))));
  }

  private void assertLooks(Path result, Map<String, Look> expected) {
    Map<String, Look> shown = looks(result, ALL);
    for (String converter : ALL) {
      Look got = Objects.requireNonNull(shown.get(converter));
      Look wanted = Objects.requireNonNull(expected.get(converter));
      String name = result.getFileName() + " in " + converter + ": " + got + ", not " + wanted;
      for (int c = 0; c < 3; c++) {
        assertThat(got.means().get(c)).as(name).isCloseTo(wanted.means().get(c), within(3.0));
      }
      assertThat(got.size()).as(name).isEqualTo(wanted.size());
    }
  }

  /** {@code auto}'s alignment, and a change to one site. */
  private static final class OneSiteMore implements Method {
    private final Method auto = Methods.create(new Settings());

    @Override
    public Findings correct(Pixels source, Pixels target, Workers workers) {
      return auto.correct(source, target, workers);
    }

    @Override
    public RawStep correct(Mosaic mosaic, Workers workers) {
      RawStep step = auto.correct(mosaic, workers);
      Pixels aligned = step.mosaic().samples();
      short[] sites = aligned.shorts().clone();
      sites[0] ^= 64;
      Pixels changed = Pixels.wrap(aligned.width(), aligned.height(), 1, sites, Transfer.LINEAR);
      return new RawStep(new Mosaic(changed, mosaic.pattern()), step.findings(), step.rest());
    }
  }

  /** Stripes in a sky in which only red and blue have not clipped. */
  @ParameterizedTest
  @ValueSource(strings = {DCRAW, RAWTHERAPEE})
  void pulledDownTwoStopsALinearDngShowsItsOriginalsHighlights(String converter)
      throws IOException {
    List<Double> neutral = List.of(0.5, 1.0, 0.6);
    Plane sites =
        Plane.of(
            Region.of(400, 300),
            (x, y) ->
                Math.min(
                    1,
                    neutral.get(Bayer.RGGB.channel(x, y))
                        * (y > 200 ? 0.2 : 1.35 + 0.25 * Math.sin(x / 9.0))));
    Path original = folder.resolve("original.dng");
    Photos.write(
        new Raw(
            new Mosaic(Pixels.wrap(400, 300, 1, sites.data(), Transfer.LINEAR), Bayer.RGGB),
            new CameraColour(neutral, FROM_XYZ),
            Metadata.NONE,
            List.of()),
        original,
        WriteOptions.of(Format.DNG),
        Workers.ONE);
    Corrector.builder().linearDng(true).build().correct(original, folder.resolve("linear.dng"));
    Region row = new Region(20, 100, 360, 1);
    float[] expected =
        render(converter, original, -2).read(0, Transfer.SRGB, new Plane(row)).data();
    float[] shown =
        render(converter, folder.resolve("linear.dng"), -2)
            .read(0, Transfer.SRGB, new Plane(row))
            .data();
    assertThat(expected[71 - 20] - expected[42 - 20]).isGreaterThan(0.04f);
    assertThat(shown).containsExactly(expected, within(2f / 255));
  }

  private static double[] means(Pixels picture) {
    double[] means = new double[3];
    byte[] samples = picture.bytes();
    for (int i = 0; i < samples.length; i++) {
      means[i % 3] += 3.0 * (samples[i] & 0xff) / samples.length;
    }
    return means;
  }

  /** With {@code stops} below 0, highlights are recovered too. */
  private Pixels render(String converter, Path raw, int stops) {
    try {
      Programs programs = new Programs(Files.createTempDirectory(folder, converter));
      Path result = programs.home().resolve("result.tif");
      switch (converter) {
        case DCRAW ->
            programs.run(
                "dcraw_emu -w -W -q 2 -g 2.4 12.92 -T",
                stops < 0 ? "-H 2 -b 0.5 -Z" : "-Z",
                result,
                raw);
        case RAWTHERAPEE -> {
          // It trims four pixels off a demosaiced picture unless it is told not to.
          Path settings =
              Files.write(
                  programs.home().resolve("neutral.pp3"),
                  List.of(
                      "[RAW Bayer]",
                      "Border=0",
                      "Method=rcd",
                      "[RAW X-Trans]",
                      "Border=0",
                      "[Exposure]",
                      "Compensation=" + stops,
                      "[HLRecovery]",
                      "Enabled=" + (stops < 0),
                      "Method=Blend"));
          programs.run("rawtherapee-cli -q -t -b8 -p", settings, "-o", result, "-c", raw);
        }
        default ->
            programs.run(
                "darktable-cli",
                raw,
                result,
                "--apply-custom-presets false --core --disable-opencl --conf plugins/darkroom/workflow=none",
                "--conf plugins/imageio/format/tiff/compress=0 --conf write_sidecar_files=never");
      }
      return Development.of(Photos.read(result), Workers.ONE).pixels();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
