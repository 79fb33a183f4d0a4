package achromat.commands.internal;

import achromat.core.FileException;
import achromat.pipeline.Findings;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The records of {@code --json}. */
public final class Json {
  /** Apart, so that a run that prints no JSON does not load Jackson. */
  private static final class Writer {
    /** ASCII means the same in every locale. */
    static final JSON ASCII =
        JSON.builder(JsonFactory.builder().enable(JsonWriteFeature.ESCAPE_NON_ASCII).build())
            .build();
  }

  private Json() {}

  /** A record on one line. */
  public static String line(Map<String, ?> record) {
    try {
      return Writer.ASCII.asString(record);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The record of an input whose result was written. */
  public static Map<String, Object> corrected(
      String input, String output, Findings findings, List<String> warnings) {
    Map<String, Object> record = record(input, "corrected");
    record.put("output", output);
    record.put("summary", findings.summary());
    findings.figures().forEach((name, value) -> record.put(name, rounded(value)));
    record.put("warnings", warnings);
    return record;
  }

  /** The record of an input whose result an earlier run left. */
  public static Map<String, Object> skipped(String input, String output) {
    Map<String, Object> record = record(input, "skipped");
    record.put("output", output);
    return record;
  }

  /** The record of an input that has no result. */
  public static Map<String, Object> failed(String input, FileException fault) {
    Map<String, Object> record = record(input, "failed");
    record.put("error", String.valueOf(fault.getMessage()));
    return record;
  }

  private static Map<String, Object> record(String input, String status) {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("input", input);
    record.put("status", status);
    return record;
  }

  /** A length in pixels, without digits that mean nothing. */
  public static double rounded(double value) {
    return Math.round(value * 1000) / 1000.0;
  }
}
