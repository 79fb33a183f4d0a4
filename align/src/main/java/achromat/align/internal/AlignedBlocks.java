package achromat.align.internal;

import achromat.align.LateralColour;
import achromat.align.ShiftField;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.LinearChannels;
import achromat.core.internal.Resampler;
import org.jspecify.annotations.Nullable;

/**
 * A picture's aligned channels, for measuring small blocks. Each block is moved by the shift at its
 * middle, which takes a fraction of an {@link Aligner}'s time. An instance serves one thread.
 */
public final class AlignedBlocks implements LinearChannels {
  private final LinearChannels picture;
  private final LateralColour shifts;
  private final FramePosition position;
  private final @Nullable GaussianBlur soften;
  private final Resampler resampler = new Resampler();
  private final Plane source = new Plane();
  private final Plane change = new Plane();
  private final Plane scratch = new Plane();

  public AlignedBlocks(LinearChannels picture, LateralColour shifts) {
    this.picture = picture;
    this.shifts = shifts;
    position = new FramePosition(picture.frame());
    soften = Aligner.softening(shifts);
  }

  @Override
  public Region frame() {
    return picture.frame();
  }

  @Override
  public Plane read(int channel, Plane into) {
    ShiftField field = channel == 0 ? shifts.red() : shifts.blue();
    if (channel == 1 || field.confidence() == 0) {
      return picture.read(channel, into);
    }
    Region block = into.region();
    double u = position.u(block.x() + (block.width() - 1) / 2.0);
    double v = position.v(block.y() + (block.height() - 1) / 2.0);
    float dx = limited(field.confidence() * field.dx().at(u, v));
    float dy = limited(field.confidence() * field.dy().at(u, v));
    Region wide = soften == null ? block : block.grow(soften.radius());
    picture.read(channel, source.cover(wide.grow(reach(dx), reach(dy))));
    if (soften == null) {
      return resampler.apply(source, dx, dy, into);
    }
    resampler.apply(source, dx, dy, change.cover(wide)).mix(1, change, -1, source);
    return soften.apply(change, scratch, into).mix(1, into, 1, source);
  }

  private static float limited(double shift) {
    return (float) Math.max(-ShiftPlanes.MAX_SHIFT, Math.min(ShiftPlanes.MAX_SHIFT, shift));
  }

  private static int reach(float shift) {
    return (int) Math.abs(shift) + 1 + Resampler.RADIUS;
  }
}
