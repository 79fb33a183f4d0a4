package achromat.cli.internal;

import achromat.core.FileException;
import achromat.core.Workers;
import achromat.formats.internal.Photo;
import achromat.formats.internal.Photos;
import achromat.pipeline.Findings;
import achromat.pipeline.internal.profile.Calibration;
import achromat.pipeline.internal.profile.Setup;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** What measuring one input gave, for the commands that change no picture. */
sealed interface Survey {
  /** What it showed, and its EXIF orientation. */
  record Measured(Path file, Calibration calibration, Findings findings, int orientation)
      implements Survey {}

  /** It could not be read. */
  record Failed(Path file, FileException fault) implements Survey {}

  /** Measures every input, and hands over the results in order. */
  static void each(
      List<Inputs.Input> inputs, Function<Photo, Findings> measure, Consumer<Survey> results) {
    Lanes.of(Workers.all())
        .run(inputs, in -> Lanes.memoryFor(in.file()), in -> of(in, measure), results);
  }

  private static Survey of(Inputs.Input input, Function<Photo, Findings> measure) {
    Path file = input.file();
    if (input.fault().isPresent()) {
      return new Failed(file, input.fault().get());
    }
    try {
      Photo photo = Photos.read(file);
      Findings findings = measure.apply(photo);
      Calibration calibration = new Calibration(Setup.of(photo), 1, findings.lens().orElseThrow());
      return new Measured(file, calibration, findings, photo.shot().orientation());
    } catch (FileException e) {
      return new Failed(file, e);
    } catch (RuntimeException | OutOfMemoryError e) {
      return new Failed(file, Fate.unforeseen(file, e));
    }
  }
}
