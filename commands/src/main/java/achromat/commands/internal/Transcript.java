package achromat.commands.internal;

import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;

/** Tells what became of each input: results on standard output, all else on standard error. */
public final class Transcript {
  private final PrintWriter out;
  private final ProgressLine progress;
  private final boolean json;
  private final int work;
  private int corrected;
  private int skipped;
  private int failed;

  /** For a run in which {@code work} inputs are not skipped. */
  public Transcript(CommandLine line, int work, boolean json) {
    out = line.getOut();
    progress = new ProgressLine(line.getErr(), work);
    this.json = json;
    this.work = work;
    showBar();
  }

  public void add(FileResult result) {
    String input = result.input().toString();
    if (result instanceof FileResult.Corrected done) {
      add(Json.corrected(input, done.output().toString(), done.findings(), done.warnings()));
    } else if (result instanceof FileResult.Skipped old) {
      add(Json.skipped(input, old.output().toString()));
    } else if (result instanceof FileResult.Failed failure) {
      add(Json.failed(input, failure.fault()));
    }
  }

  /** Tells of one of {@link Json}'s records. */
  public void add(Map<String, ?> record) {
    progress.clear();
    String input = String.valueOf(record.get("input"));
    String output = String.valueOf(record.get("output"));
    switch (String.valueOf(record.get("status"))) {
      case "corrected" -> {
        corrected++;
        String summary = String.valueOf(record.get("summary"));
        print(input + " -> " + output + (summary.isEmpty() ? "" : ": " + summary));
        if (record.get("warnings") instanceof List<?> warnings) {
          warnings.forEach(warning -> note(TerminalText.warning(input, String.valueOf(warning))));
        }
      }
      case "skipped" -> {
        skipped++;
        print(input + ": skipped, since " + output + " exists; --overwrite replaces it");
      }
      default -> {
        failed++;
        note(TerminalText.line("achromat: " + record.get("error")));
      }
    }
    if (json) {
      out.println(Json.line(record));
    }
    out.flush();
    showBar();
  }

  /** Prints a line on standard error. */
  public void note(String line) {
    progress.note(line);
  }

  /** Ends the run, and gives its exit code. */
  public int close() {
    progress.clear();
    if (ProgressLine.onTerminal() && corrected + skipped + failed > 1) {
      progress.note(corrected + " corrected, " + skipped + " skipped, " + failed + " failed");
    }
    return failed == 0 ? 0 : 1;
  }

  private void print(String line) {
    if (!json) {
      out.println(TerminalText.line(line));
      out.flush();
    }
  }

  /** A pipe needs no more than each file's line. */
  private void showBar() {
    if (ProgressLine.onTerminal() && work > 1) {
      progress.show(corrected + failed, "");
    }
  }
}
