package achromat.pipeline.internal;

import achromat.core.Depth;
import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Workers;
import achromat.core.internal.Kernels;
import achromat.formats.internal.Developed;
import achromat.formats.internal.Format;
import achromat.formats.internal.Original;
import achromat.formats.internal.Photo;
import achromat.formats.internal.Raw;
import achromat.formats.internal.WriteOptions;
import achromat.pipeline.Findings;
import achromat.pipeline.Method;
import achromat.pipeline.UnsuitablePictureException;
import achromat.pipeline.internal.profile.Profiled;
import java.util.Arrays;
import java.util.List;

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
      return new Outcome(
          original, photo, step.photo(), step.changed(), step.findings(), choice.warnings());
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
    if (photo instanceof Raw raw) {
      Method.RawStep step = chosen.correct(raw.mosaic(), workers);
      boolean moved = !same(raw.mosaic().samples(), step.mosaic().samples());
      Raw aligned = moved ? raw.withMosaic(step.mosaic()) : raw;
      if (options.format() == Format.DNG) {
        return new Step(aligned, moved, step.findings());
      }
      Raw ready =
          step.rest() instanceof AfterMosaic after
              ? aligned.withMosaic(after.prepare(step.mosaic(), workers))
              : aligned;
      Step rest = correct(ready.develop(workers), step.rest(), options);
      return new Step(rest.photo(), moved || rest.changed(), rest.findings());
    } else if (options.format() == Format.DNG) {
      throw new FileException(name, "only a Bayer raw file can be written as DNG", null);
    }
    return correct((Developed) photo, chosen, options);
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
}
