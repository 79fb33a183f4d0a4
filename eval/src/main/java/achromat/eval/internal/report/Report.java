package achromat.eval.internal.report;

import achromat.cli.internal.Json;
import achromat.core.FileException;
import achromat.core.internal.AtomicFile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.imageio.ImageIO;

/**
 * What a comparison or an experiment found.
 *
 * @param cases every measurement behind the summary
 * @param figures by their file's stem
 */
public record Report(Table summary, Table cases, Map<String, Supplier<BufferedImage>> figures) {
  private static final int VERSION = 1;
  private static final List<String> FILES =
      List.of("table.md", "table.csv", "table.json", "energy.png", "ssim-ratio.png", "crops.png");

  /** Fails before any work is done if {@code folder} cannot take a report. */
  public static void requireRoom(Path folder, boolean overwrite) throws FileException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw new FileException(folder, "is not a folder");
    }
    for (String name : FILES) {
      if (!overwrite && Files.exists(folder.resolve(name))) {
        throw new FileException(folder.resolve(name), "exists already; pass --overwrite");
      }
    }
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw FileException.of(folder, e);
    }
  }

  /** Writes the tables, and the figures where this Java can draw text. */
  public void write(Path folder, Consumer<String> notes) throws FileException {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("version", VERSION);
    json.put("summary", summary.rows());
    json.put("cases", cases.rows());
    writeText(folder.resolve("table.md"), summary.markdown() + "\n" + cases.markdown());
    writeText(folder.resolve("table.csv"), cases.csv());
    writeText(folder.resolve("table.json"), Json.line(json) + "\n");
    for (var figure : figures.entrySet()) {
      Path file = folder.resolve(figure.getKey() + ".png");
      try {
        BufferedImage image = figure.getValue().get();
        AtomicFile.write(file, draft -> ImageIO.write(image, "png", draft.toFile()));
      } catch (RuntimeException | LinkageError | InternalError e) {
        notes.accept(file + ": not drawn (" + e + "); Java needs fontconfig and a font for it");
      }
    }
  }

  private static void writeText(Path file, String text) throws FileException {
    AtomicFile.write(file, text.getBytes(StandardCharsets.UTF_8));
  }
}
