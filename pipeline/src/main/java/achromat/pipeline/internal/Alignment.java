package achromat.pipeline.internal;

import achromat.align.ShiftField;
import achromat.align.internal.FramePosition;
import achromat.align.internal.registration.ChannelWarps;
import achromat.align.internal.registration.Shift;
import achromat.align.internal.registration.Warp;
import achromat.core.Region;
import achromat.formats.internal.photo.Upright.Point;
import achromat.formats.internal.raw.Restoration.Movement;
import achromat.pipeline.Findings;
import achromat.pipeline.LensEstimate;
import java.util.Optional;

/**
 * How a method has moved a developed picture's red and blue onto green.
 *
 * @param red with {@code blue}, the share of that channel's shift that is gone, from 0 to 1
 */
record Alignment(ChannelWarps warps, double red, double blue) {
  static final Alignment NONE = new Alignment(ChannelWarps.NONE, 0, 0);

  /** A registration that shifts nothing by this many pixels has found nothing. */
  private static final double LEAST_SHIFT = 0.01;

  private static final int SAMPLES = 8;

  /** A registration corrects all that it finds. */
  static Alignment of(ChannelWarps warps, Region frame) {
    return new Alignment(
        warps, moves(warps.red(), frame) ? 1 : 0, moves(warps.blue(), frame) ? 1 : 0);
  }

  /** What a method reports. One that only filters reports no lens, and has aligned nothing. */
  static Alignment of(Findings findings) {
    if (findings.lens().isEmpty() || findings.lens().get().largestShift() == 0) {
      return NONE;
    }
    LensEstimate lens = findings.lens().get();
    double largest = lens.largestShift();
    double applied = findings.figures().getOrDefault("lateral_colour_corrected", largest);
    double share = Math.min(1, applied / largest);
    ShiftField red = lens.lateral().red().doubted(share);
    ShiftField blue = lens.lateral().blue().doubted(share);
    FramePosition position = new FramePosition(lens.width(), lens.height());
    return new Alignment(
        new ChannelWarps(warp(red, position), warp(blue, position)),
        red.confidence(),
        blue.confidence());
  }

  /** Empty if nothing was moved. */
  Optional<Movement> movement() {
    if (red == 0 && blue == 0) {
      return Optional.empty();
    }
    return Optional.of(
        (channel, x, y) -> {
          Shift shift = (channel == 0 ? warps.red() : warps.blue()).at(x, y);
          return new Point(x + shift.x(), y + shift.y());
        });
  }

  private static Warp warp(ShiftField field, FramePosition position) {
    return (x, y) -> {
      double u = position.u(x);
      double v = position.v(y);
      return new Shift(
          field.confidence() * field.dx().at(u, v), field.confidence() * field.dy().at(u, v));
    };
  }

  private static boolean moves(Warp warp, Region frame) {
    for (int row = 0; row <= SAMPLES; row++) {
      for (int column = 0; column <= SAMPLES; column++) {
        Shift shift =
            warp.at(
                (frame.width() - 1.0) * column / SAMPLES, (frame.height() - 1.0) * row / SAMPLES);
        if (shift.length() >= LEAST_SHIFT) {
          return true;
        }
      }
    }
    return false;
  }
}
