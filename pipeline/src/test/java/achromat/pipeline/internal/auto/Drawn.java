package achromat.pipeline.internal.auto;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.Resampler;
import achromat.formats.internal.Developed;
import achromat.pipeline.Corrector;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.image.BufferedImage;
import java.util.Random;
import java.util.function.Consumer;

/** Pictures that the tests draw, a lens to take them with, and ways to compare them. */
final class Drawn {
  static final Region FRAME = Region.of(480, 320);

  private Drawn() {}

  /** An encoded picture, drawn with smooth edges on a ground. */
  static Rgb picture(Color ground, Consumer<Graphics2D> artist) {
    BufferedImage image =
        new BufferedImage(FRAME.width(), FRAME.height(), BufferedImage.TYPE_3BYTE_BGR);
    Graphics2D pen = image.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pen.setColor(ground);
    pen.fillRect(0, 0, FRAME.width(), FRAME.height());
    artist.accept(pen);
    return Developed.of(image).pixels().read(FRAME, Transfer.SRGB);
  }

  /** Overlapping discs of many sizes. */
  static Rgb leaves(long seed, float saturation) {
    Random random = new Random(seed);
    return picture(
        Color.GRAY,
        pen -> {
          for (int i = 0; i < 1500; i++) {
            double size = Math.min(120, 9 / Math.sqrt(random.nextDouble()));
            pen.setColor(
                Color.getHSBColor(
                    random.nextFloat(),
                    saturation * random.nextFloat(),
                    0.1f + 0.8f * random.nextFloat()));
            pen.fill(
                new Ellipse2D.Double(
                    random.nextInt(520) - 40, random.nextInt(360) - 40, size, size));
          }
        });
  }

  /** Through a lens with this blur, and this lateral colour at the corners, both in pixels. */
  static Rgb photographed(Rgb scene, double blur, double lateral) {
    Rgb light = scene.in(Transfer.LINEAR);
    Plane[] planes = new Plane[3];
    for (int c = 0; c < 3; c++) {
      double growth = (c - 1) * lateral / Math.hypot(240, 160);
      Plane soft = new GaussianBlur(blur).apply(light.plane(c));
      planes[c] =
          Resampler.warp(
              soft,
              Plane.of(FRAME, (x, y) -> growth * (x - 239.5)),
              Plane.of(FRAME, (x, y) -> growth * (y - 159.5)));
    }
    return new Rgb(planes[0], planes[1], planes[2], Transfer.LINEAR).in(Transfer.SRGB);
  }

  /** {@code inside} where the region is, and {@code outside} elsewhere. */
  static Rgb inlaid(Rgb outside, Region region, Rgb inside) {
    Pixels result = Pixels.of(outside, Depth.FLOAT);
    result.write(inside, region);
    return result.read(FRAME, Transfer.SRGB);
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
      Plane error = new Plane(FRAME).mix(1, a.plane(c), -1, b.plane(c));
      sum += mean(FRAME.grow(-8), (x, y) -> error.get(x, y) * error.get(x, y)) / 3;
    }
    return -10 * Math.log10(sum);
  }
}
