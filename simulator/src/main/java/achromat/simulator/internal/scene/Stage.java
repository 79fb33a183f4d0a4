package achromat.simulator.internal.scene;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.Fade;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.Halves;
import achromat.core.internal.Luma;
import achromat.core.internal.Planes;
import achromat.simulator.internal.camera.Clouds;
import achromat.simulator.internal.camera.Dice;

/**
 * Makes the light of a scene from a picture, which holds nothing brighter than white and seldom
 * anything purple. It adds both: highlights far past white, where lenses fringe, and things that
 * look like fringes and are not.
 */
public final class Stage {
  private final Rgb light;
  private final Region region;
  private final Dice dice;

  /** What a scene is like as a whole. */
  public enum Theme {
    PLAIN,
    /** Bright, with the sun itself in a few small glints. */
    SUNLIT,
    /** Dark twigs and leaves against a blown sky. A few are truly purple. */
    BACKLIT,

    /** All of one colour, most often one that a fringe could have. */
    DYED,
    /** Dark, with lamps of many colours. */
    NIGHT,
    /** Thin coloured lines and letters on a light ground. */
    INKED
  }

  private Stage(Rgb light, Dice dice) {
    this.light = light;
    this.region = light.region();
    this.dice = dice;
  }

  /**
   * Linear light over {@code region}, whose corner is the origin.
   *
   * @param drama from 0 to 1: how often highlights and drawn things are added
   */
  public static Rgb light(Scenes scenes, Region region, double drama, Theme theme, Dice dice) {
    boolean dyed = theme == Theme.DYED;
    Stage stage = new Stage(backdrop(scenes, region, drama, dice), dice);
    if (theme == Theme.SUNLIT) {
      stage.addSun();
      return stage.light;
    } else if (theme == Theme.BACKLIT) {
      stage.growAgainstSky();
      return stage.light;
    }
    stage.recolour(drama, dyed);
    if (theme == Theme.NIGHT) {
      stage.lightLamps();
      return stage.light;
    } else if (theme == Theme.INKED) {
      stage.drawInInk();
      return stage.light;
    }
    boolean thingsInFront = dice.chance(0.5);
    if (!thingsInFront && dice.chance(0.3 * drama)) {
      stage.addThings();
    }
    double highlights = dice.between(0, 1) / drama;
    if (highlights < (dyed ? 0.6 : 0.2)) {
      stage.brightenHighlights(dyed);
    } else if (highlights < (dyed ? 0.75 : 0.43)) {
      stage.cutInSky();
    } else if (highlights < 0.7) {
      stage.addPrint();
    }
    if (dice.chance((highlights < 0.7 ? 0.16 : 0.5) * drama)) {
      stage.addGlints();
    }
    if (thingsInFront && dice.chance(0.3 * drama)) {
      stage.addThings();
    }
    if (dice.chance(0.08 * drama)) {
      stage.expose(dice.scale(0.03, 1));
      stage.addLamps(dice.chance(0.8) ? Paint.daylight(dice) : Paint.likeAFringe(dice), 6);
    }
    return stage.light;
  }

  /** Gives what is white in linear light the brightness that clipping took from it, in place. */
  public static void unclip(Rgb light, Dice dice) {
    double boost = dice.scale(1, 14);
    double start = dice.between(0.7, 0.95);
    Plane factor = new Plane(light.region());
    for (int i = 0; i < factor.size(); i++) {
      float least =
          Math.min(
              light.red().data()[i], Math.min(light.green().data()[i], light.blue().data()[i]));
      factor.data()[i] = (float) (1 + boost * Fade.in(least, start, start + 0.3));
    }
    light.planes().forEach(plane -> Planes.product(plane, factor, plane));
  }

  /** A picture, often enlarged, since a photograph at 100% is smoother than one made smaller. */
  private static Rgb backdrop(Scenes scenes, Region region, double drama, Dice dice) {
    if (!dice.chance(0.35 * drama * drama)) {
      return scenes.take(1, region, dice).get(0).in(Transfer.LINEAR);
    }
    Region half = Halves.of(region);
    Rgb small = backdrop(scenes, half, 0.8 * drama, dice).crop(half.grow(1));
    Rgb large = new Rgb(region, Transfer.LINEAR);
    for (int c = 0; c < 3; c++) {
      Halves.enlarge(small.plane(c), large.plane(c));
    }
    return large;
  }

  private void recolour(double drama, boolean dyed) {
    if (dice.chance(0.14)) {
      // With green in another's place, foliage is purple or blue.
      Rgb copy = light.crop(region);
      int first = dice.below(3);
      int turn = 1 + dice.below(2);
      for (int c = 0; c < 3; c++) {
        light.plane(c).copyFrom(copy.plane((first + c * turn) % 3));
      }
    }
    Plane grey = Luma.of(light, new Plane());
    if (dyed) {
      dye(grey);
    } else if (dice.chance(0.15)) {
      Paint.WHITE.cover(light, flat(dice.between(0.3, 1.3)), grey);
    }
    double exposure =
        dice.chance(0.4 * drama)
            ? dice.scale(0.08, 1)
            : dice.chance(0.3) ? dice.scale(0.6, 2.2) : 1;
    expose(exposure);
  }

  /** Turns the whole scene towards one colour. Its bright parts may stay white. */
  private void dye(Plane grey) {
    if (dice.chance(0.4)) {
      // With the least channel as green, all that has colour is purple, and grey stays grey.
      float[] r = light.red().data();
      float[] g = light.green().data();
      float[] b = light.blue().data();
      float reddish = (float) dice.between(0.3, 1.1);
      for (int i = 0; i < grey.size(); i++) {
        float least = Math.min(r[i], Math.min(g[i], b[i]));
        b[i] = Math.max(r[i], Math.max(g[i], b[i]));
        r[i] = least + reddish * (b[i] - least);
        g[i] = least;
      }
      return;
    }
    Plane share = flat(dice.between(0.5, 1.3));
    if (dice.chance(0.5)) {
      double pale = dice.between(0.4, 1);
      for (int i = 0; i < share.size(); i++) {
        share.data()[i] *= (float) Fade.in(grey.data()[i], pale, 0.2 * pale);
      }
    }
    Paint.likeAFringe(dice).times(1.4).cover(light, share, grey);
  }

  private Plane flat(double value) {
    return new Plane(region).fill((float) Math.min(1, value));
  }

  /** A smooth pattern between {@code least} and 1. */
  private Plane uneven(double least) {
    Plane clouds = Clouds.of(region, dice.scale(25, 250), dice);
    return clouds.mix((float) (1 - least), clouds, (float) least, flat(1));
  }

  /** The picture's brightest parts were clipped, and the light behind them was far brighter. */
  private void brightenHighlights(boolean dyed) {
    Plane grey = Luma.of(light, new Plane());
    double share = dice.scale(dyed ? 0.02 : 0.004, 0.5);
    double start = Stencil.quantile(grey, 1 - share);
    double full = start * dice.scale(1.05, 1.8) + 0.01;
    double peak = dice.scale(0.6, 25);
    Plane amount = new Plane(region);
    for (int i = 0; i < amount.size(); i++) {
      amount.data()[i] = (float) Fade.in(grey.data()[i], start, full);
    }
    if (dice.chance(dyed ? 0.25 : 0.5)) {
      Paint.daylight(dice).times(peak).add(light, amount);
      return;
    }
    for (Plane plane : light.planes()) {
      for (int i = 0; i < amount.size(); i++) {
        plane.data()[i] *= (float) (1 + peak * amount.data()[i]);
      }
    }
  }

  /** The sun in an eye, on scales or on chrome: a few small, soft, very bright spots. */
  private void addGlints() {
    Plane glints =
        dice.chance(0.5)
            ? new Stencil(region, dice).dots(dice.scale(1, 6), 4).mask()
            : Stencil.patches(region, dice.scale(5, 25), dice.scale(0.002, 0.03), dice);
    Plane soft = new GaussianBlur(dice.scale(0.5, 2.5)).apply(glints);
    Paint.daylight(dice)
        .times(dice.scale(2, 30))
        .add(light, Planes.product(soft, uneven(0.1), soft));
  }

  private void addSun() {
    expose(dice.scale(0.5, 3));
    Plane glints = new Stencil(region, dice).dots(dice.scale(1, 3), dice.scale(4, 10)).mask();
    Plane soft = new GaussianBlur(dice.scale(0.5, 1.2)).apply(glints);
    Paint.daylight(dice)
        .times(dice.scale(15, 200))
        .add(light, Planes.product(soft, uneven(0.1), soft));
  }

  private void growAgainstSky() {
    Paint leaf =
        dice.chance(0.2)
            ? Paint.likeAFringe(dice).times(dice.scale(0.08, 0.6))
            : Paint.of(dice.between(20, 150), dice.between(0.1, 0.8)).times(dice.scale(0.02, 0.25));
    expose(dice.scale(0.05, 0.5));
    leaf.cover(light, flat(dice.between(0.4, 1.5)), uneven(dice.between(0.4, 1.3)));
    Plane sky =
        new Stencil(region, dice)
            .twigs(dice.scale(3, 12))
            .dots(dice.scale(10, 35), dice.scale(4, 20))
            .mask();
    sky.mix(-1, sky, 1, flat(1));
    Paint.daylight(dice).times(dice.scale(1.2, 14)).cover(light, sky, uneven(dice.scale(0.5, 1)));
  }

  private void cutInSky() {
    Plane sky;
    if (dice.chance(0.5)) {
      sky = Stencil.patches(region, dice.scale(6, 70), dice.scale(0.02, 0.7), dice);
    } else {
      sky = Stencil.any(region, dice);
      if (dice.chance(0.6)) {
        sky.mix(-1, sky, 1, flat(1));
      }
    }
    double brightness = dice.chance(0.3) ? dice.scale(0.15, 1.2) : dice.scale(1, 25);
    Paint.daylight(dice).times(brightness).cover(light, sky, uneven(dice.scale(0.15, 1)));
  }

  /** Dark print on a light ground or the reverse, as on a page, a sign or a chart. */
  private void addPrint() {
    Paint paper = Paint.of(dice.between(0, 360), dice.between(0, 0.08)).times(dice.scale(0.2, 1.3));
    Paint ink =
        dice.chance(0.22)
            ? Paint.likeAFringe(dice).times(dice.scale(0.1, 0.8))
            : Paint.WHITE.times(dice.scale(0.004, 0.08));
    boolean dark = dice.chance(0.55);
    (dark ? ink : paper).cover(light, flat(dice.between(0.9, 1.3)), uneven(0.7));
    Plane print =
        dice.chance(0.4) ? new Stencil(region, dice).page().mask() : Stencil.any(region, dice);
    (dark ? paper : ink).cover(light, print, uneven(0.7));
    if (dice.chance(0.5)) {
      (dark ? paper : ink).cover(light, Stencil.any(region, dice), flat(1));
    }
  }

  /** What looks most like twigs in glow, and is not. */
  private void drawInInk() {
    Paint paper =
        Paint.of(dice.between(0, 360), dice.between(0, 0.05)).times(dice.between(0.5, 1.05));
    paper.cover(light, flat(dice.between(0.9, 1.6)), dice.chance(0.5) ? flat(1) : uneven(0.8));
    for (int left = dice.chance(0.6) ? 1 : 2 + dice.below(4); left > 0; left--) {
      Stencil stencil = new Stencil(region, dice);
      double width = dice.scale(2, 8);
      Plane ink = (dice.chance(0.65) ? stencil.twigs(width) : stencil.text(width)).mask();
      Paint.likeAFringe(dice).times(dice.scale(0.12, 0.9)).cover(light, ink, flat(1));
    }
  }

  /** Truly coloured things: flat, or with the scene's texture, or round and shiny. */
  private void addThings() {
    for (int left = 1 + dice.below(3); left > 0; left--) {
      Paint paint = Paint.likeAFringe(dice).times(dice.scale(0.08, 1));
      if (dice.chance(0.2)) {
        addBeads(paint);
      } else {
        Plane shade = uneven(dice.between(0.3, 1));
        if (dice.chance(0.5)) {
          shade.mix(0.5f, shade, 0.7f, Clouds.of(region, dice.scale(2, 12), dice));
        }
        paint.cover(light, Stencil.any(region, dice), shade);
      }
    }
  }

  /** Balls with a glint, which takes their colour where it fades, as on metal. */
  private void addBeads(Paint paint) {
    for (int left = 1 + dice.below(5); left > 0; left--) {
      double radius = dice.scale(10, 50);
      int centreX = dice.below(region.width());
      int centreY = dice.below(region.height());
      Region area = new Region(centreX, centreY, 1, 1).grow((int) radius + 1).intersect(region);
      double glintX = centreX + dice.normal(0.25 * radius);
      double glintY = centreY + dice.normal(0.25 * radius);
      double size = radius * dice.between(0.06, 0.25);
      double glint = dice.scale(1, 20);
      double sheen = dice.scale(0.3, 8);
      for (int y = area.y(); y < area.bottom(); y++) {
        for (int x = area.x(); x < area.right(); x++) {
          double out = Math.hypot(x - centreX, y - centreY);
          double inside = Fade.in(out, radius + 0.7, radius - 0.7);
          double off = Math.pow(Math.hypot(x - glintX, y - glintY) / size, 2);
          double shade = 1.1 - 0.9 * out / radius + sheen / (1 + off * off / 8);
          for (int c = 0; c < 3; c++) {
            double value = shade * paint.channel(c) + glint * Math.exp(-off);
            float behind = light.plane(c).get(x, y);
            light.plane(c).set(x, y, (float) (behind + inside * (value - behind)));
          }
        }
      }
    }
  }

  private void expose(double factor) {
    light.planes().forEach(plane -> Planes.scale(plane, (float) factor));
  }

  /** A street at night: white lamps and coloured ones, many of them blown. */
  private void lightLamps() {
    expose(dice.scale(0.02, 0.3));
    double density = dice.scale(2, 9);
    addLamps(Paint.daylight(dice), density);
    for (int left = 2 + dice.below(6); left > 0; left--) {
      double hue = dice.chance(0.45) ? dice.between(220, 310) : dice.between(0, 360);
      addLamps(Paint.of(hue, dice.between(0.55, 1)), density);
    }
  }

  /** Stars, lamps or neon signs of one colour. Some light the air and the wall around them. */
  private void addLamps(Paint colour, double density) {
    Stencil stencil = new Stencil(region, dice);
    Plane lamps =
        (dice.chance(0.92)
                ? stencil.dots(dice.scale(0.8, 6), density)
                : stencil.text(dice.scale(2, 6)))
            .mask();
    Paint paint = colour.times(dice.scale(1, 40));
    paint.add(light, lamps);
    if (dice.chance(0.2)) {
      paint
          .times(dice.scale(0.02, 0.3))
          .add(light, new GaussianBlur(dice.scale(2, 14)).apply(lamps));
    }
  }
}
