package achromat.pipeline.internal.auto;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.formats.internal.photo.BufferedImages;
import achromat.pipeline.Corrector;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/** Pictures that the tests draw, a lens to take them with, and ways to compare them. */
final class Drawn {
  static final Region FRAME = Region.of(480, 320);

  static final Corrector DEFAULTS = Corrector.create();

  private Drawn() {}

  /** An encoded picture, drawn with smooth edges on a ground. */
  static Rgb picture(Color ground, Consumer<Graphics2D> artist) {
    return picture(FRAME, ground, artist);
  }

  /** The same at any size. */
  static Rgb picture(Region frame, Color ground, Consumer<Graphics2D> artist) {
    BufferedImage image =
        new BufferedImage(frame.width(), frame.height(), BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D pen = image.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pen.setColor(ground);
    pen.fillRect(0, 0, frame.width(), frame.height());
    artist.accept(pen);
    return BufferedImages.read(image).pixels().read(frame, Transfer.SRGB);
  }

  /** Overlapping discs of many sizes. */
  static Rgb leaves(long seed, float saturation) {
    return leaves(FRAME, seed, saturation);
  }

  /** The same at any size. */
  static Rgb leaves(Region frame, long seed, float saturation) {
    Random random = new Random(seed);
    return picture(
        frame,
        Color.GRAY,
        pen -> {
          for (int i = 0; i < 1500L * frame.width() * frame.height() / (480 * 320); i++) {
            double size = Math.min(120, 9 / Math.sqrt(random.nextDouble()));
            pen.setColor(
                Color.getHSBColor(
                    random.nextFloat(),
                    saturation * random.nextFloat(),
                    0.1f + 0.8f * random.nextFloat()));
            pen.fill(
                new Ellipse2D.Double(
                    random.nextInt(frame.width() + 40) - 40,
                    random.nextInt(frame.height() + 40) - 40,
                    size,
                    size));
          }
        });
  }

  /** Through a lens with this blur, and this lateral colour at the corners, both in pixels. */
  static Rgb photographed(Rgb scene, double blur, double lateral) {
    return new TestLens(blur, lateral).project(scene).in(Transfer.SRGB);
  }

  /** A mask of white shapes: 1 inside them. */
  static Plane mask(Region frame, Consumer<Graphics2D> artist) {
    return picture(
            frame,
            Color.BLACK,
            pen -> {
              pen.setColor(Color.WHITE);
              artist.accept(pen);
            })
        .green();
  }

  /** New planes: {@code colour} where the mask is 1, in the picture's own transfer. */
  static Rgb painted(Rgb picture, Plane mask, double... colour) {
    return each(
        picture,
        c ->
            (x, y) ->
                picture.plane(c).get(x, y) * (1 - mask.get(x, y)) + mask.get(x, y) * colour[c]);
  }

  /** New planes like those of {@code like}, from a pattern for each channel. */
  static Rgb each(Rgb like, IntFunction<Plane.Pattern> channels) {
    Region frame = like.region();
    return new Rgb(
        Plane.of(frame, channels.apply(0)),
        Plane.of(frame, channels.apply(1)),
        Plane.of(frame, channels.apply(2)),
        like.transfer());
  }

  /** Light as a sensor records it: with a little noise, clipped, and encoded. */
  static Rgb recorded(Rgb light, long seed) {
    Random random = new Random(seed);
    return each(
            light,
            c ->
                (x, y) -> {
                  double value = Math.max(0, light.plane(c).get(x, y));
                  double noisy = value + Math.sqrt(2e-5 * value + 1e-8) * random.nextGaussian();
                  return Math.max(0, Math.min(1, noisy));
                })
        .in(Transfer.SRGB);
  }

  /** The root mean square error of red and blue less green, in 8-bit levels. */
  static double fringe(Rgb picture, Rgb truth, Region region) {
    return Math.sqrt(
        mean(
            region,
            (x, y) -> {
              double green = picture.green().get(x, y) - truth.green().get(x, y);
              double red = picture.red().get(x, y) - truth.red().get(x, y) - green;
              double blue = picture.blue().get(x, y) - truth.blue().get(x, y) - green;
              return 255 * 255 * (red * red + blue * blue) / 2;
            }));
  }

  /** Brightness in 8-bit levels. */
  static double luma(Rgb picture, int x, int y) {
    return 255
        * (0.2126 * picture.red().get(x, y)
            + 0.7152 * picture.green().get(x, y)
            + 0.0722 * picture.blue().get(x, y));
  }

  /** The share of a picture's colour that is kept, where the mask is 1. */
  static double colourKept(Rgb before, Rgb after, Plane mask) {
    return mean(mask.region(), (x, y) -> mask.get(x, y) * chroma(after, x, y))
        / mean(mask.region(), (x, y) -> mask.get(x, y) * chroma(before, x, y));
  }

  /** Corrected with the defaults. */
  static Rgb corrected(Rgb picture) {
    return corrected(picture, DEFAULTS);
  }

  /** {@code inside} where the region is, and {@code outside} elsewhere. */
  static Rgb inlaid(Rgb outside, Region region, Rgb inside) {
    Pixels result = Pixels.of(outside, Depth.FLOAT);
    result.write(inside, region);
    return result.read(outside.region(), Transfer.SRGB);
  }

  static Rgb corrected(Rgb picture, Corrector corrector) {
    Pixels result = corrector.correct(Pixels.of(picture, Depth.BYTE));
    return result.read(result.region(), Transfer.SRGB);
  }

  static double mean(Region region, Plane.Pattern measure) {
    double sum = 0;
    for (float value : Plane.of(region, measure).data()) {
      sum += value;
    }
    return sum / (region.width() * region.height());
  }

  static double largest(Region region, Plane.Pattern measure) {
    double most = Double.NEGATIVE_INFINITY;
    for (float value : Plane.of(region, measure).data()) {
      most = Math.max(most, value);
    }
    return most;
  }

  /** The largest channel less the least, in 8-bit levels. */
  static double chroma(Rgb picture, int x, int y) {
    float r = picture.red().get(x, y);
    float g = picture.green().get(x, y);
    float b = picture.blue().get(x, y);
    return 255 * (Math.max(r, Math.max(g, b)) - Math.min(r, Math.min(g, b)));
  }

  /** The largest difference in any channel, in 8-bit levels. */
  static double difference(Rgb a, Rgb b, int x, int y) {
    double most = 0;
    for (int c = 0; c < 3; c++) {
      most = Math.max(most, Math.abs(a.plane(c).get(x, y) - b.plane(c).get(x, y)));
    }
    return 255 * most;
  }

  static double psnr(Rgb a, Rgb b) {
    double sum = 0;
    for (int c = 0; c < 3; c++) {
      Plane error = new Plane(a.region()).mix(1, a.plane(c), -1, b.plane(c));
      sum += mean(a.region().grow(-8), (x, y) -> error.get(x, y) * error.get(x, y)) / 3;
    }
    return -10 * Math.log10(sum);
  }
}
