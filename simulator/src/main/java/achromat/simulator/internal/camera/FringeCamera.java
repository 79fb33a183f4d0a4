package achromat.simulator.internal.camera;

import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.Fade;
import achromat.core.internal.Filter;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.Resampler;
import achromat.simulator.internal.camera.LensDesign.Dispersion;
import achromat.simulator.internal.camera.LensDesign.Kind;
import java.util.List;
import java.util.Optional;

/**
 * Photographs a scene twice with one body: through a lens with colour faults, and through the same
 * lens with green's spot for every colour. Blur, noise and compression are the same in both, so
 * they differ by the fringes alone. Each frame is a small part of the lens's field.
 */
public final class FringeCamera {
  private static final List<Kind> KINDS =
      List.of(Kind.SHARP, Kind.SHARP, Kind.SHARP, Kind.MILD, Kind.MILD, Kind.FAST, Kind.VEILED);

  private final Dice dice;
  private final boolean faulty;
  private final boolean bokeh;
  private final boolean perfect;
  private final boolean veiled;
  private final Body body;
  private final LensDesign lens;
  private final Optional<VioletGlow> glow;

  /** A photograph, and the same without its fringes. */
  public record Pair(Pixels photo, Pixels truth) {}

  /**
   * Draws a lens and a body.
   *
   * @param wide whether any glow is of the kind that is wide and not strong
   * @param chanceOfOther that of axial colour, mostly out of focus, with no glow
   */
  public FringeCamera(double chanceOfGlow, boolean wide, double chanceOfOther, Dice dice) {
    this.dice = dice;
    double draw = dice.between(0, 1);
    glow =
        draw < chanceOfGlow
            ? Optional.of(wide ? VioletGlow.wide(dice) : VioletGlow.drawn(dice))
            : Optional.empty();
    faulty = draw < chanceOfGlow + chanceOfOther;
    bokeh = faulty && dice.chance(glow.isPresent() ? 0.08 : 0.8);
    perfect = !faulty && dice.chance(0.25);
    veiled = dice.chance(0.25);
    body = new Body(dice.chance(faulty ? 0.9 : 0.65), 0.5, dice);
    lens = lens(bokeh, dice);
  }

  /** Photographs linear light whose corner is the origin, somewhere in the lens's field. */
  public Pair shoot(Rgb scene) {
    Rgb light = body.inCameraColour(scene);
    if (perfect) {
      Pixels clean = body.capture(light);
      return new Pair(clean, clean);
    }
    if (veiled) {
      veil(light, dice);
    }
    double height = dice.between(0, 1);
    double direction = dice.between(0, 2 * Math.PI);
    Rgb fringed = new Rgb(light.region(), Transfer.LINEAR);
    Rgb plain = new Rgb(light.region(), Transfer.LINEAR);
    for (Layer layer : layers(light.region(), bokeh ? 0.8 : 0.25, dice)) {
      List<Filter> spots = new RayTracer(lens).spots(height, direction, layer.defocus());
      for (int c = 0; c < 3; c++) {
        Plane likeGreen = spots.get(1).apply(light.plane(c));
        layer.add(likeGreen, plain.plane(c));
        layer.add(
            c == 1 || !faulty ? likeGreen : spots.get(c).apply(light.plane(c)), fringed.plane(c));
      }
    }
    Pixels truth = body.capture(plain);
    if (!faulty) {
      return new Pair(truth, truth);
    }
    if (glow.isPresent()) {
      glow.get().addTo(fringed, plain, glowStrength(light.region()));
      if (dice.chance(0.3)) {
        veil(fringed, dice);
      }
    }
    for (int c = 0; c < 3; c += 2) {
      double shift = height * lens.lateral().at(1 - c);
      if (shift != 0) {
        Plane plane = fringed.plane(c);
        plane.copyFrom(
            Resampler.shift(plane, -shift * Math.cos(direction), -shift * Math.sin(direction)));
      }
    }
    return new Pair(body.capture(fringed), truth);
  }

  /** Glow changes over the field and with the light's spectrum, and noise reduction blotches it. */
  private Plane glowStrength(Region region) {
    float most = dice.chance(0.75) ? 1 : (float) dice.scale(0.1, 1);
    float least = dice.chance(0.55) ? most : most * (float) dice.between(0, 0.6);
    Plane strength = Clouds.of(region, dice.chance(0.6) ? 200 : dice.scale(6, 30), dice);
    return strength.mix(most - least, strength, least, new Plane(region).fill(1));
  }

  /** A colourless veil, which makes a fringe pale where it meets the highlight. */
  private static void veil(Rgb light, Dice dice) {
    GaussianBlur veil = new GaussianBlur(dice.scale(1.5, 7));
    float share = (float) dice.scale(0.02, 0.2);
    light.planes().forEach(plane -> plane.mix(1 - share, plane, share, veil.apply(plane)));
  }

  /** Alignment comes first, so only the lateral colour that it misses is left. */
  private static LensDesign lens(boolean bokeh, Dice dice) {
    LensDesign lens =
        LensDesign.drawn(dice.pick(KINDS), dice.chance(0.2) ? dice.between(1, 2.5) : 1, dice);
    double missed = dice.chance(0.6) ? 0 : dice.scale(0.2, bokeh ? 4 : 2);
    Dispersion lateral = new Dispersion(dice.normal(0.6 * missed), dice.normal(missed));
    if (!bokeh) {
      return lens.with(lens.focus(), lateral);
    }
    double side = dice.scale(0.6, 4.5) * (dice.chance(0.5) ? 1 : -1);
    double red = dice.chance(0.75) ? dice.between(0.3, 1.2) : dice.between(-1, 0.3);
    return lens.with(new Dispersion(side * red, side * dice.between(0.4, 1.2)), lateral);
  }

  /** The part of a scene that is at one distance: its defocus in pixels, and its share of each. */
  private record Layer(double defocus, Plane share) {
    void add(Plane blurred, Plane sum) {
      for (int i = 0; i < sum.size(); i++) {
        sum.data()[i] += share.data()[i] * blurred.data()[i];
      }
    }
  }

  private static List<Layer> layers(Region region, double chanceOfDepth, Dice dice) {
    Plane all = new Plane(region).fill(1);
    if (!dice.chance(chanceOfDepth)) {
      return List.of(new Layer(0, all));
    }
    double first = dice.scale(1.5, 14) * (dice.chance(0.5) ? 1 : -1);
    double second = dice.chance(0.3) ? 0 : first * dice.between(-1, 1.3);
    Plane near = Clouds.of(region, 250, dice);
    for (int i = 0; i < near.size(); i++) {
      near.data()[i] = (float) Fade.in(near.data()[i], 0.38, 0.62);
    }
    return List.of(new Layer(first, near), new Layer(second, all.mix(1, all, -1, near)));
  }
}
