package achromat.cli.internal.app;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;

/** A result that the app wrote, with what it was made from, so that it need not be made twice. */
record Written(Stamp original, Choices choices, Stamp result, List<String> notes) {
  /** A file as it was at one time. */
  record Stamp(Path file, long size, FileTime modified) {
    static Stamp of(Path file) throws IOException {
      return new Stamp(file, Files.size(file), Files.getLastModifiedTime(file));
    }

    boolean isCurrent() {
      try {
        return equals(of(file));
      } catch (IOException gone) {
        return false;
      }
    }
  }

  /** Whether saving to {@code output} with these choices would write the same again. */
  boolean answers(Choices wanted, Path output) {
    return choices.overwriting().equals(wanted.overwriting())
        && result.file().equals(output)
        && original.isCurrent()
        && result.isCurrent();
  }
}
