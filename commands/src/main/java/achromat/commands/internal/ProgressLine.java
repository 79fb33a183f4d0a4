package achromat.commands.internal;

import java.io.PrintWriter;
import java.util.Locale;

/** Progress with the time left: a bar that redraws itself on a terminal, plain lines elsewhere. */
public final class ProgressLine {
  private static final int BAR = 20;
  private static final double SECONDS_BETWEEN_LINES = 15;

  private final PrintWriter err;
  private final int total;
  private final boolean terminal;
  private int firstDone = -1;
  private long began;
  private long printed;
  private int drawn;

  public ProgressLine(PrintWriter err, int total) {
    this(err, total, onTerminal());
  }

  public ProgressLine(PrintWriter err, int total, boolean terminal) {
    this.err = err;
    this.total = total;
    this.terminal = terminal;
  }

  /** Whether standard error is a terminal. Java cannot tell, so the launcher says. */
  public static boolean onTerminal() {
    return Boolean.getBoolean("achromat.terminal");
  }

  /** Shows that {@code done} of the total are done. The rate is measured from the first call. */
  public synchronized void show(int done, String detail) {
    long now = System.nanoTime();
    if (firstDone < 0) {
      firstDone = done;
      began = now;
    } else if (!terminal && done < total && (now - printed) / 1e9 < SECONDS_BETWEEN_LINES) {
      return;
    }
    printed = now;
    String text = done + "/" + total;
    if (done > firstDone) {
      text += ", " + clock((now - began) / 1e9 * (total - done) / (done - firstDone)) + " left";
    }
    text += detail.isEmpty() ? "" : ", " + detail;
    if (terminal) {
      int full = (int) ((long) BAR * Math.min(done, total) / Math.max(1, total));
      String bar = "[" + "#".repeat(full) + "-".repeat(BAR - full) + "] " + text;
      err.print("\r" + bar + " ".repeat(Math.max(0, drawn - bar.length())));
      drawn = bar.length();
    } else {
      err.println(text);
    }
    err.flush();
  }

  /** Prints a line that stays. */
  public synchronized void note(String text) {
    clear();
    err.println(text);
    err.flush();
  }

  /** Takes the bar off the screen until it is next shown. */
  public synchronized void clear() {
    if (drawn > 0) {
      err.print("\r" + " ".repeat(drawn) + "\r");
      err.flush();
      drawn = 0;
    }
  }

  private static String clock(double seconds) {
    long whole = Math.round(seconds);
    return String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
  }
}
