package achromat.pipeline.internal.auto;

import static achromat.pipeline.internal.auto.Drawn.FRAME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Depth;
import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.Fade;
import achromat.core.internal.Filter;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.Resampler;
import achromat.core.internal.StrokeFont;
import achromat.pipeline.Corrector;
import achromat.pipeline.Findings;
import achromat.pipeline.internal.Settings;
import java.awt.BasicStroke;
import java.awt.Color;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each kind of fringe that {@code auto} removes, and each kind of colour that it must keep. */
class DefringeTest {
  private static final double[] LEAF = {0.03, 0.06, 0.015};

  /** Twigs and leaves: 1 on them. */
  private static Plane foliage(long seed) {
    Random random = new Random(seed);
    return Drawn.mask(
        FRAME,
        pen -> {
          for (int i = 0; i < 45; i++) {
            int x = random.nextInt(480);
            int y = random.nextInt(320);
            pen.setStroke(new BasicStroke(3 + random.nextInt(9)));
            pen.drawLine(x, y, x + random.nextInt(160) - 80, y + random.nextInt(160) - 80);
            pen.fillOval(x, y, 15 + random.nextInt(70), 15 + random.nextInt(50));
          }
        });
  }

  private static Rgb against(double sky, Plane mask, double... colour) {
    Plane flat = new Plane(FRAME).fill((float) sky);
    return Drawn.painted(new Rgb(flat, flat, flat, Transfer.LINEAR), mask, colour);
  }

  private static Findings findings(Rgb picture, double defringe) {
    Pixels source = Pixels.of(picture, Depth.BYTE);
    return new Auto(new Settings().defringe(defringe), Auto.Options.DEFAULTS)
        .correct(source, source.blank(Depth.BYTE), Workers.all());
  }

  /** Violet, blue and magenta; 6 to 30 px wide; beside blown skies and an unclipped one. */
  @ParameterizedTest
  @CsvSource({
    "1,4,0.15,0.5,3,0.4,0.6",
    "2,8,0.2,0.1,5,0.35,0.6",
    "3,3,0.25,0.9,4,0.35,0.55",
    "4,6,0.12,0.4,10,0.35,0.45",
    "5,0.85,0.3,0.4,3,0.5,0.6"
  })
  void glowWeakensAndLeavesWhatIsBehindIt(
      long seed,
      double sky,
      double glow,
      double reddish,
      double reach,
      double mostLeft,
      double leastGreen) {
    Plane mask = foliage(seed);
    TestLens lens = new TestLens(0.7, 0, glow, reddish, reach);
    Rgb scene = against(sky, mask, LEAF);
    Rgb before = lens.photograph(scene, seed);
    Rgb truth = lens.achromatic().photograph(scene, seed);
    Rgb after = Drawn.corrected(before);
    assertThat(Drawn.fringe(after, truth, FRAME))
        .isLessThan(mostLeft * Drawn.fringe(before, truth, FRAME));

    // The band of the leaves that the glow covered, clear of their blurred rims.
    Plane inner = new GaussianBlur(1.5).apply(mask);
    Plane band =
        Plane.of(
            FRAME,
            (x, y) -> inner.get(x, y) > 0.98 && Drawn.difference(before, truth, x, y) > 20 ? 1 : 0);
    double area = Drawn.mean(FRAME, band::get);
    Function<Plane.Pattern, Double> inBand =
        value -> Drawn.mean(FRAME, (x, y) -> band.get(x, y) * value.at(x, y)) / area;
    Function<Rgb, Double> greenness =
        p ->
            inBand.apply(
                (x, y) ->
                    255 * (p.green().get(x, y) - (p.red().get(x, y) + p.blue().get(x, y)) / 2));
    assertThat(inBand.apply((x, y) -> Drawn.luma(after, x, y) - Drawn.luma(truth, x, y)))
        .isBetween(-12.0, 12.0);
    assertThat(greenness.apply(after) / greenness.apply(truth)).isBetween(leastGreen, 1.3);
  }

  private static Rgb page(double focusOfGreen, double focusOfRest, double blueShift) {
    Plane ink =
        Drawn.mask(
            FRAME,
            pen -> {
              pen.setStroke(new BasicStroke(5));
              for (int y = 12; y < 300; y += 62) {
                pen.draw(StrokeFont.outline("WIDE OPEN LENS".substring(y % 4), 10, y, 38));
              }
            });
    Plane light = against(0.7, ink, 0.02, 0.02, 0.02).green();
    DoubleFunction<Plane> disc =
        radius ->
            Filter.normalised(
                    Plane.of(
                        Region.of(1, 1).grow(9),
                        (x, y) -> Fade.in(Math.hypot(x, y), radius + 0.8, radius - 0.8)))
                .apply(light);
    Plane rest = disc.apply(focusOfRest);
    return Drawn.recorded(
        new Rgb(
            rest, disc.apply(focusOfGreen), Resampler.shift(rest, blueShift, 0), Transfer.LINEAR),
        1);
  }

  /** Green behind the focus, magenta before it, and blue on one side. The blur itself stays. */
  @ParameterizedTest
  @CsvSource({"5,4,0", "4,5,0", "7,5.5,0", "2.5,3.5,0", "5,5,1.5"})
  void colourOnOutOfFocusEdgesGoes(double green, double rest, double blueShift) {
    Rgb before = page(green, rest, blueShift);
    Rgb truth = page(green, green, 0);
    Rgb after =
        Drawn.corrected(before, Corrector.builder().parameter("align", false).sharpen(0).build());
    assertThat(Drawn.fringe(after, truth, FRAME))
        .isLessThan(0.5 * Drawn.fringe(before, truth, FRAME));
    assertThat(Drawn.psnr(after, truth)).isGreaterThan(Drawn.psnr(before, truth));
  }

  @ParameterizedTest
  @CsvSource({"270,0.8", "290,0.8", "310,0.6", "250,1.1", "280,1.1"})
  void softPurpleLinesOnNearWhiteKeepTheirColour(int hue, double blur) {
    Rgb drawn =
        Drawn.picture(
            new Color(245, 245, 245),
            pen -> {
              pen.setColor(Color.getHSBColor(hue / 360f, 0.8f, 0.65f));
              pen.setStroke(new BasicStroke(4));
              for (int x = 20; x < 480; x += 36) {
                pen.drawLine(x, 10, x + (x * 7) % 50 - 25, 310);
              }
            });
    Rgb before = new TestLens(blur, 0).photograph(drawn, hue);
    Plane lines = Plane.of(FRAME, (x, y) -> Drawn.chroma(drawn, x, y) / 255);
    assertThat(Drawn.colourKept(before, Drawn.corrected(before), lines)).isGreaterThan(0.9);
  }

  @ParameterizedTest
  @CsvSource({"6,0.3,0.04,0.5", "7,0.12,0.02,0.3", "8,0.5,0.1,0.4"})
  void purpleThingsAgainstABlownSkyKeepTheirColour(
      long seed, double red, double green, double blue) {
    Plane mask = foliage(seed);
    Rgb before = new TestLens(0.7, 0).photograph(against(4, mask, red, green, blue), seed);
    assertThat(Drawn.colourKept(before, Drawn.corrected(before), mask)).isGreaterThan(0.9);
  }

  @Test
  void purplePatchesKeepTheirColourThroughALensThatGlows() {
    IntFunction<Plane> patches =
        first ->
            Drawn.mask(
                FRAME,
                pen -> {
                  for (int i = first; i < 15; i += 2) {
                    pen.fillRect(15 + i % 5 * 92, 20 + i / 5 * 98, 76, 80);
                  }
                });
    Rgb chart =
        Drawn.painted(against(0.02, patches.apply(0), 1, 1, 1), patches.apply(1), 0.16, 0.03, 0.3);
    Rgb before = new TestLens(0.8, 0, 0.15, 0.4, 4).photograph(chart, 1);
    assertThat(Drawn.colourKept(before, Drawn.corrected(before), patches.apply(1)))
        .isGreaterThan(0.9);
  }

  @Test
  void aVioletSkyStaysAsItIs() {
    Plane trees = foliage(9);
    Rgb dusk =
        Drawn.each(
            against(0, trees, LEAF),
            c -> (x, y) -> (c == 0 ? 0.2 : c == 1 ? 0.1 : 0.4) * (1 + y / 320.0));
    Rgb before = new TestLens(0.7, 0).photograph(Drawn.painted(dusk, trees, 0.01, 0.01, 0.015), 1);
    Rgb after = Drawn.corrected(before);
    Plane near = new GaussianBlur(1).apply(trees);
    assertThat(
            Drawn.colourKept(
                before, after, Plane.of(FRAME, (x, y) -> near.get(x, y) < 0.01 ? 1 : 0)))
        .isCloseTo(1, within(0.02));
  }

  @Test
  void aSoundPhotographHasNoFringeToRemove() {
    Rgb photo = new TestLens(0.6, 0).photograph(Drawn.leaves(3, 0.5f), 1);
    Rgb without = Drawn.corrected(photo, Corrector.builder().defringe(0).build());
    assertThat(findings(photo, 1).figures()).containsEntry("defringing", 0.0);
    assertThat(Drawn.corrected(photo).red().data()).isEqualTo(without.red().data());
  }

  @Test
  void anEagerUserIsNotToldOfGlowThatIsNotThere() {
    Rgb photo = new TestLens(0.6, 0).photograph(Drawn.leaves(3, 0.5f), 1);
    Findings eager = findings(photo, 2);
    assertThat(eager.summary()).isEqualTo(findings(photo, 1).summary()).doesNotContain("glow");
    assertThat(eager.figures()).containsEntry("defringing", 2.0);
  }

  @Test
  void theAmountGoesFromOffToEveryTrace() {
    Rgb scene = against(5, foliage(2), LEAF);
    Rgb before = new TestLens(0.7, 0, 0.2, 0.5, 5).photograph(scene, 1);
    DoubleFunction<Double> violet =
        amount -> {
          Rgb after = Drawn.corrected(before, Corrector.builder().defringe(amount).build());
          return Drawn.mean(
              FRAME, (x, y) -> Math.max(0, after.blue().get(x, y) - after.green().get(x, y)));
        };
    double had =
        Drawn.mean(
            FRAME, (x, y) -> Math.max(0, before.blue().get(x, y) - before.green().get(x, y)));
    // The UNet takes a part of any colour that lies along an edge.
    assertThat(violet.apply(0)).isGreaterThan(0.5 * had);
    assertThat(violet.apply(0.5)).isBetween(0.1 * had, 0.8 * violet.apply(0));
    assertThat(violet.apply(1)).isLessThan(0.1 * had);
    assertThat(violet.apply(2)).isLessThan(violet.apply(1));
  }

  @Test
  void theFindingsNameEachKind() {
    Rgb glowing = new TestLens(0.7, 0, 0.2, 0.5, 5).photograph(against(5, foliage(2), LEAF), 1);
    Findings glow = findings(glowing, 1);
    assertThat(glow.summary()).contains("violet glow").doesNotContain("bokeh");
    assertThat(glow.figures().get("glow")).isBetween(5.0, 50.0);
    assertThat(findings(glowing, 0).summary()).doesNotContain("glow");
    assertThat(findings(page(7, 5.5, 0), 1).summary())
        .contains("bokeh colour")
        .doesNotContain("glow");
  }

  @Test
  void aRawFileLosesItsGlowToo() {
    TestLens lens = new TestLens(0.9, 0, 0.15, 0.5, 4);
    Rgb scene = against(4, foliage(1), LEAF);
    Mosaic mosaic = TestRaw.mosaic(TestRaw.sites(lens.project(scene)));
    Rgb truth = lens.achromatic().photograph(scene, 1);
    assertThat(Drawn.fringe(TestRaw.corrected(mosaic), truth, FRAME))
        .isLessThan(0.35 * Drawn.fringe(TestRaw.developed(mosaic), truth, FRAME));
  }
}
