package achromat.commands.internal;

import achromat.core.FileException;
import achromat.core.internal.MemoryShortage;
import achromat.pipeline.Findings;
import java.nio.file.Path;
import java.util.List;

/** What became of one input. */
public sealed interface FileResult {
  Path input();

  /** Its result was written. */
  record Corrected(Path input, Path output, Findings findings, List<String> warnings)
      implements FileResult {}

  /** An earlier run left its result. */
  record Skipped(Path input, Path output) implements FileResult {}

  /** It has no result. */
  record Failed(Path input, FileException fault) implements FileResult {}

  /** A fault that nobody foresaw, worded so that the other files can still be done. */
  static FileException unforeseen(Path input, Throwable thrown) {
    return unforeseen(input.toString(), thrown);
  }

  /** The same for a name that need not be a local path. */
  static FileException unforeseen(String input, Throwable thrown) {
    return thrown instanceof OutOfMemoryError
        ? MemoryShortage.exhausted().in(input)
        : new FileException(input, "internal error: " + thrown, thrown);
  }
}
