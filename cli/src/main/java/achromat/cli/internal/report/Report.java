package achromat.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import achromat.commands.internal.TerminalText;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** One page that needs no other file and no network, for one picture or a batch. */
public final class Report {
  private record Shown(Path file, String summary, List<String> warnings, Exhibit exhibit) {}

  private final List<Shown> shown = new ArrayList<>();
  private final List<String> others = new ArrayList<>();
  private int listed;
  private int listedUnchanged;

  /** Adds a picture to look at. */
  public void show(Path file, String summary, List<String> warnings, Exhibit exhibit) {
    shown.add(new Shown(file, summary, warnings, exhibit));
  }

  /** Adds a picture that the page has no room to show. */
  public void count(Path file, String summary, boolean changed) {
    listed++;
    listedUnchanged += changed ? 0 : 1;
    list(file, (changed ? "was corrected. " : "is unchanged. ") + summary, false);
  }

  /** Adds a line for a file that has no pictures on the page. */
  public void list(Path file, String remark, boolean failed) {
    others.add(
        (failed ? "<li class=\"failed\"><b>" : "<li><b>")
            + text(file.toString())
            + "</b> "
            + text(remark)
            + "</li>\n");
  }

  /** The page, in UTF-8. */
  public byte[] bytes() {
    boolean batch = shown.size() != 1;
    String title = batch ? TerminalText.count(shown.size(), "picture") : name(shown.get(0));
    StringBuilder page =
        new StringBuilder(
            """
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; \
            img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
            <link rel="icon" href="data:,">
            """);
    page.append("<title>" + title + " · achromat</title>\n");
    page.append("<style>\n" + resource("report.css") + "</style>\n");
    page.append(batch ? "<body class=\"batch\">" : "<body>");
    page.append("<header><span class=\"logo\">achromat</span><span>");
    page.append(batch ? counts() : "Before and after").append("</span></header><main>\n");
    for (int i = 0; i < shown.size(); i++) {
      section(page, i, batch);
    }
    if (batch) {
      contactSheet(page);
    }
    if (!others.isEmpty()) {
      page.append(
          "<h2 class=\"others\">" + TerminalText.count(others.size(), "other file") + "</h2>");
      page.append("<ul class=\"notes\">\n" + String.join("", others) + "</ul>\n");
    }
    page.append("</main>\n<script>\n" + resource("report.js") + "</script>\n</html>\n");
    return page.toString().getBytes(UTF_8);
  }

  /** Such as "3 pictures corrected, 1 unchanged". */
  private String counts() {
    int unchanged =
        listedUnchanged
            + (int) shown.stream().filter(picture -> !picture.exhibit.changed()).count();
    return TerminalText.count(shown.size() + listed - unchanged, "picture")
        + " corrected"
        + (unchanged == 0 ? "" : ", " + unchanged + " unchanged");
  }

  private static String summary(Shown picture) {
    return text(
        picture.exhibit.changed()
            ? picture.summary
            : ("unchanged" + (picture.summary.isEmpty() ? "" : ": " + picture.summary)));
  }

  /** Whether a file is a page like this one, which a later run may write again. */
  public static boolean isOne(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(1000), UTF_8).contains(" · achromat</title>");
    } catch (IOException unreadable) {
      return false;
    }
  }

  private void section(StringBuilder page, int index, boolean batch) {
    Shown picture = shown.get(index);
    page.append("<section class=\"picture\" id=\"p" + (index + 1) + "\"><div class=\"bar\"><div>");
    page.append("<h1>" + name(picture) + "</h1><p class=\"summary\">" + summary(picture));
    page.append("</p><p class=\"facts\">" + text(picture.exhibit.facts()) + "</p></div>");
    if (batch) {
      page.append("<nav><a href=\"#p" + (index == 0 ? shown.size() : index) + "\">Previous</a>");
      page.append("<a href=\"#sheet\">All</a>");
      page.append("<a href=\"#p" + ((index + 1) % shown.size() + 1) + "\">Next</a></nav>");
    }
    page.append("</div>" + picture.exhibit.html() + "<ul class=\"notes\">");
    picture.warnings.forEach(warning -> page.append("<li>" + text(warning) + "</li>"));
    page.append("</ul></section>\n");
  }

  /** The script gives each card its picture, so that the page holds that once. */
  private void contactSheet(StringBuilder page) {
    page.append("<nav id=\"sheet\" aria-label=\"Contact sheet\">\n");
    for (int i = 0; i < shown.size(); i++) {
      Shown picture = shown.get(i);
      page.append("<a href=\"#p" + (i + 1) + "\" title=\"" + text(picture.file.toString()));
      page.append("\"><img alt=\"\" loading=\"lazy\"><b>" + name(picture) + "</b><span>");
      page.append(summary(picture) + "</span></a>\n");
    }
    page.append("</nav>\n");
  }

  private static String name(Shown picture) {
    return text(String.valueOf(picture.file.getFileName()));
  }

  /** Text that stays text, in an element or in a quoted attribute. */
  private static String text(String plain) {
    return TerminalText.line(plain)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private static String resource(String name) {
    try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
