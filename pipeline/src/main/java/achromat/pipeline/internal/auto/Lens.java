package achromat.pipeline.internal.auto;

import achromat.align.LateralColour;
import achromat.align.internal.Aligner;
import achromat.align.internal.MosaicAligner;
import achromat.align.internal.ShiftEstimator;
import achromat.core.Pixels;
import achromat.core.Workers;
import achromat.core.internal.Fade;
import achromat.core.internal.Light;
import achromat.deblur.PsfField;
import achromat.deblur.internal.PsfEstimator;
import achromat.formats.internal.Raw;
import achromat.pipeline.Findings;
import achromat.pipeline.LensEstimate;
import java.util.ArrayList;
import java.util.List;

/** Measures a lens from one picture, and puts the result in words. */
public final class Lens {

  static final String NOTHING = "no lateral colour or blur to correct";

  private Lens() {}

  /** The shifts, and then the blur of the aligned picture. */
  public static LensEstimate measure(Pixels picture, Workers workers) {
    LateralColour lateral =
        picture.channels() == 1
            ? LateralColour.NONE
            : ShiftEstimator.estimate(Light.of(picture), workers);
    LensEstimate lens = measureBlur(picture, lateral, workers);
    return with(lens, eased(lens));
  }

  /**
   * A picture with pin-sharp edges in full colour has been finished and made smaller. Resampling
   * costs it detail that a small shift does not, so such a shift is only partly corrected.
   */
  private static LateralColour eased(LensEstimate lens) {
    LateralColour lateral = lens.lateral();
    double finished =
        Fade.in(lens.blur().sharpest(), 0.6, 0.45) * Fade.in(lateral.softness(), 0.8, 0.3);
    double share = 1 - 0.6 * finished * Fade.in(lens.largestShift(), 3.5, 2);
    return new LateralColour(
        lateral.red().doubted(share), lateral.blue().doubted(share), lateral.softness());
  }

  /** The shifts on the mosaic, and then the blur of the picture developed from the aligned one. */
  public static LensEstimate measure(Raw raw, Workers workers) {
    LateralColour lateral = MosaicAligner.estimate(raw.mosaic(), workers);
    Pixels developed =
        raw.withMosaic(MosaicAligner.align(raw.mosaic(), lateral, workers))
            .develop(workers)
            .pixels();
    return with(measureBlur(developed, LateralColour.NONE, workers), lateral);
  }

  /** The same blur with other shifts. */
  static LensEstimate with(LensEstimate lens, LateralColour lateral) {
    return new LensEstimate(lens.width(), lens.height(), lateral, lens.blur());
  }

  /** The blur of a picture whose shifts are known. */
  public static LensEstimate measureBlur(Pixels picture, LateralColour lateral, Workers workers) {
    Light light = Light.of(picture);
    PsfField blur = PsfEstimator.estimate(light, () -> new Aligner(light, lateral)::read, workers);
    return new LensEstimate(picture.width(), picture.height(), lateral, blur);
  }

  /** The estimate with a phrase for people. */
  public static Findings findings(LensEstimate lens) {
    return findings(new Fades(lens, 0));
  }

  /** The same with the picture's {@link Glow} too. */
  static Findings findings(Fades fades) {
    LensEstimate lens = fades.lens();
    List<String> faults = new ArrayList<>();
    long tenths = Math.round(10 * lens.largestShift());
    if (tenths > 0) {
      faults.add("lateral colour " + tenths / 10 + "." + tenths % 10 + " px at the corners");
    }
    double blur = typicalBlur(lens.blur());
    if (blur >= 0.45) {
      faults.add(blur < 1.1 ? "mild blur" : blur < 1.8 ? "moderate blur" : "strong blur");
    }
    if (fades.glows()) {
      faults.add("violet glow");
    }
    return Findings.of(faults.isEmpty() ? NOTHING : String.join(", ", faults), lens);
  }

  /** Green's radius in pixels, averaged over the frame and scaled by the confidence. */
  public static double typicalBlur(PsfField blur) {
    double sum = 0;
    for (var node : blur.nodes()) {
      sum += node.green().radius();
    }
    return blur.confidence() * sum / blur.nodes().size();
  }
}
