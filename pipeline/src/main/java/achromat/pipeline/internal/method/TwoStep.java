package achromat.pipeline.internal.method;

import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.HammingBlend;
import achromat.core.internal.Overshoot;
import achromat.core.internal.Parameters;
import achromat.core.internal.Tiles;
import achromat.deblur.GaussianPsf;
import achromat.deblur.internal.PatchBlur;
import achromat.deblur.internal.PatchBlur.Calibration;
import achromat.deblur.internal.PatchDeblur;
import achromat.deblur.internal.Polyblur.Polynomial;
import achromat.fringefilter.internal.ChangCascade;
import achromat.fringefilter.internal.ChangOptions;
import achromat.fringenet.internal.Inference;
import achromat.fringenet.internal.PaperNet;
import achromat.pipeline.Findings;
import achromat.pipeline.Fringe;
import achromat.pipeline.Method;
import achromat.pipeline.internal.Networks;
import achromat.pipeline.internal.Settings;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The method {@code two-step}: Algorithm 1 of Eboli et al. on overlapping patches. */
public final class TwoStep implements Method {
  /**
   * The paper's parameters.
   *
   * @param patch a patch's side in pixels
   * @param overlap the share of it that neighbours have in common
   * @param alpha with {@code b}, Polyblur's polynomial
   * @param linearC with {@code linearSigmaB}, Eq. 5's constants for raw and linear files
   * @param jpegC with {@code jpegSigmaB}, those for the rest
   */
  public record Options(
      int patch,
      double overlap,
      double alpha,
      double b,
      double linearC,
      double linearSigmaB,
      double jpegC,
      double jpegSigmaB) {
    public static final Options DEFAULTS =
        new Options(
            400,
            0.25,
            Polynomial.PAPER.alpha(),
            Polynomial.PAPER.b(),
            Calibration.LINEAR.slope(),
            Calibration.LINEAR.intercept(),
            Calibration.JPEG.slope(),
            Calibration.JPEG.intercept());

    public Options {
      Parameters.requireRange("patch", patch, 32, 2000);
      Parameters.requireRange("overlap", overlap, 0, 0.75);
      Parameters.requireRange("alpha", alpha, 0, 32);
      Parameters.requireRange("b", b, 0, 8);
      Parameters.requireRange("linearC", linearC, 0.05, 2);
      Parameters.requireRange("linearSigmaB", linearSigmaB, 0, 2);
      Parameters.requireRange("jpegC", jpegC, 0.05, 2);
      Parameters.requireRange("jpegSigmaB", jpegSigmaB, 0, 2);
    }
  }

  private final Options options;
  private final ChangOptions changOptions;
  private final Fringe fringe;
  private final float sharpen;
  private final @Nullable Inference network;

  TwoStep(Settings settings, Options options, ChangOptions changOptions) {
    this.options = options;
    this.changOptions = changOptions;
    fringe = settings.fringe();
    sharpen = (float) settings.sharpen();
    if (fringe == Fringe.NET) {
      Networks.requireOnly(settings, PaperNet.RECIPE);
    }
    network =
        fringe == Fringe.NET ? Networks.load(settings, PaperNet.RECIPE, PaperNet.graph()) : null;
  }

  @Override
  public Findings correct(Pixels source, Pixels target, Workers workers) {
    return correct(source, source.transfer(), target, workers);
  }

  @Override
  public RawStep correct(Mosaic mosaic, Workers workers) {
    return new RawStep(
        mosaic, Findings.NONE, (source, target, w) -> correct(source, Transfer.LINEAR, target, w));
  }

  private Findings correct(Pixels source, Transfer measureIn, Pixels target, Workers workers) {
    Transfer blendIn = fringe == Fringe.CHANG ? Transfer.SRGB : Transfer.LINEAR;
    new HammingBlend(options.patch(), options.overlap())
        .paint(target, blendIn, workers, () -> new Painter(source, measureIn));
    return Findings.NONE;
  }

  /** One thread's work on patches. The stages read the picture around a patch, not a padding. */
  private final class Painter implements Consumer<Rgb> {
    private final Pixels source;
    private final PatchDeblur deblur;
    private final ChangCascade cascade = new ChangCascade(changOptions);
    private final Rgb measured;
    private final Rgb blurred = new Rgb(Transfer.LINEAR);
    private final Rgb sharp = new Rgb(Transfer.LINEAR);
    private final Plane fringes = new Plane();

    Painter(Pixels source, Transfer measureIn) {
      this.source = source;
      measured = new Rgb(measureIn);
      Calibration calibration =
          measureIn == Transfer.LINEAR
              ? new Calibration(options.linearC(), options.linearSigmaB())
              : new Calibration(options.jpegC(), options.jpegSigmaB());
      deblur = new PatchDeblur(calibration, new Polynomial(options.alpha(), options.b()));
    }

    @Override
    public void accept(Rgb patch) {
      Region region = patch.region();
      GaussianPsf psf =
          deblur.estimate(source.read(measured.cover(region.grow(PatchBlur.HALO))), region);
      if (fringe == Fringe.CHANG) {
        cascade.apply(deblurred(psf, region.grow(cascade.radius())).in(Transfer.SRGB), patch);
      } else if (network == null || source.channels() == 1 || isFlat(measured)) {
        copy(deblurred(psf, region), patch);
      } else {
        int unit = network.graph().unit();
        Region tile =
            new Region(
                region.x(),
                region.y(),
                Tiles.roundUp(region.width(), unit),
                Tiles.roundUp(region.height(), unit));
        copy(deblurred(psf, tile.grow(network.graph().halo())), patch);
        removeFringes(network, tile, 0, patch);
        removeFringes(network, tile, 2, patch);
      }
    }

    private Rgb deblurred(GaussianPsf psf, Region region) {
      source.read(blurred.cover(region.grow(deblur.halo(psf))));
      return deblur.apply(blurred, psf, sharpen, sharp.cover(region));
    }

    /** Eq. 7. */
    private void removeFringes(Inference net, Region tile, int channel, Rgb patch) {
      net.run(
          tile,
          List.of(List.of(sharp.plane(channel), sharp.green())),
          List.of(fringes.cover(tile)));
      Plane plane = patch.plane(channel);
      plane.mix(1, plane, -1, fringes);
      Overshoot.clip(sharp.plane(channel), plane);
    }
  }

  private static void copy(Rgb from, Rgb to) {
    for (int c = 0; c < 3; c++) {
      to.plane(c).copyFrom(from.plane(c));
    }
  }

  /** The network's biases would tint a patch that has no edge, and so no fringe. */
  private static boolean isFlat(Rgb patch) {
    for (Plane plane : patch.planes()) {
      for (int i = 1; i < plane.size(); i++) {
        if (plane.data()[i] != plane.data()[0]) {
          return false;
        }
      }
    }
    return true;
  }
}
