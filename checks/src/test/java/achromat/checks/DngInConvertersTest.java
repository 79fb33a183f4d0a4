package achromat.checks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Bayer;
import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.formats.internal.Photos;
import achromat.formats.internal.colour.CameraColour;
import achromat.formats.internal.colour.ColourMatrix;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.WriteOptions;
import achromat.formats.internal.raw.Development;
import achromat.formats.internal.raw.Raw;
import achromat.pipeline.Corrector;
import achromat.pipeline.Findings;
import achromat.pipeline.Method;
import achromat.pipeline.internal.Settings;
import achromat.pipeline.internal.method.Methods;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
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

  @TempDir Path folder;

  /**
   * The last column says whether darktable opens the original with no table of its own. It takes an
   * RW2's white level and crop from one, with no way to turn that off, and refuses Blackmagic's
   * file.
   */
  @ParameterizedTest
  @CsvSource({
    "photos/raw/blackmagic_pocket4k.dng,false",
    "photos/raw/canon_550d_magiclantern.dng,true",
    "photos/raw/canon_g2_park.crw,true",
    "photos/raw/canon_s40_box.crw,true",
    "faults/files/canon_masked_border.dng,true",
    "faults/files/makers_alignment.dng,true",
    "faults/files/noisy_shadow.dng,true",
    "faults/files/pentax.dng,true",
    "faults/files/white_xy.dng,true",
    "faults/files/known_camera.rw2,false",
    "faults/files/newer_camera.rw2,false",
    "faults/files/glint_dim.rw2,false",
    "faults/files/glint_bright.rw2,false"
  })
  void aDngRendersAsItsOriginalDoes(String name, boolean inDarktable) throws IOException {
    Path original = Programs.SHARED.resolve(name);
    List<Path> results = List.of(folder.resolve("mosaic.dng"), folder.resolve("linear.dng"));
    // A method that changes one site, so that the result is never a mere copy.
    Corrector.builder().method(new OneSiteMore()).build().correct(original, results.get(0));
    Corrector.builder().linearDng(true).build().correct(original, results.get(1));
    Stream.of(DCRAW, RAWTHERAPEE, DARKTABLE)
        .parallel()
        .forEach(
            converter -> {
              boolean own = inDarktable || !converter.equals(DARKTABLE);
              Pixels expected =
                  own ? render(converter, original, 0) : render(RAWTHERAPEE, original, 0);
              for (Path result : results) {
                Pixels shown = render(converter, result, 0);
                assertThat(means(shown))
                    .as("%s in %s", result, converter)
                    .containsExactly(means(expected), within(3.0));
                if (own) {
                  assertThat(shown.region()).isEqualTo(expected.region());
                }
              }
            });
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
            new CameraColour(
                neutral, ColourMatrix.of(0.7, -0.1, -0.1, -0.4, 1.2, 0.2, -0.1, 0.2, 0.6)),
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
