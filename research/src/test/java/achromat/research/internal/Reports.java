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

  /** What table.json holds under these keys, each within the one before. */
  public static Object at(Path folder, Object... keys) throws IOException {
    Object value = json(folder);
    for (Object key : keys) {
      value = key instanceof Integer i ? ((List<?>) value).get(i) : ((Map<?, ?>) value).get(key);
      if (value == null) {
        throw new AssertionError("no " + key + " of " + List.of(keys));
      }
    }
    return value;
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
