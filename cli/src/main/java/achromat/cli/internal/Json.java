package achromat.cli.internal;

import achromat.core.FileException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** The records of {@code --json}. */
public final class Json {
  /** ASCII means the same in every locale. */
  private static final JSON WRITER =
      JSON.builder(JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build()).build();

  private Json() {}

  /** A record on one line. */
  public static String line(Map<String, ?> record) {
    try {
      return WRITER.asString(record);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The record of an input that failed. */
  static String failure(Path input, FileException fault) {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("input", input.toString());
    record.put("status", "failed");
    record.put("error", String.valueOf(fault.getMessage()));
    return line(record);
  }

  /** A length in pixels, without digits that mean nothing. */
  public static double rounded(double value) {
    return Math.round(value * 1000) / 1000.0;
  }
}
