package achromat.simulator.internal.scene;

import achromat.core.FileException;
import achromat.formats.internal.Photos;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Scenes to learn from, and others to validate on. */
public record Dataset(Scenes training, Scenes validation) {
  private static final int ONE_IN = 10;

  /** Drawn scenes, which never repeat. */
  public static Dataset drawn() {
    return new Dataset(DrawnScenes::take, DrawnScenes::take);
  }

  /** The pictures under {@code folder}, every tenth scene of them kept for validation. */
  public static Dataset in(Path folder, Consumer<String> warnings) throws FileException {
    List<Path> training = new ArrayList<>();
    List<Path> validation = new ArrayList<>();
    int number = 0;
    for (List<Path> versions : byScene(folder).values()) {
      (number++ % ONE_IN == 1 ? validation : training).addAll(versions);
    }
    if (validation.isEmpty()) {
      throw new FileException(folder, "needs at least two pictures, to train and to validate on");
    }
    return new Dataset(
        new FolderScenes(folder, training, warnings),
        new FolderScenes(folder, validation, warnings));
  }

  /** DIV2K holds 0001.png, and 0001x2.png and others made from it: these are one scene. */
  private static Map<String, List<Path>> byScene(Path folder) throws FileException {
    if (!Files.isDirectory(folder)) {
      throw new FileException(folder, "no such folder");
    }
    Map<String, List<Path>> scenes = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file :
          files.filter(Files::isRegularFile).filter(Photos::looksLikePicture).sorted().toList()) {
        String scene =
            file.getFileName()
                .toString()
                .replaceFirst("((?<=^\\d{4})x\\d[a-z]?\\d?)?\\.[^.]*$", "");
        scenes.computeIfAbsent(scene, name -> new ArrayList<>()).add(file);
      }
    } catch (IOException e) {
      throw FileException.of(folder, e);
    } catch (UncheckedIOException e) {
      throw FileException.of(folder, new IOException(e.getMessage(), e));
    }
    return scenes;
  }
}
