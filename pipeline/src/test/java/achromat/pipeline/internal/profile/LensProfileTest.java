package achromat.pipeline.internal.profile;

import static achromat.pipeline.internal.profile.Lenses.lens;
import static achromat.pipeline.internal.profile.Lenses.radial;
import static achromat.pipeline.internal.profile.Lenses.setup;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.align.Cubic;
import achromat.align.LateralColour;
import achromat.align.ShiftField;
import achromat.core.Pixels;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.deblur.GaussianPsf;
import achromat.deblur.GaussianPsf.Spread;
import achromat.deblur.PsfField;
import achromat.formats.internal.photo.Developed;
import achromat.pipeline.LensEstimate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LensProfileTest {
  private static final LensEstimate OWN = lens(600, 400, ShiftField.NONE, 0.9);
  private static final Setup PRIME = setup("Prime", 24, 4);
  private static final LensProfile ZOOM =
      new LensProfile(List.of(shot(setup("Zoom", 20, 4), 3, 1), shot(setup("Zoom", 80, 4), 1, 1)));

  private static Calibration shot(Setup setup, double shift, double blur) {
    return new Calibration(setup, 1, lens(600, 400, radial(shift, 0, 0), blur));
  }

  /** A few noisy, tinted discs, 320 by 240, with red 1.5 px outside green at the corners. */
  private static Pixels photograph(long seed) {
    Random random = new Random(seed);
    float[] samples = new float[320 * 240 * 3];
    for (int i = 0; i < 12; i++) {
      double cx = random.nextInt(320) - 160;
      double cy = random.nextInt(240) - 120;
      double radius = 12 + random.nextInt(25);
      double level = random.nextGaussian() * 0.15;
      for (int c = 0; c < 3; c++) {
        double scale = c == 0 ? 1 + 1.5 / 200 : 1;
        double tinted = level * (1 + 0.1 * random.nextGaussian());
        for (int p = 0; p < 320 * 240; p++) {
          double x = (p % 320 - 159.5) / scale - cx;
          double y = (Math.floorDiv(p, 320) - 119.5) / scale - cy;
          double inside = radius - Math.sqrt(x * x + y * y);
          samples[3 * p + c] += inside < -6 ? 0 : (float) (tinted / (1 + Math.exp(-2 * inside)));
        }
      }
    }
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) Math.max(0.02, 0.45 + samples[i] + 0.02 * random.nextGaussian());
    }
    return Pixels.wrap(320, 240, 3, samples, Transfer.LINEAR);
  }

  private static double error(Calibration estimate) {
    ShiftField red = estimate.lens().lateral().red();
    double sum = 0;
    for (int i = 0; i < 81; i++) {
      double u = (i % 9 - 4) * 0.2;
      double v = (Math.floorDiv(i, 9) - 4) * 0.15;
      sum += Math.hypot(red.dx().at(u, v) - 1.5 * u, red.dy().at(u, v) - 1.5 * v);
    }
    return sum / 81;
  }

  @Test
  void withFewEdgesAPooledEstimateIsCloserToTheTruthThanASingleOne() {
    List<Calibration> singles = new ArrayList<>();
    for (int seed = 0; seed < 8; seed++) {
      singles.add(Calibration.measure(Developed.of(photograph(seed)), Workers.ONE));
    }
    double single = singles.stream().mapToDouble(LensProfileTest::error).average().orElseThrow();
    double pooled = error(LensProfile.of(singles).calibrations().get(0));
    assertThat(pooled).isLessThan(0.8 * single);
  }

  @Test
  void wildShiftsAndShakenPicturesDoNotCount() {
    Setup setup = setup("Prime", 24, 4);
    List<Calibration> shots =
        List.of(
            shot(setup, 2.05, 0.8),
            shot(setup, -6, 2.5),
            shot(setup, 1.95, 0.8),
            shot(setup, 2, 2));
    LensEstimate pooled = LensProfile.of(shots).calibrations().get(0).lens();
    assertThat(pooled.largestShift()).isCloseTo(2, within(0.03));
    assertThat(pooled.blur().sharpest()).isCloseTo(0.8, within(1e-6));
  }

  @Test
  void shiftThatOnePictureInManyShowsIsDropped() {
    List<Calibration> shots = new ArrayList<>(List.of(shot(PRIME, 1, 1)));
    while (shots.size() < 6) {
      shots.add(new Calibration(PRIME, 1, OWN));
    }
    assertThat(LensProfile.of(shots).calibrations().get(0).lens().lateral().found()).isFalse();
  }

  @Test
  void picturesAreGroupedByLensFocalLengthAndAperture() {
    List<Calibration> shots = new ArrayList<>();
    for (Setup s :
        List.of(
            setup("B", 24, 4),
            setup("A", 24, 4),
            setup("A", 35, 4),
            setup("A", 24, 8),
            setup("A", 24, 4))) {
      shots.add(shot(s, 1, 1));
    }
    assertThat(LensProfile.of(shots).calibrations())
        .extracting(Calibration::pictures)
        .containsExactly(2, 1, 1, 1);
  }

  @Test
  void quarterTurnMovesPointsShiftsAndBlurTogether() {
    Random random = new Random(3);
    ShiftField red =
        new ShiftField(
            new Cubic(random.doubles(10).boxed().toList()),
            new Cubic(random.doubles(10).boxed().toList()),
            1);
    Spread streak = new Spread(2, 1);
    GaussianPsf none = GaussianPsf.NONE;
    PsfField topLeft =
        new PsfField(
            2, 2, List.of(new GaussianPsf(0, streak, streak, streak), none, none, none), 1);
    LensEstimate turned =
        Frames.turned(new LensEstimate(600, 400, new LateralColour(red, red, 0), topLeft));
    // Clockwise on a screen, right becomes down, and down becomes left.
    assertThat(turned.lateral().red().dy().at(-0.2, 0.5))
        .isCloseTo(red.dx().at(0.5, 0.2), within(1e-12));
    assertThat(turned.lateral().red().dx().at(-0.2, 0.5))
        .isCloseTo(-red.dy().at(0.5, 0.2), within(1e-12));
    assertThat(turned.blur().at(1, 0).green().sigma()).isCloseTo(2, within(1e-9));
    assertThat(turned.blur().at(1, 0).angle()).isCloseTo(Math.PI / 2, within(1e-9));
  }

  @Test
  void turnedPixelsGetTheTurnThatTheyShowOrTheMeanOfBoth() {
    LensProfile decentred =
        new LensProfile(List.of(new Calibration(PRIME, 1, lens(600, 400, radial(2, 0, 0.5), 1))));
    for (double down : new double[] {0.4, -0.4, 0}) {
      ShiftField seen =
          down == 0
              ? ShiftField.NONE
              : new ShiftField(
                  radial(2, 0, 0).dx(),
                  new Cubic(List.of(down, 0.0, 2.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)),
                  1);
      Match match = Match.of(decentred, PRIME, lens(400, 600, seen, 1));
      ShiftField red = match.lens().orElseThrow().lateral().red();
      assertThat(red.dy().at(0, 0)).isCloseTo(0.5 * Math.signum(down), within(1e-9));
      assertThat(red.dx().at(0.5, 0)).isCloseTo(1, within(1e-9));
    }
  }

  @Test
  void focalLengthsBetweenCalibrationsAreInterpolatedAndSizesScaled() {
    Match match = Match.of(ZOOM, setup("zoom", 40, 4), lens(1200, 800, ShiftField.NONE, 1.8));
    assertThat(match.warnings()).isEmpty();
    assertThat(match.lens().orElseThrow().largestShift()).isCloseTo(4, within(0.01));
    assertThat(match.lens().orElseThrow().blur().sharpest()).isCloseTo(2, within(1e-6));
  }

  @Test
  void anotherApertureKeepsTheShiftsAndMeasuresTheBlur() {
    Match match = Match.of(ZOOM, setup("Zoom", 20, 11), OWN);
    assertThat(match.lens().orElseThrow().largestShift()).isCloseTo(3, within(0.01));
    assertThat(match.lens().orElseThrow().blur()).isEqualTo(OWN.blur());
    assertThat(match.warnings()).singleElement().asString().contains("f/11");
  }

  @Test
  void pictureThatTheProfileDoesNotCoverGetsOnlyAWarning() {
    assertThat(
            List.of(
                Match.of(ZOOM, setup("Prime", 20, 4), OWN),
                Match.of(ZOOM, setup("Zoom", 200, 4), OWN),
                Match.of(ZOOM, new Setup("Maker", "Large", "Zoom", 20, 4, 1, false), OWN),
                Match.of(ZOOM, Setup.UNKNOWN, OWN),
                Match.of(ZOOM, setup("Zoom", 20, 4), lens(400, 400, ShiftField.NONE, 1))))
        .allMatch(match -> match.lens().isEmpty() && match.warnings().size() == 1);
  }

  @ParameterizedTest
  @CsvSource({"'',0", "Body,0", "Body,24"})
  void picturesThatNameNoLensPoolOnlyIfTheyShowTheSameOne(String camera, double focal) {
    Setup unnamed = new Setup("", camera, "", focal, 0, 0, false);
    List<Calibration> shots = new ArrayList<>();
    for (double shift : new double[] {2, -1.5, 2.2, 0, 1.9, -1.4}) {
      shots.add(shot(unnamed, shift, 1));
    }
    LensProfile profile = LensProfile.of(shots);
    assertThat(profile.calibrations()).extracting(Calibration::pictures).containsExactly(3, 2, 1);
    assertThat(
            Match.of(profile, unnamed, shot(unnamed, -1.3, 1).lens())
                .lens()
                .orElseThrow()
                .largestShift())
        .isCloseTo(1.45, within(0.06));
    Match unrelated = Match.of(profile, unnamed, shot(unnamed, 6, 1).lens());
    assertThat(unrelated.lens()).isEmpty();
    assertThat(unrelated.warnings()).singleElement().asString().contains("does not show the same");
  }

  @ParameterizedTest
  @CsvSource({"0,0", "0.1,0.15", "0,0.4", "0.3,0.3"})
  void picturesWithNoExifAndNextToNoShiftNeitherPoolNorMatch(double first, double second) {
    Calibration soft = shot(Setup.UNKNOWN, first, 1.4);
    Calibration other = shot(Setup.UNKNOWN, second, 1.3);
    assertThat(Resemblance.of(soft.lens(), other.lens())).isEqualTo(Resemblance.UNSURE);
    assertThat(soft.recognisable()).isFalse();
    assertThat(LensProfile.of(List.of(other, soft)).calibrations()).hasSize(2);
    Match match = Match.of(LensProfile.of(List.of(soft)), Setup.UNKNOWN, other.lens());
    assertThat(match.lens()).isEmpty();
    assertThat(match.warnings()).singleElement().asString().contains("was not used", "too little");
  }

  @ParameterizedTest
  @CsvSource({"'',0,lateral colour", "Body,24,camera and focal length"})
  void matchWithNoLensNameSaysWhatItRestsOn(String camera, double focal, String evidence) {
    Setup unnamed = new Setup("", camera, "", focal, 0, 0, false);
    Calibration known = shot(unnamed, 2, 1);
    Match match = Match.of(LensProfile.of(List.of(known)), unnamed, shot(unnamed, 2.1, 1.2).lens());
    assertThat(match.lens().orElseThrow().blur().sharpest()).isCloseTo(1, within(1e-6));
    assertThat(match.warnings()).singleElement().asString().contains("matched by " + evidence);
  }

  @Test
  void pictureWithNoEdgesNeedsAtLeastItsCameraAndFocalLengthToMatch() {
    LensEstimate blank = new LensEstimate(600, 400, LateralColour.NONE, PsfField.NONE);
    Function<Setup, Match> match = s -> Match.of(new LensProfile(List.of(shot(s, 2, 1))), s, blank);
    assertThat(match.apply(Setup.UNKNOWN).lens()).isEmpty();
    assertThat(match.apply(setup("", 24, 4)).lens()).isPresent();
  }

  @Test
  void pictureSharperThanTheProfileKeepsItsOwnBlur() {
    LensEstimate crisp = lens(600, 400, radial(3, 0, 0), 0.4);
    Match match = Match.of(ZOOM, setup("Zoom", 20, 4), crisp);
    assertThat(match.lens().orElseThrow().blur()).isEqualTo(crisp.blur());
    assertThat(match.warnings()).singleElement().asString().contains("sharper");
  }
}
