package achromat.cli.internal;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** A command that was run, with the lines that it printed. */
record Run(int code, List<String> out, List<String> err) {
  static Run of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.commandLine()
            .setOut(new PrintWriter(out, true))
            .setErr(new PrintWriter(err, true))
            .execute(Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
    return new Run(code, out.toString().lines().toList(), err.toString().lines().toList());
  }

  /** {@code correct} with the method that takes no time. */
  static Run convert(Object... arguments) {
    List<Object> all = new ArrayList<>(List.of("correct", "--method", "none"));
    all.addAll(Arrays.asList(arguments));
    return of(all.toArray());
  }

  Map<String, Object> json(int line) throws IOException {
    return JSON.std.mapFrom(out.get(line));
  }
}
