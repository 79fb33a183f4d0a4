package achromat.align.internal;

import achromat.align.ShiftField;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.Blocks;
import achromat.core.internal.GaussianBlur;
import achromat.core.internal.KernelProvider;
import achromat.core.internal.LinearChannels;
import achromat.core.internal.Resampler;

/**
 * Compares one block's red or blue with its green, by Lucas-Kanade on band-passed square roots of
 * light. A scene's colours differ in contrast from edge to edge, so every small window has its own
 * gain, and counts for as much as its channels look alike. An instance serves one thread.
 */
final class BandBlock {
  private static final int WINDOW = 8;

  /** The least share of a window's energy that is taken to be unexplained. */
  private static final double MISFIT_FLOOR = 0.1;

  /** A window's energy that noise alone might give. */
  private static final double NOISE_ENERGY = WINDOW * WINDOW * 4e-6;

  /**
   * A scale at which blocks are compared.
   *
   * @param shrink picture pixels for each pixel compared, along a side: 1, 2 or 4
   * @param sigma the band's fine edge, in compared pixels
   * @param side a block's side, in compared pixels
   */
  record Level(int shrink, double sigma, int side, int blocks, int passes) {}

  /**
   * What a block says of the shift at (u, v), in the picture's pixels.
   *
   * @param xx with xy and yy, the information matrix
   * @param pullX with pullY, that matrix times the shift
   * @param match how alike the channels were at the shift that was tried
   */
  record Evidence(
      double u,
      double v,
      double xx,
      double xy,
      double yy,
      double pullX,
      double pullY,
      double match) {
    /** The inner product of two fields here, by the information matrix. */
    double product(ShiftField a, ShiftField b) {
      double bx = b.dx().at(u, v);
      double by = b.dy().at(u, v);
      return a.dx().at(u, v) * (xx * bx + xy * by) + a.dy().at(u, v) * (xy * bx + yy * by);
    }
  }

  /** A block's band-passed channels, with a margin for shifts. */
  record Bands(Region block, double weight, double u, double v, Rgb planes) {}

  /** The channel whose shift is measured, and the one that it is measured from. */
  enum Pair {
    RED(0, 1),
    BLUE(2, 1),
    BLUE_FROM_RED(2, 0);

    final int channel;
    final int reference;

    Pair(int channel, int reference) {
      this.channel = channel;
      this.reference = reference;
    }
  }

  private final Level level;
  private final GaussianBlur fine;
  private final GaussianBlur coarse;
  private final Resampler resampler = new Resampler();
  private final Plane small = new Plane();
  private final Plane large = new Plane();

  private final Plane scratch = new Plane();
  private final Plane smooth = new Plane();

  private final Plane moved = new Plane();

  BandBlock(Level level) {
    this.level = level;
    fine = new GaussianBlur(level.sigma());
    coarse = new GaussianBlur(2 * level.sigma());
  }

  /** Reads a block of the picture, for shifts of up to {@code reach} of its pixels. */
  Bands read(LinearChannels picture, Blocks.Block picked, double reach) {
    Region area = picked.region();
    int shrink = level.shrink();
    Region block = new Region(area.x() / shrink, area.y() / shrink, level.side(), level.side());
    Rgb bands = new Rgb(block.grow((int) (reach / shrink) + 2 + Resampler.RADIUS), Transfer.SRGB);
    small.cover(bands.region().grow(coarse.radius()));
    for (int c = 0; c < 3; c++) {
      readShrunk(picture, c, small);
      KernelProvider.best().squareRoots(small.data(), small.size());
      float[] band = fine.apply(small, scratch, bands.plane(c)).data();
      coarse.apply(small, scratch, smooth.cover(bands.region()));
      KernelProvider.best().mix(1, band, 0, -1, smooth.data(), 0, band, 0, smooth.size());
    }
    FramePosition position = new FramePosition(picture.frame());
    double half = level.side() / 2.0;
    return new Bands(
        block,
        picked.weight(),
        position.u((block.x() + half) * shrink - 0.5),
        position.v((block.y() + half) * shrink - 0.5),
        bands);
  }

  private void readShrunk(LinearChannels picture, int channel, Plane into) {
    int n = level.shrink();
    if (n == 1) {
      picture.read(channel, into);
      return;
    }
    Region r = into.region();
    float[] from =
        picture
            .read(
                channel,
                large.cover(new Region(r.x() * n, r.y() * n, r.width() * n, r.height() * n)))
            .data();
    int width = large.width();
    for (int y = 0; y < r.height(); y++) {
      int row = y * n * width;
      for (int k = 1; k < n; k++) {
        KernelProvider.best().mix(1, from, row, 1, from, row + k * width, from, row, width);
      }
      shrinkRow(from, row, n, into.data(), y * r.width(), r.width());
    }
  }

  private static void shrinkRow(float[] sums, int from, int n, float[] target, int to, int count) {
    float share = 1f / (n * n);
    for (int x = 0; x < count; x++) {
      int at = from + x * n;
      target[to + x] =
          share * (sums[at] + sums[at + 1] + (n == 2 ? 0 : sums[at + 2] + sums[at + 3]));
    }
  }

  /** Tries a shift, in the picture's pixels, and says where the channel really is. */
  Evidence compare(Bands bands, Pair pair, double shiftX, double shiftY) {
    Region block = bands.block();
    int n = level.shrink();
    double room = block.x() - bands.planes().region().x() - Resampler.RADIUS - 0.01;
    double triedX = Math.max(-room, Math.min(room, shiftX / n));
    double triedY = Math.max(-room, Math.min(room, shiftY / n));
    resampler.apply(
        bands.planes().plane(pair.channel), (float) triedX, (float) triedY, moved.cover(block));
    double[] sum = new double[6];
    for (int y = block.y(); y < block.bottom(); y += WINDOW) {
      for (int x = block.x(); x < block.right(); x += WINDOW) {
        addWindow(bands.planes().plane(pair.reference), x, y, sum);
      }
    }
    for (int i = 0; i < sum.length; i++) {
      sum[i] *= bands.weight();
    }
    double pullX = sum[3] + sum[0] * triedX + sum[1] * triedY;
    double pullY = sum[4] + sum[1] * triedX + sum[2] * triedY;
    return new Evidence(
        bands.u(),
        bands.v(),
        sum[0] / (n * n),
        sum[1] / (n * n),
        sum[2] / (n * n),
        pullX / n,
        pullY / n,
        sum[5]);
  }

  /** Fits {@code channel = gain * (green - shift · ∇green)}, with the gain projected out. */
  private void addWindow(Plane green, int left, int top, double[] sum) {
    float[] gs = green.data();
    float[] cs = moved.data();
    int step = green.width();
    float gg = 0, cc = 0, cg = 0, xx = 0, xy = 0, yy = 0, gx = 0, gy = 0, cx = 0, cy = 0;
    for (int y = top; y < top + WINDOW; y++) {
      for (int i = green.index(left, y), j = moved.index(left, y), end = i + WINDOW;
          i < end;
          i++, j++) {
        float g = gs[i];
        float c = cs[j];
        float slopeX = 0.5f * (gs[i + 1] - gs[i - 1]);
        float slopeY = 0.5f * (gs[i + step] - gs[i - step]);
        gg += g * g;
        cc += c * c;
        cg += c * g;
        xx += slopeX * slopeX;
        xy += slopeX * slopeY;
        yy += slopeY * slopeY;
        gx += g * slopeX;
        gy += g * slopeY;
        cx += c * slopeX;
        cy += c * slopeY;
      }
    }
    if (cg <= 0 || gg < 0.1 * NOISE_ENERGY || cc < 0.1 * NOISE_ENERGY) {
      return;
    }
    double alike = (double) cg * cg / ((double) gg * cc);
    double gain = Math.sqrt(cc / gg);
    // Edges of very unequal contrast are a scene's colour, which says little of the lens.
    double neutral = 4 * gain * gain / ((1 + gain * gain) * (1 + gain * gain));
    double misfit = 1 - alike + MISFIT_FLOOR;
    double weight = neutral * alike * alike / (gg * misfit + NOISE_ENERGY);
    sum[0] += weight * (xx - gx * gx / gg);
    sum[1] += weight * (xy - gx * gy / gg);
    sum[2] += weight * (yy - gy * gy / gg);
    sum[3] -= weight * (cx - cg * gx / gg) / gain;
    sum[4] -= weight * (cy - cg * gy / gg) / gain;
    sum[5] -= neutral * Math.log(Math.min(1, misfit)) * gg / (gg + 10 * NOISE_ENERGY);
  }
}
