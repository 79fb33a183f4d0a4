package achromat.simulator.internal.camera;

import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Rgb;
import achromat.simulator.internal.camera.LensDesign.Kind;
import java.util.List;

/** Photographs a whole frame with a random lens and body, and with perfect ones. */
public final class FieldCamera {
  /** Each kind is as likely as it is frequent here. */
  private static final List<Kind> KINDS =
      List.of(
          Kind.SHARP,
          Kind.MILD,
          Kind.MILD,
          Kind.MILD,
          Kind.CHEAP,
          Kind.CHEAP,
          Kind.CHEAP,
          Kind.FAST,
          Kind.FAST,
          Kind.VEILED,
          Kind.VEILED,
          Kind.VEILED,
          Kind.VEILED);

  private static final double PERFECT_SHARE = 0.14;
  private static final double GAUSSIAN_SHARE = 0.16;

  /** How likely each harsh step of a body's processing is. */
  private static final double HARSH = 0.2;

  private FieldCamera() {}

  /** A photograph, and encoded planes of what a perfect lens and sensor would have given. */
  public record Shot(Pixels photo, Rgb truth) {}

  /**
   * Photographs linear light whose corner is the origin.
   *
   * @param keepsGlow whether any violet glow is in the truth too, as it is with defringing off
   */
  public static Shot shoot(Rgb scene, boolean keepsGlow, Dice dice) {
    double draw = dice.between(0, 1);
    boolean perfect = draw < PERFECT_SHARE;
    Body body = new Body(dice.chance(perfect ? 0.12 : 0.93), HARSH, dice);
    Rgb ideal = body.inCameraColour(scene);
    Rgb real =
        perfect
            ? ideal
            : draw > 1 - GAUSSIAN_SHARE
                ? FieldOptics.gaussian(ideal, dice)
                : traced(ideal, keepsGlow, dice);
    return new Shot(body.capture(real), body.wish(ideal, real));
  }

  /** A photograph through a traced lens, and that lens's coefficients. */
  public record Traced(Shot shot, Record lens) {}

  /** As {@link #shoot}, but always through a traced lens and onto a sensor. */
  public static Traced shootTraced(Rgb scene, Dice dice) {
    Body body = new Body(true, HARSH, dice);
    Rgb ideal = body.inCameraColour(scene);
    Kind kind = dice.pick(KINDS);
    LensDesign lens = lens(kind, dice);
    Rgb real = project(ideal, kind, lens, false, dice);
    return new Traced(new Shot(body.capture(real), body.wish(ideal, real)), lens);
  }

  /** The same through a measured lens. */
  public static Shot shoot(Rgb scene, MeasuredLens lens, Dice dice) {
    Body body = new Body(true, HARSH, dice);
    Rgb ideal = body.inCameraColour(scene);
    Rgb real = lens.project(ideal, ideal.region());
    return new Shot(body.capture(real), body.wish(ideal, real));
  }

  private static Rgb traced(Rgb ideal, boolean keepsGlow, Dice dice) {
    Kind kind = dice.pick(KINDS);
    return project(ideal, kind, lens(kind, dice), keepsGlow, dice);
  }

  private static LensDesign lens(Kind kind, Dice dice) {
    // On a sensor of 60 MP every fault is two to three times as many pixels wide.
    double zoom =
        dice.chance(0.14) ? dice.between(1.4, kind == Kind.CHEAP || kind == Kind.FAST ? 2 : 3) : 1;
    return LensDesign.drawn(kind, zoom, dice);
  }

  private static Rgb project(Rgb ideal, Kind kind, LensDesign lens, boolean keepsGlow, Dice dice) {
    FieldOptics optics = new FieldOptics(ideal.region(), dice);
    Rgb real = optics.project(ideal, lens);
    if (dice.chance(kind == Kind.SHARP ? 0.6 : kind == Kind.FAST ? 0.4 : 0.08)) {
      VioletGlow glow = VioletGlow.drawn(dice);
      Plane strength = new Plane(ideal.region()).fill((float) dice.between(0.3, 1));
      Rgb source = ideal.crop(ideal.region());
      glow.addTo(real, source, strength);
      if (keepsGlow) {
        glow.addTo(ideal, source, strength);
      }
    }
    optics.shift(real, lens.lateral(), dice);
    return real;
  }
}
