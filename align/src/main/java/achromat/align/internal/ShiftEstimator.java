package achromat.align.internal;

import achromat.align.Cubic;
import achromat.align.LateralColour;
import achromat.align.ShiftField;
import achromat.align.internal.BandBlock.Bands;
import achromat.align.internal.BandBlock.Evidence;
import achromat.align.internal.BandBlock.Level;
import achromat.align.internal.BandBlock.Pair;
import achromat.core.Region;
import achromat.core.Workers;
import achromat.core.internal.Blocks;
import achromat.core.internal.Fade;
import achromat.core.internal.LinearChannels;
import achromat.core.internal.Ramp;
import achromat.core.internal.Tiles;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Measures lateral colour over the whole frame, from coarse to fine, on sampled blocks.
 *
 * <p>The finest level is the most exact, and the least fooled by a scene's colours. But cameras
 * smooth colour, so that fine detail is the same in all channels and shows only a part of the
 * shift. Where that is so, the level above gives the shift, and the two together tell how soft
 * colour is.
 */
public final class ShiftEstimator {
  private static final Level COARSE = new Level(4, 1.5, 16, 60, 4);
  private static final Level MIDDLE = new Level(2, 1.1, 24, 250, 3);
  private static final Level FINE = new Level(1, 1, 32, 400, 2);

  /** The longest shift that is looked for, in pixels. */
  private static final double REACH = 16;

  private static final int SEARCH_BLOCKS = 16;

  /** A field's squared size in standard errors, from chance to certain. */
  private static final Ramp SIGNIFICANT = new Ramp(12, 45);

  /** How much better than no shift a field matches the channels, as a share of that match. */
  private static final Ramp BEATS_NO_SHIFT = new Ramp(-0.002, 0.001);

  /** How well red and blue match green beside each other, down to where green is of no use. */
  private static final Ramp GREENLESS = new Ramp(0.4, 0.2);

  /** The share of the match that a lens's known shifts may lose before they count as harmful. */
  private static final double TOLERATED_LOSS = 0.01;

  /** A level's fit of one channel, and the evidence for it. */
  private record Measured(FieldFit fit, List<Evidence> evidence) {}

  private final LinearChannels picture;
  private final Workers workers;

  private ShiftEstimator(LinearChannels picture, Workers workers) {
    this.picture = picture;
    this.workers = workers;
  }

  /** The shifts of red and blue; none where the evidence is weak. */
  public static LateralColour estimate(LinearChannels picture, Workers workers) {
    ShiftEstimator estimator = new ShiftEstimator(picture, workers);
    List<Bands> coarse = estimator.read(COARSE, List.of());
    double greenless = estimator.greenless(coarse);
    LateralColour fromGreen =
        greenless == 1 ? LateralColour.NONE : estimator.estimate(coarse, Pair.RED, Pair.BLUE);
    if (greenless == 0) {
      return fromGreen;
    }
    // Under red and blue lamps the two can only be brought together, half way each.
    LateralColour apart = estimator.estimate(coarse, Pair.BLUE_FROM_RED);
    return new LateralColour(
        blend(fromGreen.red(), Shifts.scaled(apart.blue(), -0.5), greenless),
        blend(fromGreen.blue(), Shifts.scaled(apart.blue(), 0.5), greenless),
        fromGreen.softness() + greenless * (apart.softness() - fromGreen.softness()));
  }

  /** Whether correcting these shifts would leave the channels further apart than they are. */
  public static boolean wouldHarm(LinearChannels picture, LateralColour lateral, Workers workers) {
    ShiftEstimator estimator = new ShiftEstimator(picture, workers);
    ShiftField red = Shifts.scaled(lateral.red(), lateral.red().confidence());
    ShiftField blue = Shifts.scaled(lateral.blue(), lateral.blue().confidence());
    List<Bands> blocks = estimator.read(MIDDLE, List.of(red, blue));
    for (Pair pair : List.of(Pair.RED, Pair.BLUE)) {
      double unmoved = match(estimator.compare(MIDDLE, blocks, pair, ShiftField.NONE));
      double moved = match(estimator.compare(MIDDLE, blocks, pair, pair == Pair.RED ? red : blue));
      if (moved < (1 - TOLERATED_LOSS) * unmoved - 1) {
        return true;
      }
    }
    return false;
  }

  private double greenless(List<Bands> blocks) {
    ToDoubleFunction<Pair> match =
        pair -> 1 + match(compare(COARSE, blocks, pair, ShiftField.NONE));
    double withGreen = Math.max(match.applyAsDouble(Pair.RED), match.applyAsDouble(Pair.BLUE));
    return GREENLESS.at(withGreen / match.applyAsDouble(Pair.BLUE_FROM_RED));
  }

  private static ShiftField blend(ShiftField first, ShiftField second, double share) {
    double a = (1 - share) * first.confidence();
    double b = share * second.confidence();
    return a + b == 0
        ? ShiftField.NONE
        : Shifts.mix(a / (a + b), first, b / (a + b), second, Math.min(1, a + b));
  }

  /** The first pair's shifts as red's, and the last pair's as blue's. */
  private LateralColour estimate(List<Bands> coarseBlocks, Pair... pairs) {
    List<Measured> coarse = new ArrayList<>();
    for (Pair pair : pairs) {
      coarse.add(refine(COARSE, coarseBlocks, pair, bestTranslation(coarseBlocks, pair)));
    }
    List<Measured> middle = measure(MIDDLE, pairs, coarse);
    List<Measured> fine = measure(FINE, pairs, middle);
    double shown = shareShown(middle, fine);
    double coarseness = Fade.in(shown, 0.7, 0.4);
    // A Gaussian's gain falls by about exp(-0.6 σ²) from the middle band to the fine one.
    double softness = coarseness * Math.sqrt(Math.log(1 / Math.max(0.1, Math.min(1, shown))) / 0.6);
    int last = pairs.length - 1;
    ShiftField red = combine(middle.get(0).fit(), fine.get(0).fit(), coarseness);
    ShiftField blue = combine(middle.get(last).fit(), fine.get(last).fit(), coarseness);
    return red.confidence() + blue.confidence() == 0
        ? LateralColour.NONE
        : new LateralColour(red, blue, softness);
  }

  /** The fine level's shifts as a multiple of the middle level's, by least squares. */
  private static double shareShown(List<Measured> middle, List<Measured> fine) {
    double shared = 1e-9;
    double whole = 1e-9;
    for (int c = 0; c < middle.size(); c++) {
      ShiftField coarser = middle.get(c).fit().field();
      for (Evidence block : fine.get(c).evidence()) {
        shared += block.product(coarser, fine.get(c).fit().field());
        whole += block.product(coarser, coarser);
      }
    }
    return shared / whole;
  }

  private static ShiftField combine(FieldFit middle, FieldFit fine, double coarseness) {
    double size = coarseness * middle.size() + (1 - coarseness) * fine.size();
    // The middle level must be significant too, as far as the field is taken from it.
    double sure =
        Math.min(
            SIGNIFICANT.at(fine.significance()),
            Math.max(1 - coarseness, SIGNIFICANT.at(middle.significance() / (coarseness + 1e-9))));
    // Coloured light and shade alone can look like a shift, the more so at a coarse scale.
    double least = 0.08 + 0.1 * coarseness;
    double confidence = sure * Fade.in(size, least, 2.2 * least);
    return confidence == 0
        ? ShiftField.NONE
        : Shifts.mix(coarseness, middle.field(), 1 - coarseness, fine.field(), confidence);
  }

  /** Each pair at one level, starting from the level above. */
  private List<Measured> measure(Level level, Pair[] pairs, List<Measured> above) {
    List<ShiftField> known = above.stream().map(measured -> measured.fit().field()).toList();
    List<Bands> blocks = read(level, known);
    List<Measured> found = new ArrayList<>();
    for (int i = 0; i < pairs.length; i++) {
      found.add(refine(level, blocks, pairs[i], known.get(i)));
    }
    return found;
  }

  /** A level's blocks, with room for shifts a little longer than the known ones. */
  private List<Bands> read(Level level, List<ShiftField> known) {
    FramePosition position = new FramePosition(picture.frame());
    return workers.map(
        Blocks.pick(picture, level.side() * level.shrink(), level.blocks()),
        () -> {
          BandBlock reader = new BandBlock(level);
          return block -> {
            Region area = block.region();
            double u = position.u(area.x() + area.width() / 2.0);
            double v = position.v(area.y() + area.height() / 2.0);
            double longest = known.isEmpty() ? REACH : 0;
            for (ShiftField field : known) {
              longest = Math.max(longest, field.length(u, v));
            }
            return reader.read(picture, block, Math.min(REACH, longest + level.shrink()));
          };
        });
  }

  /**
   * A coarse level can be fooled by a scene's colours, or lock onto the wrong stripe of a pattern.
   * So each level starts from no shift if that matches better, and is doubted unless it ends up
   * beating it.
   */
  private Measured refine(Level level, List<Bands> blocks, Pair pair, ShiftField guess) {
    List<Evidence> unmoved = compare(level, blocks, pair, ShiftField.NONE);
    List<Evidence> evidence =
        guess.confidence() == 0 ? unmoved : compare(level, blocks, pair, guess);
    FieldFit fit =
        match(evidence) > match(unmoved)
            ? FieldFit.of(evidence, guess)
            : FieldFit.of(unmoved, ShiftField.NONE);
    for (int pass = 1; pass < level.passes(); pass++) {
      evidence = compare(level, blocks, pair, fit.field());
      fit = FieldFit.of(evidence, fit.field());
    }
    double trust = BEATS_NO_SHIFT.at(match(evidence) / (match(unmoved) + 1e-9) - 1);
    return new Measured(fit.doubted(trust), evidence);
  }

  /** In a crop far from the axis every shift is large, and none is near enough to start from. */
  private ShiftField bestTranslation(List<Bands> blocks, Pair pair) {
    List<Bands> some = new ArrayList<>();
    for (int i = 0; i < blocks.size(); i += Tiles.ceilDiv(blocks.size(), SEARCH_BLOCKS)) {
      some.add(blocks.get(i));
    }
    ShiftEstimator serial = new ShiftEstimator(picture, Workers.ONE);
    ShiftField best = ShiftField.NONE;
    double most = 1.2 * match(serial.compare(COARSE, some, pair, best));
    for (int y = -10; y <= 10; y += 5) {
      for (int x = -10; x <= 10; x += 5) {
        ShiftField tried = new ShiftField(constant(x), constant(y), 1);
        double match = match(serial.compare(COARSE, some, pair, tried));
        if (match > most) {
          most = match;
          best = tried;
        }
      }
    }
    return best;
  }

  private static Cubic constant(double value) {
    List<Double> coefficients = new ArrayList<>(Cubic.ZERO.coefficients());
    coefficients.set(0, value);
    return new Cubic(coefficients);
  }

  private List<Evidence> compare(Level level, List<Bands> blocks, Pair pair, ShiftField field) {
    return workers.map(
        blocks,
        () -> {
          BandBlock comparer = new BandBlock(level);
          return b ->
              comparer.compare(b, pair, field.dx().at(b.u(), b.v()), field.dy().at(b.u(), b.v()));
        });
  }

  private static double match(List<Evidence> evidence) {
    double sum = 0;
    for (Evidence block : evidence) {
      sum += block.match();
    }
    return sum;
  }
}
