package achromat.pipeline.internal.method;

import achromat.align.internal.registration.bayer.BayerRadialOptions;
import achromat.align.internal.registration.bayer.BayerRadialRegistration;
import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Workers;
import achromat.pipeline.Findings;
import achromat.pipeline.Method;
import achromat.pipeline.UnsuitablePictureException;
import achromat.pipeline.internal.Unchanged;
import java.util.Locale;

/** The method {@code bayer-radial}, which does all its work before demosaicing. */
record BayerRadial(BayerRadialOptions options) implements Method {
  @Override
  public Findings correct(Pixels source, Pixels target, Workers workers) {
    throw new UnsuitablePictureException(
        "bayer-radial needs Bayer data, and this picture is developed; try the method radial");
  }

  @Override
  public RawStep correct(Mosaic mosaic, Workers workers) {
    var estimate = new BayerRadialRegistration(options).estimate(mosaic, workers);
    Pixels aligned = mosaic.samples().blank(mosaic.samples().depth());
    estimate.warps().apply(mosaic, aligned, workers);
    Findings findings =
        Findings.of(
            String.format(
                Locale.ROOT,
                "%s lateral colour: red %.3f%%, blue %.3f%% of the radius",
                estimate.severity().name().toLowerCase(Locale.ROOT),
                estimate.redPercent(),
                estimate.bluePercent()));
    return new RawStep(
        new Mosaic(aligned, mosaic.pattern()),
        findings,
        (source, target, w) -> {
          new Unchanged().correct(source, target, w);
          return findings;
        });
  }
}
