package achromat.research.internal;

import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Reads the reports that commands wrote. */
public final class Reports {
  private Reports() {}

  public static Map<String, Object> json(Path folder) throws IOException {
    return JSON.std.mapFrom(folder.resolve("table.json").toFile());
  }

  /** A number in the summary, from the row that has this name. */
  public static double summary(Path folder, String row, String column) throws IOException {
    for (Object entry : (List<?>) json(folder).get("summary")) {
      if (entry instanceof Map<?, ?> cells && cells.containsValue(row)) {
        return ((Number) cells.get(column)).doubleValue();
      }
    }
    throw new AssertionError("no row " + row);
  }
}
