package achromat.pipeline.internal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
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
import achromat.pipeline.Method;
import achromat.pipeline.UnsuitablePictureException;
import achromat.pipeline.internal.Settings;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What {@link Method} promises, checked for every name in {@link Methods}. */
class MethodContractTest {
  private static final int[][] SIZES = {{1, 1}, {1, 9}, {9, 1}, {2, 2}, {3, 5}, {47, 33}};

  static List<String> all() {
    return Methods.names();
  }

  static List<String> forDevelopedPictures() {
    return all().stream().filter(name -> !name.equals("bayer-radial")).toList();
  }

  @ParameterizedTest
  @MethodSource("forDevelopedPictures")
  void takesAnySizeAndGivesFiniteValues(String name) {
    Method method = method(name);
    for (int[] size : SIZES) {
      Pixels source = store(scene(size[0], size[1], 0.01), 3, Depth.FLOAT);
      assertFinite(run(method, source, Workers.ONE));
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void takesAMosaicOfAnySize(String name) {
    Method method = method(name);
    for (int[] size : SIZES) {
      Mosaic mosaic = mosaic(scene(size[0], size[1], 0.01));
      Method.RawStep step = method.correct(mosaic, Workers.ONE);
      assertThat(step.mosaic().samples().region()).isEqualTo(mosaic.samples().region());
      assertFinite(step.mosaic().samples());
      assertFinite(
          run(step.rest(), store(scene(size[0], size[1], 0), 3, Depth.FLOAT), Workers.ONE));
    }
  }

  @ParameterizedTest
  @MethodSource("forDevelopedPictures")
  void keepsTheToneOfGreyAndColourAtEveryDepth(String name) {
    Method method = method(name);
    for (Depth depth : Depth.values()) {
      for (int channels : new int[] {1, 3}) {
        Pixels source = store(scene(40, 36, 0.01), channels, depth);
        assertThat(mean(run(method, source, Workers.ONE)))
            .as("%d channels of %s", channels, depth)
            .isBetween(mean(source) - 0.05, mean(source) + 0.05);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("forDevelopedPictures")
  void leavesAFlatPictureAsItIs(String name) {
    Method method = method(name);
    for (float[] colour : new float[][] {{0, 0, 0}, {1, 1, 1}, {0.8f, 0.4f, 0.1f}}) {
      Rgb flat = new Rgb(Region.of(45, 38), Transfer.SRGB);
      IntStream.range(0, 3).forEach(c -> flat.plane(c).fill(colour[c]));
      Pixels source = store(flat, 3, Depth.BYTE);
      assertThat(run(method, source, Workers.ONE).bytes()).isEqualTo(source.bytes());
    }
  }

  @ParameterizedTest
  @MethodSource("all")
  void leavesAFlatMosaicAsItIs(String name) {
    Rgb flat = new Rgb(Region.of(64, 48), Transfer.LINEAR);
    IntStream.range(0, 3).forEach(c -> flat.plane(c).fill(0.2f + 0.1f * c));
    Mosaic mosaic = mosaic(flat);
    assertThat(method(name).correct(mosaic, Workers.ONE).mosaic().samples().floats())
        .containsExactly(mosaic.samples().floats(), within(1e-6f));
  }

  /** The picture is wider than any method's tile or patch. */
  @ParameterizedTest
  @MethodSource("all")
  void givesTheSamePixelsOnAnyNumberOfThreads(String name) {
    Method method = method(name);
    Rgb scene = scene(600, 72, 0.004);
    Method.RawStep one = method.correct(mosaic(scene), Workers.ONE);
    Method.RawStep three = method.correct(mosaic(scene), new Workers(3));
    assertThat(three.mosaic().samples().floats()).isEqualTo(one.mosaic().samples().floats());
    Pixels source = store(scene, 3, Depth.FLOAT);
    assertThat(run(three.rest(), source, new Workers(3)).floats())
        .isEqualTo(run(one.rest(), source, Workers.ONE).floats());
  }

  @ParameterizedTest
  @CsvSource({
    "keypoint",
    "pde",
    "radial",
    "phase-correlation",
    "plk-translation",
    "plk-similarity"
  })
  void registrationBringsRedCloserToGreen(String name) {
    Rgb scene = scene(160, 128, 0);
    scene.red().copyFrom(Plane.of(scene.region(), (x, y) -> texture(x + 1, y)));
    Pixels source = store(scene, 3, Depth.FLOAT);
    assertThat(redError(run(method(name), source, Workers.ONE))).isLessThan(redError(source) / 2);
  }

  @Test
  void bayerRadialNamesTheSeverityBeforeAndAfterDemosaicing() {
    Method.RawStep step =
        method("bayer-radial").correct(mosaic(scene(400, 300, 0.005)), Workers.ONE);
    Pixels developed = store(scene(4, 4, 0), 3, Depth.SHORT);
    assertThat(step.findings().summary()).startsWith("strong lateral colour");
    assertThat(step.rest().correct(developed, developed.blank(Depth.SHORT), Workers.ONE))
        .isSameAs(step.findings());
  }

  @Test
  void bayerRadialRefusesADevelopedPicture() {
    Pixels source = store(scene(8, 8, 0), 3, Depth.BYTE);
    assertThatThrownBy(() -> run(method("bayer-radial"), source, Workers.ONE))
        .isInstanceOf(UnsuitablePictureException.class)
        .hasMessageContaining("needs Bayer data");
  }

  @Test
  void anUnknownMethodIsToldEveryName() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> method("best"))
        .withMessage("unknown method 'best'; choose one of " + String.join(", ", all()));
  }

  @ParameterizedTest
  @MethodSource("all")
  void anUnknownParameterIsToldWhatThereIs(String name) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Methods.create(new Settings().method(name).parameter("zeal", "1")))
        .withMessageMatching(name + " has no parameter 'zeal'; it has [a-z0-9, -]+");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          two-step          | patch      | 8    | patch must be from 32 to 2000, not 8
          chang             | tau        | NaN  | tau must be from 0.001 to 1, not nan
          bayer-radial      | degree     | 3    | degree must be 0, 2, 4, 6 or 8, not 3
          keypoint          | max-shift  | 65   | max-shift must be from 1 to 64, not 65
          pde               | energy     | dark | energy must be intensity or gradient, not 'dark'
          radial            | decentred  | 1    | decentred must be true or false, not '1'
          phase-correlation | peak-width | x    | peak-width must be a number, such as 0.5, not 'x'
          plk-translation   | levels     | 1.5  | levels must be a whole number, not '1.5'
          plk-similarity    | overlap    | 0.9  | overlap must be from 0 to 0.75, not 0.9
          """)
  void aWrongValueIsToldWhatIsAllowed(String name, String parameter, String value, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Methods.create(new Settings().method(name).parameter(parameter, value)))
        .withMessage(name + ": " + message);
  }

  private static Method method(String name) {
    return Methods.create(new Settings().method(name));
  }

  /** A float target starts as NaN, so that a pixel that is never written shows. */
  private static Pixels run(Method method, Pixels source, Workers workers) {
    Pixels target = source.blank(source.depth());
    if (target.depth() == Depth.FLOAT) {
      Arrays.fill(target.floats(), Float.NaN);
    }
    method.correct(source, target, workers);
    return target;
  }

  /** Grey tiles with soft edges; red is magnified by {@code scale}, and blue shrunk. */
  private static Rgb scene(int width, int height, double scale) {
    Plane[] planes = new Plane[3];
    for (int c = 0; c < 3; c++) {
      double k = scale * (c - 1);
      planes[c] =
          Plane.of(
              Region.of(width, height),
              (x, y) -> texture(x + k * (x - width / 2.0), y + k * (y - height / 2.0)));
    }
    return new Rgb(planes[0], planes[1], planes[2], Transfer.SRGB);
  }

  private static double texture(double x, double y) {
    return 0.5
        + 0.2 * Math.tanh(4 * Math.sin(0.19 * x + 0.05 * y + Math.sin(0.031 * y)))
        + 0.15 * Math.tanh(4 * Math.sin(0.17 * y - 0.04 * x + Math.sin(0.043 * x)));
  }

  private static Pixels store(Rgb planes, int channels, Depth depth) {
    Region region = planes.region();
    Pixels pixels =
        Pixels.allocate(region.width(), region.height(), channels, depth, planes.transfer());
    pixels.write(planes, region);
    return pixels;
  }

  private static Mosaic mosaic(Rgb scene) {
    Plane sites =
        Plane.of(scene.region(), (x, y) -> scene.plane(Bayer.RGGB.channel(x, y)).get(x, y));
    return new Mosaic(
        store(new Rgb(sites, sites, sites, Transfer.LINEAR), 1, Depth.FLOAT), Bayer.RGGB);
  }

  private static void assertFinite(Pixels picture) {
    float[] values = picture.floats();
    assertThat(IntStream.range(0, values.length).filter(i -> !Float.isFinite(values[i]))).isEmpty();
  }

  private static double mean(Pixels picture) {
    Plane red = picture.read(picture.region(), Transfer.SRGB).red();
    return IntStream.range(0, red.size()).mapToDouble(i -> red.data()[i]).sum() / red.size();
  }

  private static double redError(Pixels picture) {
    Rgb planes = picture.read(picture.region().grow(-8), Transfer.SRGB);
    return IntStream.range(0, planes.red().size())
        .mapToDouble(i -> Math.abs(planes.red().data()[i] - planes.green().data()[i]))
        .sum();
  }
}
