package achromat.pipeline.internal;

import achromat.align.LateralColour;
import achromat.core.Depth;
import achromat.core.FileException;
import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.Kernels;
import achromat.formats.internal.Developed;
import achromat.formats.internal.Format;
import achromat.formats.internal.LinearRaw;
import achromat.formats.internal.Original;
import achromat.formats.internal.Photo;
import achromat.formats.internal.Raw;
import achromat.formats.internal.RawPhoto;
import achromat.formats.internal.WriteOptions;
import achromat.pipeline.Findings;
import achromat.pipeline.LensEstimate;
import achromat.pipeline.Method;
import achromat.pipeline.UnsuitablePictureException;
import achromat.pipeline.internal.profile.Profiled;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Takes a file through a method, to where it can be written. */
public record Pipeline(Method method, Workers workers) {
  /** Reads and corrects a file for writing with {@code options}. */
  public Outcome correct(Original original, WriteOptions options) throws FileException {
    return correct(original, original.read(), options);
  }

  /** The same for a file that has been read as {@code photo}. */
  public Outcome correct(Original original, Photo photo, WriteOptions options)
      throws FileException {
    try {
      Profiled.Choice choice =
          method instanceof Profiled profiled
              ? profiled.choose(photo, workers)
              : new Profiled.Choice(method, List.of());
      Step step = correct(original.name(), photo, choice.method(), options);
      List<String> remarks = new ArrayList<>(choice.warnings());
      if (options.format() == Format.DNG && !(method instanceof Unchanged)) {
        remarks.add(
            "a DNG mosaic is only aligned: sharpening and fringe removal were left out; --format linear-dng has them");
      } else if (photo instanceof Developed && options.needsCameraColour()) {
        remarks.add(
            "a look or a colour space was asked for, but those are only for raw files of three colours");
      }
      return new Outcome(original, photo, step.photo(), step.changed(), step.findings(), remarks);
    } catch (UnsuitablePictureException e) {
      throw new FileException(original.name(), String.valueOf(e.getMessage()), e);
    } catch (OutOfMemoryError e) {
      throw new FileException(
          original.name(), "out of memory; give Java more, as with ACHROMAT_OPTS=-Xmx16g", e);
    }
  }

  private record Step(Photo photo, boolean changed, Findings findings) {}

  private Step correct(String name, Photo photo, Method chosen, WriteOptions options)
      throws FileException {
    Optional<String> refusal = options.refusal(photo);
    if (refusal.isPresent()) {
      throw new FileException(name, refusal.get(), null);
    }
    if (photo instanceof Raw raw) {
      return correct(raw, chosen, options);
    } else if (photo instanceof LinearRaw raw) {
      Step step = develop(raw, chosen, options);
      return step.photo() instanceof RawPhoto result && step.changed()
          ? new Step(aligned(result, step.findings(), true, true), true, step.findings())
          : step;
    }
    return correct((Developed) photo, chosen, options);
  }

  private Step correct(Raw raw, Method chosen, WriteOptions options) {
    // A converter needs the noise below black; a finished picture has no use for it.
    boolean raises = options.format().isRaw();
    Mosaic mosaic = raises ? raw.raised() : raw.mosaic();
    Method.RawStep step = chosen.correct(mosaic, workers);
    boolean red = changed(mosaic, step.mosaic(), 0);
    boolean blue = changed(mosaic, step.mosaic(), 2);
    boolean moved = red || blue || changed(mosaic, step.mosaic(), 1);
    boolean last = options.format() == Format.DNG;
    Mosaic ready =
        !last && step.rest() instanceof AfterMosaic after
            ? after.prepare(step.mosaic(), workers)
            : step.mosaic();
    RawPhoto aligned =
        aligned(raises ? raw.withRaised(ready) : raw.withMosaic(ready), step.findings(), red, blue);
    if (last) {
      return new Step(aligned, moved, step.findings());
    }
    Step rest = develop(aligned, step.rest(), options);
    return new Step(rest.photo(), moved || rest.changed(), rest.findings());
  }

  /** Tells a photo how far red and blue were aligned: as the findings say, or else wholly. */
  private static RawPhoto aligned(RawPhoto photo, Findings findings, boolean red, boolean blue) {
    Optional<LateralColour> shifts = findings.lens().map(LensEstimate::lateral);
    return photo.alignedBy(
        red ? shifts.map(lateral -> lateral.red().confidence()).orElse(1.0) : 0,
        blue ? shifts.map(lateral -> lateral.blue().confidence()).orElse(1.0) : 0);
  }

  /**
   * Corrects the developed picture, and takes it back to camera colour if the options need that.
   */
  private Step develop(RawPhoto raw, Method step, WriteOptions options) {
    Developed flat = raw.develop(workers);
    Step done = correct(flat, step, options);
    if (!options.needsCameraColour()) {
      return done;
    }
    Pixels after = ((Developed) done.photo()).pixels();
    return new Step(raw.corrected(flat.pixels(), after, workers), done.changed(), done.findings());
  }

  private Step correct(Developed photo, Method step, WriteOptions options) {
    Pixels source = Transparency.filled(photo);
    // The writer lowers the depth; only a higher one has to be there from the start.
    Depth depth =
        options.depth().filter(d -> d.bytes() > source.depth().bytes()).orElse(source.depth());
    Pixels target = source.blank(depth);
    Findings findings = step.correct(source, target, workers);
    boolean changed = !same(source, target);
    Transparency.restore(photo, target);
    return new Step(photo.withPixels(target), changed, findings);
  }

  /** Whether two pictures of one size hold the same values, at whatever depths. */
  private static boolean same(Pixels first, Pixels second) {
    if (first.depth() == Depth.BYTE && second.depth() == Depth.BYTE) {
      return Arrays.equals(first.bytes(), second.bytes());
    }
    float rounding = first.depth() == second.depth() ? 0 : 1e-6f;
    Plane a = new Plane();
    Plane b = new Plane();
    for (int y = 0; y < first.height(); y++) {
      Region row = new Region(0, y, first.width(), 1);
      for (int c = 0; c < first.channels(); c++) {
        first.read(c, first.transfer(), a.cover(row));
        second.read(c, first.transfer(), b.cover(row));
        if (Kernels.best().largestMix(1, a.data(), -1, b.data(), a.size()) > rounding) {
          return false;
        }
      }
    }
    return true;
  }

  /** Whether two mosaics differ at any site of one colour. */
  private static boolean changed(Mosaic before, Mosaic after, int channel) {
    Plane a = new Plane();
    Plane b = new Plane();
    int width = before.samples().width();
    for (int y = 0; y < before.samples().height() && !before.equals(after); y++) {
      Region row = new Region(0, y, width, 1);
      before.samples().read(0, Transfer.LINEAR, a.cover(row));
      after.samples().read(0, Transfer.LINEAR, b.cover(row));
      for (int x = 0; x < width; x++) {
        if (Math.abs(a.data()[x] - b.data()[x]) > 1e-6f
            && before.pattern().channel(x, y) == channel) {
          return true;
        }
      }
    }
    return false;
  }
}
