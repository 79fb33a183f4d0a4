package achromat.commands.internal;

import achromat.core.FileException;
import achromat.formats.internal.Original;
import achromat.formats.internal.Photos;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Turns the files and folders of a command line into pictures, in a stable order. */
public final class Inputs {
  private static final Set<String> EXTENSIONS =
      Set.of(
          "jpg", "jpeg", "jpe", "png", "tif", "tiff", "webp", "heic", "heif", "avif", "dng", "cr2",
          "cr3", "crw", "nef", "nrw", "arw", "raf", "orf", "rw2", "pef", "srw", "bmp", "gif", "pbm",
          "pgm", "ppm", "pnm", "3fr", "dcr", "erf", "iiq", "kdc", "mef", "mos", "mrw", "rwl", "sr2",
          "srf", "x3f", "raw");

  /**
   * One picture, or something that should have given pictures.
   *
   * @param relative its path within the folder that was named, or its own name
   * @param named whether it was named itself, not found in a folder
   * @param fault why it cannot be read, where that is known already
   */
  public record Input(Path file, Path relative, boolean named, Optional<FileException> fault) {
    /** The file, unless it is known that it cannot be read. */
    public Original original() throws FileException {
      if (fault.isPresent()) {
        throw fault.get();
      }
      return Original.of(file);
    }
  }

  private final List<Input> found = new ArrayList<>();
  private final Set<Path> seen = new HashSet<>();
  private final Set<Path> closed = new HashSet<>();
  private int met;

  private Inputs() {}

  /**
   * Each picture once. In folders, hidden files, files that are not pictures, our own results and
   * the subfolder {@code results} are passed over.
   */
  public static List<Input> find(List<Path> arguments, Optional<Path> results) {
    Inputs inputs = new Inputs();
    for (Path argument : arguments) {
      if (Files.isDirectory(argument)) {
        int before = inputs.met;
        inputs.closed.clear();
        results.ifPresent(folder -> inputs.closed.add(real(folder)));
        inputs.closed.add(real(argument));
        inputs.walk(argument, argument);
        if (inputs.met == before) {
          inputs.refuse(argument, new FileException(argument, "holds no pictures"));
        }
      } else {
        Path name = argument.getFileName();
        inputs.add(new Input(argument, name == null ? argument : name, true, Optional.empty()));
      }
    }
    return List.copyOf(inputs.found);
  }

  /** Where a path leads, through links as far as it exists. */
  public static Path real(Path path) {
    Path absolute = path.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (IOException absent) {
      Path parent = absolute.getParent();
      return parent == null ? absolute : real(parent).resolve(absolute.getFileName()).normalize();
    }
  }

  private void walk(Path root, Path folder) {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder)) {
      listing.forEach(entries::add);
    } catch (IOException e) {
      refuse(folder, FileException.of(folder, e));
    } catch (DirectoryIteratorException e) {
      refuse(folder, new FileException(folder.toString(), "could not be listed", e));
    }
    Collections.sort(entries);
    for (Path entry : entries) {
      String name = String.valueOf(entry.getFileName());
      if (name.startsWith(".")) {
        continue;
      }
      if (Files.isDirectory(entry)) {
        // A link may lead back to a folder above.
        if (closed.add(real(entry))) {
          walk(root, entry);
        }
      } else if (!OutputNames.isResult(name) && isPicture(entry, name)) {
        add(new Input(entry, root.relativize(entry), false, Optional.empty()));
      }
    }
  }

  /** By name too, so that a damaged picture is reported, not passed over. */
  private static boolean isPicture(Path file, String name) {
    return (namesAPicture(name) && Files.isRegularFile(file)) || Photos.looksLikePicture(file);
  }

  /** Whether a file's extension is that of a format that we read. */
  public static boolean namesAPicture(String name) {
    return EXTENSIONS.contains(name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT));
  }

  private void refuse(Path folder, FileException fault) {
    add(new Input(folder, folder, true, Optional.of(fault)));
  }

  private void add(Input input) {
    met++;
    if (seen.add(input.file().toAbsolutePath().normalize())) {
      found.add(input);
    }
  }
}
