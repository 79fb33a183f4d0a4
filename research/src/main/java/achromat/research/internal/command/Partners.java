package achromat.research.internal.command;

import achromat.core.FileException;
import achromat.formats.internal.Photos;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** A folder of truths or of another tool's results, whose files are paired with inputs by stem. */
final class Partners {
  private final Path folder;
  private final List<Path> files;

  Partners(Path folder) throws FileException {
    if (!Files.isDirectory(folder)) {
      throw new FileException(folder, "no such folder");
    }
    this.folder = folder;
    try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      files = all.filter(Photos::looksLikePicture).map(folder::relativize).sorted().toList();
    } catch (IOException e) {
      throw FileException.of(folder, e);
    } catch (UncheckedIOException e) {
      throw FileException.of(folder, new IOException(e.getMessage(), e));
    }
  }

  /** The truth with the longest stem that the input's starts with: lake for lake-wide.jpg. */
  Path truthOf(Path input) throws FileException {
    for (String stem = stem(input); ; stem = stem.substring(0, lastBreak(stem))) {
      Optional<Path> found = withStem(stem, input);
      if (found.isPresent()) {
        return found.get();
      } else if (lastBreak(stem) <= 0) {
        throw missing(input);
      }
    }
  }

  /** The result named lake.png, lake.jpg.png or lake.corrected.png for lake.jpg. */
  Path resultOf(Path input) throws FileException {
    for (String stem : List.of(input.toString(), stem(input), stem(input) + ".corrected")) {
      Optional<Path> found = withStem(stem, input);
      if (found.isPresent()) {
        return found.get();
      }
    }
    throw missing(input);
  }

  private Optional<Path> withStem(String stem, Path input) throws FileException {
    List<Path> found = files.stream().filter(file -> stem(file).equals(stem)).toList();
    if (found.size() > 1) {
      throw new FileException(
          folder, "holds both " + found.get(0) + " and " + found.get(1) + " for " + input);
    }
    return found.stream().findFirst().map(folder::resolve);
  }

  private FileException missing(Path input) {
    return new FileException(folder, "holds no picture named " + stem(input) + ", for " + input);
  }

  private static String stem(Path relative) {
    return relative.toString().replaceFirst("\\.[^./\\\\]*$", "");
  }

  private static int lastBreak(String stem) {
    return Math.max(stem.lastIndexOf('-'), Math.max(stem.lastIndexOf('_'), stem.lastIndexOf('.')));
  }
}
