package achromat.pipeline.internal;

import achromat.core.Depth;
import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.Workers;
import achromat.formats.internal.Developed;
import achromat.formats.internal.Format;
import achromat.formats.internal.Photo;
import achromat.formats.internal.Raw;
import achromat.formats.internal.WriteOptions;
import achromat.pipeline.Findings;
import achromat.pipeline.Method;
import achromat.pipeline.UnsuitablePictureException;
import achromat.pipeline.internal.profile.Profiled;
import java.util.List;

/** Takes a photo that has been read through a method, to where it can be written. */
public record Pipeline(Method method, Workers workers) {
  /** A corrected photo, with a line for each thing that a user should know. */
  public record Outcome(Photo photo, Findings findings, List<String> warnings) {}

  /** Corrects {@code photo} for writing with {@code options}. Errors carry {@code name}. */
  public Outcome correct(Photo photo, String name, WriteOptions options) throws FileException {
    try {
      if (method instanceof Profiled profiled) {
        return profiled.correct(photo, name, options, workers);
      } else if (photo instanceof Raw raw) {
        Method.RawStep step = method.correct(raw.mosaic(), workers);
        Raw aligned = raw.withMosaic(step.mosaic());
        return options.format() == Format.DNG
            ? new Outcome(aligned, step.findings(), raw.warnings())
            : correct(aligned.develop(workers), step.rest(), options);
      } else if (options.format() == Format.DNG) {
        throw new FileException(name, "only a Bayer raw file can be written as DNG", null);
      }
      return correct((Developed) photo, method, options);
    } catch (UnsuitablePictureException e) {
      throw new FileException(name, String.valueOf(e.getMessage()), e);
    } catch (OutOfMemoryError e) {
      throw new FileException(
          name, "out of memory; give Java more, as with ACHROMAT_OPTS=-Xmx16g", e);
    }
  }

  private Outcome correct(Developed photo, Method step, WriteOptions options) {
    Pixels source = photo.pixels();
    // The writer lowers the depth; only a higher one has to be there from the start.
    Depth depth =
        options.depth().filter(d -> d.bytes() > source.depth().bytes()).orElse(source.depth());
    Pixels target = source.blank(depth);
    Findings findings = step.correct(source, target, workers);
    return new Outcome(photo.withPixels(target), findings, photo.warnings());
  }
}
