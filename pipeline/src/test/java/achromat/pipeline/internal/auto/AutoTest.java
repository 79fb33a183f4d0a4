package achromat.pipeline.internal.auto;

import static achromat.pipeline.internal.auto.Drawn.FRAME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.align.LateralColour;
import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.KernelProvider;
import achromat.core.internal.StrokeFont;
import achromat.core.internal.Tiles;
import achromat.pipeline.Corrector;
import achromat.pipeline.Fringe;
import achromat.pipeline.LensEstimate;
import achromat.pipeline.internal.Settings;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * What {@code auto} must never do, with its network and without. Most cases run on a clean picture
 * and again through a lens, since a clean one switches the stages off.
 */
class AutoTest {
  private static final Rgb SCENE = Drawn.leaves(1, 0.4f);
  private static final Rgb PHOTO = Drawn.photographed(SCENE, 1.2, 3);
  private static final double ROUNDING = 0.51;

  private static Rgb corrected(Rgb picture, Fringe fringe) {
    return Drawn.corrected(picture, Corrector.builder().fringe(fringe).build());
  }

  @ParameterizedTest
  @CsvSource({"NET,4", "CHANG,2", "NONE,2"})
  void aFringedSoftPictureGetsBetter(Fringe fringe, double gain) {
    assertThat(Drawn.psnr(corrected(PHOTO, fringe), SCENE))
        .isGreaterThan(Drawn.psnr(PHOTO, SCENE) + gain);
  }

  @ParameterizedTest
  @CsvSource({
    "NET,255,0",
    "NET,235,0",
    "NET,20,0",
    "NET,0,0",
    "NET,235,0.8",
    "NET,20,0.8",
    "CHANG,255,0",
    "CHANG,20,0",
    "CHANG,255,0.8"
  })
  void thinLinesAndLettersKeepTheirColour(Fringe fringe, int ground, double blur) {
    for (int width = 2; width <= 6; width += 2) {
      BasicStroke stroke = new BasicStroke(width);
      Rgb drawn =
          Drawn.picture(
              new Color(ground, ground, ground),
              pen -> {
                pen.setStroke(stroke);
                for (int hue = 0; hue < 12; hue++) {
                  pen.setColor(Color.getHSBColor(hue / 12f, 1, 0.9f));
                  pen.draw(new Line2D.Double(40 * hue + 16, 10, 40 * hue + 24, 170));
                  pen.draw(StrokeFont.outline("R", 40 * hue + 8, 195, 36));
                  pen.draw(StrokeFont.outline("S", 40 * hue + 8, 260, 36));
                }
              });
      Rgb before = blur == 0 ? drawn : Drawn.photographed(drawn, blur, 0);
      Rgb after = corrected(before, fringe);
      for (int hue = 0; hue < 12; hue++) {
        for (Region part :
            List.of(new Region(40 * hue, 0, 40, 180), new Region(40 * hue, 180, 40, 140))) {
          double kept =
              Drawn.mean(part, (x, y) -> Drawn.chroma(drawn, x, y) * Drawn.chroma(after, x, y));
          double had =
              Drawn.mean(part, (x, y) -> Drawn.chroma(drawn, x, y) * Drawn.chroma(before, x, y));
          assertThat(kept / had).as("hue %d, %d px, %s", 30 * hue, width, part).isGreaterThan(0.9);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"NET,0", "NET,1", "CHANG,0", "CHANG,1"})
  void aColouredEdgeGrowsNoHalo(Fringe fringe, double blur) {
    for (int hue = 0; hue < 6; hue++) {
      Color ink = Color.getHSBColor(hue / 6f, 0.85f, 0.8f);
      Rgb drawn =
          Drawn.picture(
              Color.getHSBColor(hue / 6f + 0.4f, 0.6f, 0.6f),
              pen -> {
                pen.setColor(ink);
                pen.fill(new Ellipse2D.Double(130, 50, 220, 220));
              });
      Rgb before = blur == 0 ? drawn : Drawn.photographed(drawn, blur, 0);
      Rgb after = corrected(before, fringe);
      double halo =
          Drawn.largest(
              FRAME,
              (x, y) ->
                  Math.abs(Math.hypot(x - 239.5, y - 159.5) - 110) > 3 + 2 * blur
                      ? Drawn.difference(after, drawn, x, y)
                      : 0);
      assertThat(halo).as("hue %d", 60 * hue).isLessThan(4);
    }
  }

  @ParameterizedTest
  @EnumSource(Fringe.class)
  void aGreyPictureStaysGrey(Fringe fringe) {
    Rgb grey = Drawn.photographed(Drawn.leaves(2, 0), 1.3, 0);
    Rgb after = corrected(grey, fringe);
    assertThat(Drawn.largest(FRAME, (x, y) -> Drawn.difference(after, grey, x, y)))
        .isGreaterThan(10);
    assertThat(Drawn.largest(FRAME, (x, y) -> Drawn.chroma(after, x, y))).isLessThan(1.01);
  }

  @ParameterizedTest
  @EnumSource(Fringe.class)
  void noPictureTakesOnATint(Fringe fringe) {
    Rgb after = corrected(PHOTO, fringe);
    for (int c = 0; c < 3; c += 2) {
      Plane change = new Plane(FRAME).mix(1, after.plane(c), -1, PHOTO.plane(c));
      assertThat(
              255
                  * Drawn.mean(
                      FRAME,
                      (x, y) ->
                          change.get(x, y) - after.green().get(x, y) + PHOTO.green().get(x, y)))
          .isCloseTo(0, within(0.5));
    }
  }

  @ParameterizedTest
  @EnumSource(Fringe.class)
  void aFlatSkyBesideASubjectStaysFlatUpToTheBorders(Fringe fringe) {
    Rgb sky = Drawn.picture(new Color(110, 150, 210), pen -> {});
    Rgb before =
        Drawn.photographed(Drawn.inlaid(sky, new Region(0, 0, 260, 320), SCENE), 1.2, 3)
            .crop(Region.of(1043, 317));
    Rgb after = corrected(before, fringe);
    assertThat(
            Drawn.largest(
                new Region(300, 0, 360, 317), (x, y) -> Drawn.difference(after, before, x, y)))
        .isLessThan(ROUNDING);
  }

  @ParameterizedTest
  @EnumSource(Fringe.class)
  void aGrainySkyGainsNoGrain(Fringe fringe) {
    Random random = new Random(3);
    Rgb before =
        Drawn.photographed(
            Drawn.inlaid(Drawn.picture(Color.GRAY, pen -> {}), new Region(0, 0, 260, 320), SCENE),
            1.2,
            0);
    Plane grain = Plane.of(FRAME, (x, y) -> 0.008 * random.nextGaussian());
    before.planes().forEach(plane -> plane.mix(1, plane, 1, grain));
    Rgb after = corrected(before, fringe);
    Region sky = new Region(300, 0, 179, 320);
    Function<Plane, Double> roughness =
        p -> Drawn.mean(sky, (x, y) -> Math.abs(p.get(x + 1, y) - p.get(x, y)));
    assertThat(roughness.apply(after.green())).isLessThan(1.1 * roughness.apply(before.green()));
  }

  @ParameterizedTest
  @EnumSource(Fringe.class)
  void tiledEqualsUntiled(Fringe fringe) {
    Pixels source = Pixels.of(PHOTO.crop(Region.of(475, 309)), Depth.FLOAT);
    LensEstimate found = Lens.measure(source, Workers.ONE).estimate();
    LateralColour soft = new LateralColour(found.lateral().red(), found.lateral().blue(), 1.2);
    Study study =
        new Auto(new Settings().fringe(fringe), Auto.Options.DEFAULTS)
            .using(new LensEstimate(found.width(), found.height(), soft, found.blur()))
            .study(source, Optional.empty(), Workers.ONE);
    Pixels whole = source.blank(Depth.FLOAT);
    Pixels tiled = source.blank(Depth.FLOAT);
    study.apply(whole, new Amounts(1, 1), Workers.ONE, 2000);
    study.apply(tiled, new Amounts(1, 1), Workers.ONE, 104);
    assertThat(
            KernelProvider.scalar()
                .largestMix(1, tiled.floats(), -1, whole.floats(), whole.floats().length))
        .isLessThan(1e-4f);
  }

  @ParameterizedTest
  @CsvSource({"NET,BYTE,3", "NET,SHORT,1", "CHANG,BYTE,1", "NONE,SHORT,3"})
  void correctingInPlaceGivesTheSamePixels(Fringe fringe, Depth depth, int threads) {
    Rgb photo = Drawn.photographed(Drawn.leaves(Region.of(333, 777), 2, 0.4f), 1.2, 3);
    Pixels picture = Pixels.of(photo, depth);
    Pixels apart = picture.blank(depth);
    Study study =
        new Auto(new Settings().fringe(fringe), Auto.Options.DEFAULTS)
            .study(picture, Optional.empty(), Workers.all());
    study.apply(apart, new Amounts(1, 1), Workers.all(), 104);

    assertThat(study.applyInPlace(new Amounts(1, 1), new Workers(threads), 104).changed()).isTrue();

    assertThat(Objects.deepEquals(Tiles.array(picture), Tiles.array(apart))).isTrue();
  }

  @ParameterizedTest
  @EnumSource(Fringe.class)
  void aClippedHighlightGetsNoDarkRing(Fringe fringe) {
    Rgb light =
        Drawn.inlaid(
                Drawn.picture(new Color(90, 90, 90), pen -> {}), new Region(0, 0, 200, 320), SCENE)
            .in(Transfer.LINEAR);
    Plane sun = Plane.of(FRAME, (x, y) -> Math.hypot(x - 340, y - 160) < 30 ? 8 : 0);
    light.planes().forEach(plane -> plane.mix(1, plane, 1, sun));
    Rgb after = corrected(Drawn.photographed(light, 1.2, 0), fringe);
    assertThat(
            Drawn.largest(
                new Region(270, 90, 140, 140), (x, y) -> 90 - 255 * after.green().get(x, y)))
        .isLessThan(4);
  }

  @ParameterizedTest
  @CsvSource({"NET,0.3", "NET,1", "CHANG,1"})
  void smallLightsKeepTheirColour(Fringe fringe, double blur) {
    Rgb lamps =
        Drawn.picture(
            new Color(12, 12, 12),
            pen -> {
              for (int i = 0; i < 48; i++) {
                pen.setColor(Color.getHSBColor(i % 12 / 12f, 0.9f, 1));
                double size = 3 + 2 * Math.floorDiv(i, 12);
                pen.fill(
                    new Ellipse2D.Double(
                        i % 12 * 40 + 16, Math.floorDiv(i, 12) * 80 + 36, size, size));
              }
            });
    Rgb before = Drawn.photographed(lamps, blur, 0);
    Rgb after = corrected(before, fringe);
    for (int i = 0; i < 48; i++) {
      Region cell = new Region(i % 12 * 40, i / 12 * 80, 40, 80);
      assertThat(Drawn.largest(cell, (x, y) -> Drawn.chroma(after, x, y)))
          .as("lamp %d", i)
          .isGreaterThan(0.9 * Drawn.largest(cell, (x, y) -> Drawn.chroma(before, x, y)));
    }
  }

  @ParameterizedTest
  @CsvSource({"NET,0.3", "NET,0.8", "CHANG,0.3", "CHANG,0.8"})
  void aSoftBackgroundStaysSoft(Fringe fringe, double blur) {
    Rgb portrait =
        Drawn.inlaid(
            Drawn.photographed(Drawn.leaves(4, 0.4f), 3, 0), new Region(150, 60, 180, 260), SCENE);
    Rgb before = Drawn.photographed(portrait, blur, 0);
    Rgb after = corrected(before, fringe);
    Function<Plane, Double> slope =
        p ->
            Math.sqrt(
                Drawn.mean(
                    Region.of(130, 320), (x, y) -> Math.pow(p.get(x + 1, y) - p.get(x, y), 2)));
    assertThat(slope.apply(after.green())).isLessThan(1.1 * slope.apply(before.green()));
  }

  @ParameterizedTest
  @CsvSource({"1,1", "2,3", "8,8", "17,11", "300,2"})
  void aTinyImageComesBackUnchanged(int width, int height) {
    Rgb before = PHOTO.crop(Region.of(width, height));
    Rgb after = corrected(before, Fringe.NET);
    assertThat(Drawn.largest(before.region(), (x, y) -> Drawn.difference(after, before, x, y)))
        .isLessThan(ROUNDING);
  }

  @Test
  void aCropWithoutEdgesComesBackUnchanged() {
    Random random = new Random(5);
    Plane[] planes = new Plane[3];
    Arrays.setAll(
        planes,
        c -> Plane.of(FRAME, (x, y) -> 0.3 + 0.2 * c + y / 2000.0 + 0.006 * random.nextGaussian()));
    Rgb before = new Rgb(planes[0], planes[1], planes[2], Transfer.SRGB);
    Rgb after = corrected(before, Fringe.NET);
    assertThat(Drawn.largest(FRAME, (x, y) -> Drawn.difference(after, before, x, y)))
        .isLessThan(ROUNDING);
  }

  @ParameterizedTest
  @CsvSource({"NET,0.7,1", "NET,1.2,3", "NET,2,2", "CHANG,0.7,1", "CHANG,1.2,3"})
  void correctingTwiceCostsLittle(Fringe fringe, double blur, double lateral) {
    Rgb once = corrected(Drawn.photographed(SCENE, blur, lateral), fringe);
    assertThat(Drawn.psnr(corrected(once, fringe), SCENE))
        .isGreaterThan(Drawn.psnr(once, SCENE) - 0.3);
  }

  @Test
  void pixelsDoNotDependOnTheRunOrTheThreads() {
    Pixels source = Pixels.of(PHOTO.crop(Region.of(1100, 600)), Depth.FLOAT);
    float[] first = Corrector.builder().threads(1).build().correct(source).floats();
    for (int threads = 2; threads <= 3; threads++) {
      assertThat(
              Arrays.mismatch(
                  Corrector.builder().threads(threads).build().correct(source).floats(), first))
          .isEqualTo(-1);
    }
  }

  @ParameterizedTest
  @EnumSource(Fringe.class)
  void sharpenScalesTheSharpeningAndAtZeroOnlyColourChanges(Fringe fringe) {
    double[] changes = new double[3];
    for (int amount = 0; amount <= 2; amount++) {
      Rgb after =
          Drawn.corrected(
              PHOTO, Corrector.builder().fringe(fringe).sharpen(amount).defringe(0).build());
      changes[amount] =
          Drawn.mean(
              FRAME,
              (x, y) ->
                  Math.abs(
                      Math.round(255 * after.green().get(x, y))
                          - Math.round(255 * PHOTO.green().get(x, y))));
      assertThat(Drawn.mean(FRAME, (x, y) -> Drawn.difference(after, PHOTO, x, y)))
          .isGreaterThan(1);
    }
    assertThat(changes[0]).isZero();
    assertThat(changes[2] / changes[1]).isBetween(1.6, 2.2);
  }
}
