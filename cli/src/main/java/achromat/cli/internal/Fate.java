package achromat.cli.internal;

import achromat.core.FileException;
import achromat.pipeline.Findings;
import java.nio.file.Path;
import java.util.List;

/** What became of one input. */
public sealed interface Fate {
  Path input();

  /** Its result was written. */
  record Corrected(Path input, Path output, Findings findings, List<String> warnings)
      implements Fate {}

  /** An earlier run left its result. */
  record Skipped(Path input, Path output) implements Fate {}

  /** It has no result. */
  record Failed(Path input, FileException fault) implements Fate {}

  /** A fault that nobody foresaw, worded so that the other files can still be done. */
  static FileException unforeseen(Path input, Throwable thrown) {
    return unforeseen(input.toString(), thrown);
  }

  /** The same for a name that need not be a local path. */
  static FileException unforeseen(String input, Throwable thrown) {
    String reason =
        thrown instanceof OutOfMemoryError
            ? "out of memory; give Java more, as with ACHROMAT_OPTS=-Xmx16g"
            : "internal error: " + thrown;
    return new FileException(input, reason, thrown);
  }
}
