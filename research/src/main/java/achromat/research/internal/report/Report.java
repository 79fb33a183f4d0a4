package achromat.research.internal.report;

import achromat.commands.internal.Json;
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
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.imageio.ImageIO;

/**
 * What a comparison or an experiment found.
 *
 * @param means empty, unless the summary lists single measurements and not their means
 * @param differences between the means, with their intervals; it may be empty
 * @param cases every measurement behind the summary
 * @param figures by their file's stem
 */
public record Report(
    Table summary, Table means, Table differences, Table cases, Map<String, Figure> figures) {
  private static final int VERSION = 1;
  private static final List<String> FILES =
      List.of(
          "table.md",
          "table.csv",
          "table.json",
          "table.tex",
          "energy.png",
          "energy.svg",
          "ssim-ratio.png",
          "ssim-ratio.svg",
          "crops.png");

  /** The means of each value of the column {@code key}, and the differences between them. */
  public static Report of(Table cases, String key, String countName, Map<String, Figure> figures) {
    return new Report(
        cases.meansBy(key, countName), new Table(), cases.differencesBy(key), cases, figures);
  }

  /** The tables of reports on different subjects, whose names go into a first column. */
  public static Report stacked(String column, Map<String, Report> parts) {
    return new Report(
        stacked(column, parts, Report::summary),
        stacked(column, parts, Report::means),
        stacked(column, parts, Report::differences),
        stacked(column, parts, Report::cases),
        Map.of());
  }

  private static Table stacked(
      String column, Map<String, Report> parts, Function<Report, Table> which) {
    Map<String, Table> tables = new LinkedHashMap<>();
    parts.forEach((name, part) -> tables.put(name, which.apply(part)));
    return Table.stacked(column, tables);
  }

  /** What a command prints, and what table.md begins with. */
  public String markdown() {
    return TableText.markdown(summary)
        + (means.rows().isEmpty() ? "" : "\n" + TableText.markdown(means));
  }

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
  public void write(Path folder, Provenance provenance, Consumer<String> notes)
      throws FileException {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("version", VERSION);
    json.put("summary", summary.flat().rows());
    if (!means.rows().isEmpty()) {
      json.put("means", means.flat().rows());
    }
    json.put("differences", differences.flat().rows());
    json.put("cases", cases.rows());
    json.put("provenance", provenance.record());
    StringBuilder markdown = new StringBuilder(markdown());
    StringBuilder latex =
        new StringBuilder("% " + provenance.line() + "\n" + TableText.latex(summary));
    if (!means.rows().isEmpty()) {
      latex.append("\n" + TableText.latex(means));
    }
    if (!differences.rows().isEmpty()) {
      String legend =
          "Above: means and standard deviations. Below: paired differences and their 95% intervals.";
      markdown.append("\n" + legend + "\n\n" + TableText.markdown(differences));
      latex.append("\n% " + legend + "\n" + TableText.latex(differences));
    }
    if (!cases.rows().equals(summary.rows())) {
      markdown.append("\n" + TableText.markdown(cases));
    }
    markdown.append("\n" + TableText.markdownText(provenance.line()) + "\n");
    writeText(folder.resolve("table.md"), markdown.toString());
    writeText(folder.resolve("table.tex"), latex.toString());
    writeText(folder.resolve("table.csv"), TableText.csv(cases));
    writeText(folder.resolve("table.json"), Json.line(json) + "\n");
    for (var figure : figures.entrySet()) {
      Path file = folder.resolve(figure.getKey() + ".png");
      try {
        BufferedImage image = figure.getValue().draw();
        AtomicFile.write(file, draft -> ImageIO.write(image, "png", draft.toFile()));
        Optional<String> svg = figure.getValue().svg();
        if (svg.isPresent()) {
          writeText(folder.resolve(figure.getKey() + ".svg"), svg.get());
        }
      } catch (IOException e) {
        throw FileException.of(file, e);
      } catch (RuntimeException | LinkageError | InternalError e) {
        notes.accept(file + ": not drawn (" + e + "); Java needs fontconfig and a font for it");
      }
    }
  }

  private static void writeText(Path file, String text) throws FileException {
    AtomicFile.write(file, text.getBytes(StandardCharsets.UTF_8));
  }
}
