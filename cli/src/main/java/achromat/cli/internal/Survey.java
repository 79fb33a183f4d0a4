package achromat.cli.internal;

import achromat.commands.internal.FileResult;
import achromat.commands.internal.Inputs;
import achromat.commands.internal.ParallelFiles;
import achromat.core.FileException;
import achromat.core.Workers;
import achromat.formats.internal.photo.Photo;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Measures every input of a command that changes no picture. */
final class Survey {
  private Survey() {}

  /** Hands over the results in the inputs' order. */
  static <T> void each(
      List<Inputs.Input> inputs,
      Function<Photo, T> measure,
      BiConsumer<Path, T> results,
      BiConsumer<Path, FileException> failures) {
    ParallelFiles.of(Workers.all())
        .<Inputs.Input, Runnable>run(
            inputs,
            input -> ParallelFiles.memoryFor(input.file()),
            input -> {
              try {
                T result = measure.apply(input.original().read(Workers.all()));
                return () -> results.accept(input.file(), result);
              } catch (FileException e) {
                return () -> failures.accept(input.file(), e);
              } catch (RuntimeException | OutOfMemoryError e) {
                return () -> failures.accept(input.file(), FileResult.unforeseen(input.file(), e));
              }
            },
            Runnable::run);
  }
}
