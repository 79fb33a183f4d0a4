package achromat.pipeline.internal;

import achromat.align.LateralColour;
import achromat.align.internal.registration.ChannelWarps;
import achromat.core.Depth;
import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.KernelProvider;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.photo.WriteOptions;
import achromat.formats.internal.raw.Development;
import achromat.formats.internal.raw.LinearRaw;
import achromat.formats.internal.raw.Raw;
import achromat.formats.internal.raw.RawPhoto;
import achromat.formats.internal.raw.Restoration;
import achromat.pipeline.Findings;
import achromat.pipeline.LensEstimate;
import achromat.pipeline.Method;
import achromat.pipeline.internal.method.Registered;
import java.util.Arrays;
import java.util.Optional;

/** Takes a photo through a method: a raw one on its mosaic, developed, and back if need be. */
record Pipeline(Method method, Workers workers) {
  /**
   * A photo after the method.
   *
   * @param changed whether the method changed any sample
   */
  record Step(Photo photo, boolean changed, Findings findings) {}

  /**
   * Corrects a photo that can be written with {@code options}.
   *
   * @param overwrites whether the result may take over the photo's pixels
   */
  Step correct(Photo photo, WriteOptions options, boolean overwrites) {
    if (photo instanceof Raw raw) {
      return correct(raw, options);
    } else if (photo instanceof LinearRaw raw) {
      return develop(raw, method, false, options);
    }
    return correct((Developed) photo, method, options, overwrites);
  }

  private Step correct(Raw raw, WriteOptions options) {
    // A converter needs the noise below black; a finished picture has no use for it.
    boolean raises = options.format().isRaw();
    Mosaic mosaic = raises ? raw.raised() : raw.mosaic();
    Method.RawStep step = method.correct(mosaic, workers);
    boolean red = changed(mosaic, step.mosaic(), 0);
    boolean blue = changed(mosaic, step.mosaic(), 2);
    boolean moved = red || blue || changed(mosaic, step.mosaic(), 1);
    boolean last = options.format() == Format.DNG;
    Mosaic ready = last ? step.mosaic() : AfterMosaic.readyToDevelop(step, workers);
    RawPhoto aligned =
        aligned(raises ? raw.withRaised(ready) : raw.withMosaic(ready), step.findings(), red, blue);
    if (last) {
      return new Step(aligned, moved, step.findings());
    }
    Step rest =
        develop(aligned, step.rest(), red || blue || step.findings().lens().isPresent(), options);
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
   *
   * @param aligned whether the method has done its aligning, on the mosaic
   */
  private Step develop(RawPhoto raw, Method step, boolean aligned, WriteOptions options) {
    Developed flat = Development.of(raw, workers);
    if (!options.needsCameraColour()) {
      return correct(flat, step, options, true);
    }
    Restoration.Way back = Restoration.from(raw, flat.pixels(), workers);
    Step done;
    Alignment moved;
    if (step instanceof Registered registered) {
      // Its findings do not hold the warps, which the way back needs.
      ChannelWarps warps = registered.registration().estimate(flat.pixels(), workers);
      done = correct(flat, new Registered((picture, threads) -> warps), options, true);
      moved = Alignment.of(warps, flat.pixels().region());
    } else {
      done = correct(flat, step, options, true);
      moved = aligned || !done.changed() ? Alignment.NONE : Alignment.of(done.findings());
    }
    LinearRaw result = back.of(((Developed) done.photo()).pixels(), moved.movement());
    return new Step(result.alignedBy(moved.red(), moved.blue()), done.changed(), done.findings());
  }

  /** The writer lowers the depth; only a higher one has to be there from the start. */
  private Step correct(Developed photo, Method step, WriteOptions options, boolean overwrites) {
    Depth own = photo.pixels().depth();
    Depth depth = options.depth().filter(wanted -> wanted.bytes() > own.bytes()).orElse(own);
    // Floats that are not finite must become zeros, and transparent pixels must come back.
    boolean plain = depth == own && own != Depth.FLOAT && photo.alpha().isEmpty();
    if (overwrites && plain && step instanceof InPlace inPlace) {
      InPlace.Done done = inPlace.correctInPlace(photo.pixels(), workers);
      return new Step(photo, done.changed(), done.findings());
    }
    return correct(photo, step, depth);
  }

  Step correct(Developed photo, Method step, Depth depth) {
    Pixels source = Transparency.filled(photo);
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
        if (KernelProvider.best().largestMix(1, a.data(), -1, b.data(), a.size()) > rounding) {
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
