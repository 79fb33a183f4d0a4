package achromat.testing.internal;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A command that was run in this process, with what it printed. */
public record Run(int code, String output, String errors) {
  /** The entry point is found by name, so that its own module's tests can use this too. */
  public static Run of(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    try {
      Object code =
          Class.forName("achromat.cli.internal.Main")
              .getMethod("run", PrintWriter.class, PrintWriter.class, String[].class)
              .invoke(
                  null,
                  new PrintWriter(out, true),
                  new PrintWriter(err, true),
                  Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new));
      return new Run((Integer) code, out.toString(), err.toString());
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("the command did not run", e);
    }
  }

  /** {@code correct} with the method that takes no time. */
  public static Run convert(Object... arguments) {
    return of(
        Stream.concat(Stream.of("correct", "--method", "none"), Stream.of(arguments)).toArray());
  }

  /** The lines on standard output. */
  public List<String> out() {
    return output.lines().toList();
  }

  /** The lines on standard error. */
  public List<String> err() {
    return errors.lines().toList();
  }

  /** One line of standard output, as a JSON object. */
  public Map<String, Object> json(int line) throws IOException {
    return JSON.std.mapFrom(out().get(line));
  }
}
