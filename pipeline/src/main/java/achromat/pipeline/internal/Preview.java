package achromat.pipeline.internal;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.RawLook;
import achromat.core.Region;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.photo.Turning;
import achromat.formats.internal.photo.Upright;
import achromat.formats.internal.photo.WriteOptions;
import achromat.formats.internal.raw.Development;
import achromat.formats.internal.raw.Finishing;
import achromat.formats.internal.raw.LinearRaw;
import achromat.formats.internal.raw.RawPhoto;
import achromat.formats.internal.raw.RawWindow;
import achromat.formats.internal.raw.Restoration;
import achromat.pipeline.Findings;
import achromat.pipeline.internal.auto.Amounts;
import achromat.pipeline.internal.auto.Auto;
import achromat.pipeline.internal.auto.Study;
import java.util.List;
import java.util.Optional;

/**
 * Parts of a photo before and after correction, each made on request. Regions and parts are
 * upright, as a viewer shows them. It can be shared between threads.
 */
public final class Preview {
  private final Photo original;
  private final Photo aligned;
  private final Study study;
  private final Upright view;

  Preview(Photo original, Auto.Studied studied) {
    this.original = original;
    aligned = studied.aligned();
    study = studied.study();
    Region frame =
        original instanceof RawPhoto raw ? raw.frame() : ((Developed) original).pixels().region();
    view = new Upright(frame.width(), frame.height(), original.shot().orientation());
  }

  public Photo original() {
    return original;
  }

  public Region frame() {
    return Region.of(view.width(), view.height());
  }

  public Findings findings(Amounts amounts) {
    return study.findings(amounts);
  }

  /** A part of the original. A raw one gets the look and the space of {@code options}. */
  public Developed before(Region shown, WriteOptions options, Workers workers) {
    return unchanged(original, shown, options, workers);
  }

  /** The same part of the result. A DNG is shown as an editor might, with the natural look. */
  public Developed after(Region shown, Amounts amounts, WriteOptions options, Workers workers) {
    if (options.format() == Format.DNG) {
      return unchanged(aligned, shown, options, workers);
    }
    Region area = view.stored(shown);
    Pixels corrected;
    if (original instanceof LinearRaw) {
      // Methods see such a photo upright.
      corrected =
          Turning.back(
              Pixels.of(study.part(shown, amounts, workers), Depth.SHORT), view.orientation());
    } else {
      corrected = Pixels.of(study.part(area, amounts, workers), Depth.SHORT);
    }
    if (!(aligned instanceof RawPhoto raw)) {
      return part(corrected, area);
    }
    RawPhoto window = new RawWindow(raw, area);
    if (!options.needsCameraColour()) {
      return upright(Developed.of(corrected));
    }
    Pixels flat = Development.of(window, workers).pixels();
    return finished(Restoration.from(window, flat, workers).of(corrected), options, workers);
  }

  private Developed unchanged(Photo photo, Region shown, WriteOptions options, Workers workers) {
    Region area = view.stored(shown);
    if (photo instanceof RawPhoto raw) {
      return finished(new RawWindow(raw, area), options, workers);
    }
    Pixels pixels = ((Developed) photo).pixels();
    return part(Pixels.of(pixels.read(area, pixels.transfer()), Depth.SHORT), area);
  }

  private Developed finished(RawPhoto part, WriteOptions options, Workers workers) {
    RawLook look = options.format().isRaw() ? RawLook.NATURAL : options.look();
    return upright(Finishing.of(part, look, options.space(), workers));
  }

  /** Pixels with the alpha and the colour profile that the developed original has there. */
  private Developed part(Pixels pixels, Region area) {
    Optional<Pixels> alpha =
        ((Developed) original)
            .alpha()
            .map(
                all ->
                    Pixels.wrap(
                        area.width(),
                        area.height(),
                        1,
                        all.read(0, Transfer.LINEAR, new Plane(area)).data(),
                        Transfer.LINEAR));
    return upright(new Developed(pixels, alpha, original.metadata(), Format.PNG, List.of()));
  }

  private Developed upright(Developed part) {
    return new Developed(
        Turning.upright(part.pixels(), view.orientation()),
        part.alpha().map(alpha -> Turning.upright(alpha, view.orientation())),
        part.metadata().colourOnly(),
        Format.PNG,
        List.of());
  }
}
