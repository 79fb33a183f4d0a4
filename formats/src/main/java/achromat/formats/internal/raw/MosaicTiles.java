package achromat.formats.internal.raw;

import achromat.core.Bayer;
import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.internal.KernelProvider;
import achromat.core.internal.Rcd;
import achromat.formats.internal.colour.CameraColour;
import java.util.List;
import java.util.Optional;

/** The {@link CameraTiles} of a Bayer sensor. */
final class MosaicTiles implements CameraTiles {
  /** Black is raised by this many times the deepest noise, which white balance deepens. */
  private static final float RAISED = 3;

  private final Pixels samples;
  private final BelowBlack belowBlack;
  private final CameraColour balance;
  private final Bayer pattern;
  private final List<GainMap> shading;
  private final Rcd rcd = new Rcd();
  private final Rcd signedRcd = new Rcd();
  private final Plane sites = new Plane();
  private final Plane below = new Plane();
  private final Rgb rest = new Rgb(Transfer.LINEAR);
  private final Rgb signed = new Rgb(Transfer.LINEAR);
  private Rgb clipped = new Rgb(Transfer.LINEAR);
  private Region demosaiced = Region.of(0, 0);

  MosaicTiles(Mosaic mosaic, BelowBlack belowBlack, CameraColour balance, List<GainMap> shading) {
    samples = mosaic.samples();
    pattern = mosaic.pattern();
    this.belowBlack = belowBlack;
    this.balance = balance;
    this.shading = shading;
  }

  @Override
  public Rgb clipped(Region area) {
    if (!area.equals(demosaiced)) {
      demosaiced = area;
      balance(area.grow(Rcd.HALO), false, 1);
      clipped = rcd.tile(sites, pattern);
    }
    return clipped;
  }

  @Override
  public Rgb aboveWhite(Region area) {
    rest.cover(area).planes().forEach(plane -> plane.fill(0));
    balance(area.grow(1), false, Float.MAX_VALUE);
    float[] data = sites.data();
    boolean any = false;
    for (int i = 0, size = sites.size(); i < size; i++) {
      any |= data[i] > 1;
      data[i] = data[i] > 1 ? data[i] - 1 : 0;
    }
    for (int y = area.y(); any && y < area.bottom(); y++) {
      fillHighlights(area.x(), y, area.right());
      fillHighlights(area.x() + 1, y, area.right());
    }
    return rest;
  }

  /** RCD takes no negative samples, so black is raised for it. */
  @Override
  public Optional<Rgb> withNoiseBelowBlack(Region area) {
    Optional<Pixels> depths = belowBlack.depths();
    if (depths.isEmpty()) {
      return Optional.empty();
    }
    float[] data = depths.get().read(0, Transfer.LINEAR, below.cover(area)).data();
    if (KernelProvider.best().largestMix(1, data, 0, data, below.size()) == 0) {
      return Optional.empty();
    }
    balance(area.grow(Rcd.HALO), true, 1);
    Plane black = below.cover(sites.region()).fill(RAISED * belowBlack.deepest() / 65535);
    Rgb raised = signedRcd.tile(sites.mix(1, sites, 1, black), pattern);
    for (int c = 0; c < 3; c++) {
      signed.plane(c).cover(area).mix(1, raised.plane(c), -1, black);
    }
    return Optional.of(signed);
  }

  /**
   * Every second pixel of a row, from column {@code left} on. Green has clipped and has no detail
   * to lend, so bilinear filling is as good as any.
   */
  private void fillHighlights(int left, int y, int right) {
    int colour = pattern.channel(left, y);
    float[] own = rest.plane(colour).data();
    float[] beside = rest.plane(pattern.channel(left + 1, y)).data();
    float[] third = rest.plane(colour == 1 ? pattern.channel(left, y + 1) : 2 - colour).data();
    float[] s = sites.data();
    int row = sites.width();
    for (int x = left, i = sites.index(x, y), to = rest.red().index(x, y);
        x < right;
        x += 2, i += 2, to += 2) {
      float across = (s[i - 1] + s[i + 1]) / 2;
      float down = (s[i - row] + s[i + row]) / 2;
      own[to] = s[i];
      beside[to] = colour == 1 ? across : (across + down) / 2;
      third[to] =
          colour == 1
              ? down
              : (s[i - row - 1] + s[i - row + 1] + s[i + row - 1] + s[i + row + 1]) / 4;
    }
  }

  /** Reads sites, with or without their noise below black, and cuts them off at {@code most}. */
  private void balance(Region region, boolean withNoise, float most) {
    samples.read(0, Transfer.LINEAR, sites.cover(region));
    Optional<Pixels> depths = belowBlack.depths();
    if (withNoise && depths.isPresent()) {
      sites.mix(1, sites, -1, depths.get().read(0, Transfer.LINEAR, below.cover(region)));
    }
    for (GainMap map : shading) {
      map.apply(sites, samples.region(), pattern);
    }
    float[] data = sites.data();
    for (int y = region.y(); y < region.bottom(); y++) {
      int end = sites.index(region.right(), y);
      for (int x = region.x(); x < region.x() + 2; x++) {
        float gain = (float) balance.gain(pattern.channel(x, y));
        for (int i = sites.index(x, y); i < end; i += 2) {
          float value = data[i] * gain;
          data[i] = value < most ? value : most;
        }
      }
    }
  }
}
