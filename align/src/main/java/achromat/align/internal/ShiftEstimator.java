package achromat.align.internal;

import achromat.align.Cubic;
import achromat.align.LateralColour;
import achromat.align.ShiftField;
import achromat.align.internal.BandBlock.Bands;
import achromat.align.internal.BandBlock.Evidence;
import achromat.align.internal.BandBlock.Level;
import achromat.core.Workers;
import achromat.core.internal.Blocks;
import achromat.core.internal.Fade;
import achromat.core.internal.Light;
import achromat.core.internal.Tiles;
import java.util.ArrayList;
import java.util.List;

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

  /** A level's fit of one channel, and the evidence for it. */
  private record Measured(FieldFit fit, List<Evidence> evidence) {
    static final Measured NONE = new Measured(FieldFit.NONE, List.of());
  }

  private final Light picture;
  private final Workers workers;

  private ShiftEstimator(Light picture, Workers workers) {
    this.picture = picture;
    this.workers = workers;
  }

  /** The shifts of red and blue; none where the evidence is weak. */
  public static LateralColour estimate(Light picture, Workers workers) {
    ShiftEstimator estimator = new ShiftEstimator(picture, workers);
    List<Measured> coarse = estimator.measure(COARSE, List.of(Measured.NONE, Measured.NONE));
    List<Measured> middle = estimator.measure(MIDDLE, coarse);
    List<Measured> fine = estimator.measure(FINE, middle);
    double shown = shareShown(middle, fine);
    double coarseness = Fade.in(shown, 0.7, 0.4);
    // A Gaussian's gain falls by about exp(-0.6 σ²) from the middle band to the fine one.
    double softness = coarseness * Math.sqrt(Math.log(1 / Math.max(0.1, Math.min(1, shown))) / 0.6);
    ShiftField red = combine(middle.get(0).fit(), fine.get(0).fit(), coarseness);
    ShiftField blue = combine(middle.get(1).fit(), fine.get(1).fit(), coarseness);

    return red.confidence() + blue.confidence() == 0
        ? LateralColour.NONE
        : new LateralColour(red, blue, softness);
  }

  /** The fine level's shifts as a multiple of the middle level's, by least squares. */
  private static double shareShown(List<Measured> middle, List<Measured> fine) {
    double shared = 1e-9;
    double whole = 1e-9;
    for (int c = 0; c < 2; c++) {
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
    double significance =
        Math.min(
            fine.significance(),
            coarseness == 0 ? fine.significance() : middle.significance() / coarseness);
    // Coloured light and shade alone can look like a shift, the more so at a coarse scale.
    double least = 0.08 + 0.1 * coarseness;
    double confidence = Fade.in(significance, 12, 45) * Fade.in(size, least, 2.2 * least);
    return confidence == 0
        ? ShiftField.NONE
        : new ShiftField(
            mix(middle.field().dx(), fine.field().dx(), coarseness),
            mix(middle.field().dy(), fine.field().dy(), coarseness),
            confidence);
  }

  private static Cubic mix(Cubic first, Cubic second, double share) {
    List<Double> mixed = new ArrayList<>();
    for (int i = 0; i < Cubic.TERMS; i++) {
      mixed.add(share * first.coefficients().get(i) + (1 - share) * second.coefficients().get(i));
    }
    return new Cubic(mixed);
  }

  /** Red and blue at one level, starting from those of the level above. */
  private List<Measured> measure(Level level, List<Measured> above) {
    FramePosition position = new FramePosition(picture.frame());
    List<Bands> blocks =
        workers.map(
            Blocks.pick(picture, level.side() * level.shrink(), level.blocks()),
            () -> {
              BandBlock reader = new BandBlock(level);
              return area -> {
                double u = position.u(area.x() + area.width() / 2.0);
                double v = position.v(area.y() + area.height() / 2.0);
                double known =
                    Math.max(
                        above.get(0).fit().field().length(u, v),
                        above.get(1).fit().field().length(u, v));
                return reader.read(
                    picture,
                    area,
                    level.coarsest() ? REACH : Math.min(REACH, known + level.shrink()));
              };
            });
    return List.of(
        refine(level, blocks, 0, above.get(0).fit()), refine(level, blocks, 2, above.get(1).fit()));
  }

  /**
   * A coarse level can be fooled by a scene's colours, or lock onto the wrong stripe of a pattern.
   * So each level starts from no shift if that matches better, and has to end up beating it.
   */
  private Measured refine(Level level, List<Bands> blocks, int channel, FieldFit start) {
    List<Evidence> unmoved = compare(level, blocks, channel, ShiftField.NONE);
    ShiftField guess = level.coarsest() ? bestTranslation(blocks, channel) : start.field();
    List<Evidence> evidence =
        guess.confidence() == 0 ? unmoved : compare(level, blocks, channel, guess);
    FieldFit fit =
        match(evidence) > match(unmoved)
            ? FieldFit.of(evidence, guess)
            : FieldFit.of(unmoved, ShiftField.NONE);
    for (int pass = 1; pass < level.passes(); pass++) {
      evidence = compare(level, blocks, channel, fit.field());
      fit = FieldFit.of(evidence, fit.field());
    }
    return new Measured(match(evidence) > match(unmoved) ? fit : FieldFit.NONE, evidence);
  }

  /** In a crop far from the axis every shift is large, and none is near enough to start from. */
  private ShiftField bestTranslation(List<Bands> blocks, int channel) {
    List<Bands> some = new ArrayList<>();
    for (int i = 0; i < blocks.size(); i += Tiles.ceilDiv(blocks.size(), SEARCH_BLOCKS)) {
      some.add(blocks.get(i));
    }
    ShiftEstimator serial = new ShiftEstimator(picture, Workers.ONE);
    ShiftField best = ShiftField.NONE;
    double most = 1.2 * match(serial.compare(COARSE, some, channel, best));
    for (int y = -10; y <= 10; y += 5) {
      for (int x = -10; x <= 10; x += 5) {
        ShiftField tried = new ShiftField(constant(x), constant(y), 1);
        double match = match(serial.compare(COARSE, some, channel, tried));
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

  private List<Evidence> compare(Level level, List<Bands> blocks, int channel, ShiftField field) {
    return workers.map(
        blocks,
        () -> {
          BandBlock comparer = new BandBlock(level);
          return b ->
              comparer.compare(
                  b, channel, field.dx().at(b.u(), b.v()), field.dy().at(b.u(), b.v()));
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
