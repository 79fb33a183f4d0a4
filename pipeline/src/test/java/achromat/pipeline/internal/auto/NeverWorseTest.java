package achromat.pipeline.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.align.Cubic;
import achromat.align.LateralColour;
import achromat.align.ShiftField;
import achromat.align.internal.Aligner;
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
import achromat.core.internal.Planes;
import achromat.core.internal.Resampler;
import achromat.core.internal.Srgb;
import achromat.core.internal.StrokeFont;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.photo.BufferedImages;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.pipeline.Corrector;
import achromat.pipeline.Fringe;
import achromat.pipeline.internal.Settings;
import java.awt.BasicStroke;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ordinary pictures that a correction could easily harm, at several sizes, colours and seeds. */
class NeverWorseTest {
  private static final TestLens FRINGING = new TestLens(0.9, 3);

  private static double[] colour(String hex) {
    int rgb = Integer.parseInt(hex, 16);
    return new double[] {(rgb >> 16) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0};
  }

  private static Rgb flat(Region frame, double light) {
    Plane plane = new Plane(frame).fill((float) light);
    return new Rgb(plane, plane, plane, Transfer.LINEAR);
  }

  @ParameterizedTest
  @CsvSource({
    "1,600,400,ffffff,2",
    "2,720,540,ff9900,3",
    "3,400,600,000000,2",
    "4,640,480,ff00ff,4",
    "5,640,480,ff8020,2",
    "6,600,400,ffff00,3"
  })
  void aDateStampIsNotSplit(long seed, int width, int height, String ink, float weight) {
    Region frame = Region.of(width, height);
    Rgb scene = Drawn.leaves(frame, seed, 0.3f);
    Plane text =
        Drawn.mask(
            frame,
            pen -> {
              pen.setStroke(new BasicStroke(weight));
              pen.draw(StrokeFont.outline("SUNDAY", 12, height - 40, 8 * weight));
            });
    Rgb before = Drawn.painted(FRINGING.photograph(scene, seed), text, colour(ink));
    Rgb after = Drawn.corrected(before);
    Plane strokes = Plane.of(frame, (x, y) -> text.get(x, y) > 0.9 ? 1 : 0);
    double change =
        Drawn.mean(frame, (x, y) -> strokes.get(x, y) * Drawn.difference(after, before, x, y));
    assertThat(change / Drawn.mean(frame, strokes::get)).isLessThan(10);
    Region above = Region.of(width, height - 60);
    assertThat(Drawn.fringe(after, scene, above))
        .isLessThan(0.5 * Drawn.fringe(before, scene, above));
  }

  @ParameterizedTest
  @CsvSource({"1,600,400,ffffff,30", "2,500,700,000000,12", "3,640,480,3050a0,50"})
  void aMatGetsNoColouredLine(long seed, int width, int height, String paint, int border) {
    Region frame = Region.of(width, height);
    Plane mat =
        Plane.of(frame, (x, y) -> frame.grow(-border).contains(new Region(x, y, 1, 1)) ? 0 : 1);
    Rgb before =
        Drawn.painted(
            FRINGING.photograph(Drawn.leaves(frame, seed, 0.3f), seed), mat, colour(paint));
    Rgb after = Drawn.corrected(before);
    Region beside = new Region(border - 3, border, 3, height - 2 * border);
    assertThat(Drawn.fringe(after, before, beside)).isLessThan(4);
  }

  @ParameterizedTest
  @CsvSource({"1,600,400", "2,450,620"})
  void whatLiesUnderTransparentPixelsIsNeverRead(long seed, int width, int height) {
    Region frame = Region.of(width, height);
    Rgb photo = FRINGING.photograph(Drawn.leaves(frame, seed, 0.3f), seed);
    Plane hidden =
        Plane.of(
            frame,
            (x, y) -> Math.hypot(x - width / 2.0, y - height / 2.0) > 230 || x / 60 == 3 ? 1 : 0);
    Plane shown = Plane.of(frame, (x, y) -> 1 - hidden.get(x, y));
    List<Rgb> results = new ArrayList<>();
    for (String under : List.of("000000", "ff00ff")) {
      Developed cutOut =
          new Developed(
              Pixels.of(Drawn.painted(photo, hidden, colour(under)), Depth.BYTE),
              Optional.of(Pixels.wrap(width, height, 1, shown.data(), Transfer.LINEAR)),
              Metadata.NONE,
              Format.PNG,
              List.of());
      results.add(
          BufferedImages.read(Drawn.DEFAULTS.correct(BufferedImages.write(cutOut)))
              .pixels()
              .read(frame, Transfer.SRGB));
    }
    assertThat(
            Drawn.largest(
                frame,
                (x, y) -> shown.get(x, y) * Drawn.difference(results.get(0), results.get(1), x, y)))
        .isZero();
    assertThat(Drawn.largest(frame, (x, y) -> hidden.get(x, y) * Drawn.luma(results.get(0), x, y)))
        .isZero();
    assertThat(
            Drawn.mean(
                frame, (x, y) -> shown.get(x, y) * Drawn.difference(results.get(0), photo, x, y)))
        .isGreaterThan(1);
  }

  @ParameterizedTest
  @CsvSource({"1,0.15,8,1.4,60", "2,0.05,20,0.9,40", "3,0.3,4,1.8,80", "4,0.1,30,1.1,3"})
  void aBlownWindowOrAStarGetsNoDarkLine(
      long seed, double wall, double light, double blur, int side) {
    Region frame = Region.of(640, 480);
    Region window = new Region(50, 60, side, side);
    Plane around =
        Plane.of(frame, (x, y) -> window.grow(40).contains(new Region(x, y, 1, 1)) ? 1 : 0);
    Plane pane = Plane.of(frame, (x, y) -> window.contains(new Region(x, y, 1, 1)) ? 1 : 0);
    Rgb scene =
        Drawn.painted(
            Drawn.leaves(frame, seed, 0.3f).in(Transfer.LINEAR), around, wall, wall, wall);
    Rgb before =
        new TestLens(blur, 3).photograph(Drawn.painted(scene, pane, light, light, light), seed);
    Rgb after = Drawn.corrected(before);
    Plane smooth = new GaussianBlur(0.8).apply(Plane.of(frame, (x, y) -> Drawn.luma(after, x, y)));
    assertThat(
            Drawn.largest(
                window.grow(20), (x, y) -> 255 * Srgb.encode((float) wall) - smooth.get(x, y)))
        .isLessThan(10);
  }

  private static final List<double[]> TINTS =
      List.of(new double[] {1, 0.55, 0.25}, new double[] {1, 1, 1}, new double[] {0.5, 0.7, 1});

  /** Points 30 px apart, each of the next tint. */
  private static Rgb points(Rgb sky, List<double[]> tints, IntToDoubleFunction power) {
    return Drawn.each(
        sky,
        c ->
            (x, y) -> {
              int number = x / 30 + 31 * (y / 30);
              boolean lit = x % 30 == 15 && y % 30 == 15;
              return sky.plane(c).get(x, y)
                  + (lit ? tints.get(number % tints.size())[c] * power.applyAsDouble(number) : 0);
            });
  }

  /** The light of all points of one tint, above the sky's. */
  private static double[] lightOf(Rgb picture, int tint, int tints, double sky) {
    double[] sums = new double[3];
    for (int y = 15; y < picture.region().height(); y += 30) {
      for (int x = 15; x < picture.region().width(); x += 30) {
        for (int c = 0; c < 3 && (x / 30 + 31 * (y / 30)) % tints == tint; c++) {
          Plane plane = picture.plane(c);
          sums[c] += Drawn.mean(new Region(x, y, 1, 1).grow(9), (u, v) -> plane.get(u, v) - sky);
        }
      }
    }
    return sums;
  }

  @ParameterizedTest
  @CsvSource({"1,600,420,LINEAR", "2,450,600,SRGB"})
  void aFaintStackIsCorrectedAsTheStretchedOneIs(long seed, int width, int height, Transfer label) {
    Region frame = Region.of(width, height);
    Random random = new Random(seed);
    Rgb stars = points(flat(frame, 0.01), TINTS, n -> 0.3 + n * 7 % 11 * 0.2);
    Rgb sky = new TestLens(1, 2).project(stars);
    Rgb stack =
        Drawn.each(sky, c -> (x, y) -> sky.plane(c).get(x, y) + 4e-4 * random.nextGaussian());
    List<Rgb> results = new ArrayList<>();
    for (float level : new float[] {1, 1 / 64f, 1 / 4096f, 16}) {
      Rgb faint = Drawn.each(stack, c -> (x, y) -> level * stack.plane(c).get(x, y));
      Pixels stored =
          Pixels.of(new Rgb(faint.red(), faint.green(), faint.blue(), label), Depth.FLOAT);
      Rgb result = Drawn.DEFAULTS.correct(stored).read(frame, label);
      results.add(Drawn.each(result, c -> (x, y) -> result.plane(c).get(x, y) / level));
    }
    Rgb after = results.get(0);
    for (Rgb other : results.subList(1, 3)) {
      assertThat(Drawn.largest(frame, (x, y) -> Drawn.difference(after, other, x, y)))
          .isLessThan(0.01);
    }
    // The last is stretched so far that it needs no lifting.
    Rgb stretched = results.get(3);
    assertThat(Drawn.mean(frame, (x, y) -> Drawn.difference(after, stretched, x, y)))
        .isLessThan(0.05 * Drawn.mean(frame, (x, y) -> Drawn.difference(after, stack, x, y)));
    Rgb truth = new TestLens(1, 0).project(stars);
    assertThat(Drawn.fringe(after, truth, frame))
        .isLessThan(0.2 * Drawn.fringe(stack, truth, frame));
    Region empty = new Region(0, 27, width, 6);
    Function<Rgb, Double> variation =
        p -> Drawn.mean(empty, (x, y) -> Math.pow(p.green().get(x, y) - 0.01, 2));
    assertThat(Math.sqrt(variation.apply(after) / variation.apply(stack))).isLessThan(1.2);
    for (int tint = 0; tint < TINTS.size(); tint++) {
      double[] light = lightOf(after, tint, TINTS.size(), 0.01);
      assertThat(light[0] / light[2] * TINTS.get(tint)[2] / TINTS.get(tint)[0])
          .isCloseTo(1, within(0.15));
    }
  }

  @ParameterizedTest
  @CsvSource({"1,600,400,1", "2,480,640,1", "3,600,400,0"})
  void aStuckSiteIsNotSpread(long seed, int width, int height, float value) {
    Region frame = Region.of(width, height);
    Rgb scene = new TestLens(1.5, 3).project(Drawn.leaves(frame, seed, 0.3f));
    Plane sites = Planes.scale(TestRaw.sites(scene), value == 0 ? 1 : 0.4f);
    Plane stuck = Plane.of(frame, (x, y) -> x % 37 == 20 && y % 41 == 20 ? value : sites.get(x, y));
    Auto auto = new Auto(new Settings(), Auto.Options.DEFAULTS);
    BiFunction<Rgb, Rgb, Double> spoiled =
        (a, b) -> Drawn.mean(frame, (x, y) -> Drawn.difference(a, b, x, y) > 20 ? 1 : 0);
    Function<Function<Mosaic, Rgb>, Double> harm =
        way -> spoiled.apply(way.apply(TestRaw.mosaic(stuck)), way.apply(TestRaw.mosaic(sites)));
    double plain = harm.apply(TestRaw::developed);
    assertThat(
            harm.apply(mosaic -> TestRaw.developed(auto.correct(mosaic, Workers.all()).mosaic())))
        .isLessThan(1.3 * plain);
    assertThat(harm.apply(TestRaw::corrected)).isLessThan(2 * plain);
  }

  @ParameterizedTest
  @CsvSource({"1.3", "2.5", "3.6"})
  void alignmentRingsAroundNoBrightPoint(double lateral) {
    Rgb before = points(flat(Drawn.FRAME, 0.1), TINTS, n -> 0.9).in(Transfer.SRGB);
    Cubic outwards = new Cubic(List.of(0.0, lateral, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0));
    Cubic down = new Cubic(List.of(0.4, 0.0, lateral, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0));
    ShiftField field = new ShiftField(outwards, down, 1);
    // Red alone has the points, so nothing tells against moving them.
    Rgb red = Drawn.each(before, c -> (x, y) -> before.red().get(c == 0 ? x : 0, y));
    Rgb after =
        new Aligner(Pixels.of(red, Depth.FLOAT), new LateralColour(field, field, 0))
            .read(new Rgb(Drawn.FRAME, Transfer.SRGB));
    assertThat(
            Drawn.largest(
                Drawn.FRAME, (x, y) -> Math.abs(after.red().get(x, y) - before.red().get(x, y))))
        .isGreaterThan(0.2);
    assertThat(Drawn.largest(Drawn.FRAME, (x, y) -> before.red().get(0, 0) - after.red().get(x, y)))
        .isLessThan(1e-3);
  }

  @ParameterizedTest
  @CsvSource({"1,600,420,60,2", "2,450,600,150,3"})
  void blownLampsKeepTheirHue(long seed, int width, int height, double power, double lateral) {
    Region frame = Region.of(width, height);
    List<double[]> tints =
        List.of(
            new double[] {0.04, 0.1, 1},
            new double[] {0.55, 0.06, 1},
            new double[] {1, 0.03, 0.02},
            new double[] {0.05, 1, 0.3},
            new double[] {1, 1, 1});
    Rgb leaves = Drawn.leaves(frame, seed, 0.3f).in(Transfer.LINEAR);
    Rgb street = Drawn.each(leaves, c -> (x, y) -> 0.03 * leaves.plane(c).get(x, y));
    TestLens lens = new TestLens(1.2, lateral);
    Rgb scene = points(street, tints, n -> power);
    Rgb truth = lens.achromatic().photograph(scene, seed).in(Transfer.LINEAR);
    Rgb after = Drawn.corrected(lens.photograph(scene, seed)).in(Transfer.LINEAR);
    for (int tint = 0; tint < 4; tint++) {
      double[] saturations = new double[2];
      for (int k = 0; k < 2; k++) {
        var light =
            Arrays.stream(lightOf(k == 0 ? truth : after, tint, tints.size(), 0.007))
                .summaryStatistics();
        saturations[k] = 1 - light.getMin() / light.getMax();
      }
      assertThat(saturations[1]).as("tint %d", tint).isGreaterThan(0.85 * saturations[0]);
    }
  }

  @ParameterizedTest
  @CsvSource({"1,600,400,0.8,1,0", "2,500,640,0.4,1,0.002", "3,640,480,1,0.3,0"})
  void aSceneUnderRedAndBlueLampsIsAligned(
      long seed, int width, int height, double red, double blue, double green) {
    Region frame = Region.of(width, height);
    Rgb leaves = Drawn.leaves(frame, seed, 0.2f).in(Transfer.LINEAR);
    Rgb scene =
        Drawn.each(
            leaves,
            c -> (x, y) -> (c == 0 ? red : c == 1 ? green : blue) * leaves.plane(c).get(x, y));
    Rgb truth = FRINGING.achromatic().photograph(scene, seed);
    Rgb before = FRINGING.photograph(scene, seed);
    Rgb after = Drawn.corrected(before, Corrector.builder().fringe(Fringe.NONE).sharpen(0).build());
    assertThat(Drawn.psnr(after, truth)).isGreaterThan(Drawn.psnr(before, truth) + 6);
    assertThat(Drawn.psnr(Drawn.corrected(before), scene.in(Transfer.SRGB)))
        .isGreaterThan(Drawn.psnr(before, scene.in(Transfer.SRGB)) + 3);
  }

  @ParameterizedTest
  @CsvSource({
    "1,1200,800,600,400,45,0.0005",
    "2,2400,1600,500,1200,50,0.001",
    "3,1000,1400,700,300,60,0.4"
  })
  void aSmallSubjectInAnEmptyFrameIsCorrected(
      long seed, int width, int height, int x0, int y0, int radius, double sky) {
    Region frame = Region.of(width, height);
    Region area = new Region(x0, y0, 1, 1).grow(radius + 20);
    Rgb face = Drawn.leaves(seed, 0.2f).in(Transfer.LINEAR);
    Rgb scene =
        Drawn.each(
            flat(frame, 0),
            c ->
                (x, y) -> {
                  double inside = Math.max(0, Math.min(1, radius - Math.hypot(x - x0, y - y0)));
                  return inside == 0
                      ? sky
                      : sky + inside * (0.1 + face.plane(c).get(x - area.x(), y - area.y()) - sky);
                });
    Rgb soft = new TestLens(1.4, 0).project(scene);
    Rgb before =
        Drawn.recorded(
            new Rgb(
                Resampler.shift(soft.red(), 1.5, -2),
                soft.green(),
                Resampler.shift(soft.blue(), -1.5, 2),
                Transfer.LINEAR),
            seed);
    Rgb truth = scene.in(Transfer.SRGB);
    assertThat(Drawn.fringe(Drawn.corrected(before), truth, area))
        .isLessThan(0.5 * Drawn.fringe(before, truth, area));
  }

  /** Text with subpixel smoothing, dark on light and light on dark. */
  @ParameterizedTest
  @CsvSource({"600,400,14,ffffff,000000", "800,500,20,202830,e0e0e0", "500,640,11,f4f0e8,203080"})
  void aScreenshotIsLeftAlone(int width, int height, int size, String paper, String ink) {
    Plane text =
        Drawn.mask(
            Region.of(3 * width, height),
            pen -> {
              pen.scale(3, 1);
              pen.setStroke(new BasicStroke(size / 9f));
              for (int y = 8; y < height - size; y += 2 * size) {
                pen.draw(
                    StrokeFont.outline(
                        "FILE EDIT VIEW HELP THE QUICK BROWN FOX JUMPS".substring(y % 7),
                        8,
                        y,
                        size));
              }
            });
    Plane cover = Filter.horizontal(1 / 3.0, 1 / 3.0, 1 / 3.0).apply(text);
    Region frame = Region.of(width, height);
    double[] under = colour(paper);
    double[] over = colour(ink);
    Rgb before =
        Drawn.each(
            new Rgb(frame, Transfer.SRGB),
            c -> (x, y) -> under[c] + cover.get(3 * x + c, y) * (over[c] - under[c]));
    Pixels stored = Pixels.of(before, Depth.BYTE);
    assertThat(Drawn.DEFAULTS.correct(stored).bytes()).isEqualTo(stored.bytes());
  }

  /** The background is soft by 1 to 10 px, and fills the outer frame. */
  @ParameterizedTest
  @CsvSource({"1,0.6", "2,0.6", "3,0.9", "5,0.7", "7,1.1", "10,0.6"})
  void aShallowFocusPictureLosesNothing(double radius, double blur) {
    Region frame = Region.of(720, 540);
    Filter disc =
        Filter.normalised(
            Plane.of(
                Region.of(1, 1).grow(11),
                (x, y) -> Fade.in(Math.hypot(x, y), radius + 0.7, radius - 0.7)));
    Rgb far = Drawn.leaves(frame, 5, 0.4f).in(Transfer.LINEAR);
    Rgb background =
        new Rgb(
            disc.apply(far.red()),
            disc.apply(far.green()),
            disc.apply(far.blue()),
            Transfer.LINEAR);
    Region subject = new Region(240, 120, 240, 330);
    Rgb scene = Drawn.inlaid(background.in(Transfer.SRGB), subject, Drawn.leaves(frame, 6, 0.4f));
    Rgb before = new TestLens(blur, 0.6).photograph(scene, 1);
    Rgb after = Drawn.corrected(before);
    assertThat(Drawn.psnr(after, scene)).isGreaterThan(Drawn.psnr(before, scene));
    Region side = Region.of(220, 540);
    assertThat(Drawn.psnr(after.crop(side), scene.crop(side)))
        .isGreaterThan(Drawn.psnr(before.crop(side), scene.crop(side)) - 0.3);
  }

  /** The cut between two frames of a panorama is sharp, and has no fringe of its own. */
  @ParameterizedTest
  @CsvSource({"1,600,400,0.3", "2,480,640,0.2", "3,720,480,0.35"})
  void aStitchingSeamGetsNoColouredLine(long seed, int width, int height, double place) {
    Region frame = Region.of(width, height);
    Rgb scene = Drawn.leaves(frame, seed, 0.3f);
    int seam = (int) (place * width / 2);
    Rgb other = Drawn.leaves(frame, seed + 9, 0.3f);
    Rgb truth = Drawn.inlaid(scene, Region.of(seam, height), other);
    Rgb before =
        Drawn.inlaid(
            FRINGING.photograph(scene, seed),
            Region.of(seam, height),
            FRINGING.photograph(other, seed));
    Region along = new Region(seam - 3, 0, 6, height);
    assertThat(Drawn.fringe(Drawn.corrected(before), truth, along))
        .isLessThan(Drawn.fringe(before, truth, along));
  }

  @ParameterizedTest
  @CsvSource({"1,0.3", "2,0.6"})
  void aClearSkyKeepsItsPixelsAndMeetsTheRestWithNoSeam(long seed, double sky) {
    Region frame = Region.of(720, 540);
    Rgb scene =
        Drawn.inlaid(
            Drawn.leaves(frame, seed, 0.3f),
            Region.of(720, 250),
            flat(frame, sky).in(Transfer.SRGB));
    Rgb before = FRINGING.photograph(scene, seed);
    Rgb after = Drawn.corrected(before);
    assertThat(Drawn.largest(Region.of(720, 150), (x, y) -> Drawn.difference(after, before, x, y)))
        .as("rounding to 8 bits")
        .isLessThan(0.51);
    for (int y = 150; y < 235; y++) {
      Region row = new Region(0, y, 720, 1);
      assertThat(Drawn.mean(row, (u, v) -> Drawn.luma(after, u, v) - Drawn.luma(before, u, v)))
          .isBetween(-0.3, 0.3);
    }
    Region land = new Region(0, 250, 720, 290);
    assertThat(Drawn.fringe(after, scene, land))
        .isLessThan(0.5 * Drawn.fringe(before, scene, land));
  }
}
