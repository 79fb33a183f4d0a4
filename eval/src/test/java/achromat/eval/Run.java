package achromat.eval;

import achromat.cli.internal.Main;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** What a command line did. */
public record Run(int exit, String out, String err) {
  public static Run of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int exit =
        Main.commandLine()
            .setOut(new PrintWriter(out, true))
            .setErr(new PrintWriter(err, true))
            .execute(Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
    return new Run(exit, out.toString(), err.toString());
  }

  /** A number in the summary of the report in {@code folder}, from the row that has this name. */
  public static double summary(Path folder, String row, String column) throws IOException {
    for (Object entry :
        (List<?>) JSON.std.mapFrom(folder.resolve("table.json").toFile()).get("summary")) {
      if (entry instanceof Map<?, ?> cells && cells.containsValue(row)) {
        return ((Number) cells.get(column)).doubleValue();
      }
    }
    throw new AssertionError("no row " + row);
  }
}
