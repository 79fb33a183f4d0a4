package achromat.cli.internal;

import achromat.pipeline.LensEstimate;
import achromat.pipeline.internal.auto.Lens;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine;

/** Tells what became of each input: results on standard output, all else on standard error. */
final class Transcript {
  private final PrintWriter out;
  private final ProgressLine progress;
  private final boolean json;
  private final int work;
  private int corrected;
  private int skipped;
  private int failed;

  /** For a run in which {@code work} inputs are not skipped. */
  Transcript(CommandLine line, int work, boolean json) {
    out = line.getOut();
    progress = new ProgressLine(line.getErr(), work);
    this.json = json;
    this.work = work;
    showBar();
  }

  void add(Fate fate) {
    progress.clear();
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("input", fate.input().toString());
    if (fate instanceof Fate.Corrected done) {
      corrected++;
      String summary = done.findings().summary();
      record.put("status", "corrected");
      record.put("output", done.output().toString());
      record.put("summary", summary);
      if (json && done.findings().lens().isPresent()) {
        LensEstimate lens = done.findings().lens().get();
        record.put("lateral_colour", Json.rounded(lens.largestShift()));
        record.put("blur", Json.rounded(Lens.typicalBlur(lens.blur())));
      }
      record.put("warnings", done.warnings());
      print(done.input() + " -> " + done.output() + (summary.isEmpty() ? "" : ": " + summary));
      done.warnings().forEach(warning -> progress.note(Words.warning(done.input(), warning)));
    } else if (fate instanceof Fate.Skipped old) {
      skipped++;
      record.put("status", "skipped");
      record.put("output", old.output().toString());
      print(old.input() + ": skipped, since " + old.output() + " exists");
    } else if (fate instanceof Fate.Failed failure) {
      failed++;
      progress.note(Words.complaint(failure.fault()));
    }
    if (json) {
      out.println(
          fate instanceof Fate.Failed f ? Json.failure(f.input(), f.fault()) : Json.line(record));
    }
    out.flush();
    showBar();
  }

  /** Ends the run, and gives its exit code. */
  int close() {
    progress.clear();
    if (ProgressLine.onTerminal() && corrected + skipped + failed > 1) {
      progress.note(corrected + " corrected, " + skipped + " skipped, " + failed + " failed");
    }
    return failed == 0 ? 0 : 1;
  }

  private void print(String line) {
    if (!json) {
      out.println(Words.line(line));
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
