package achromat.eval.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Rows of text, whole numbers and doubles. A row may lack a column; its cell is then empty. */
public final class Table {
  private static final MathContext DIGITS = new MathContext(5);

  private final Set<String> columns = new LinkedHashSet<>();
  private final List<Map<String, Object>> rows = new ArrayList<>();

  /** Adds a row, whose order of keys gives that of any new columns. */
  public void add(Map<String, Object> row) {
    columns.addAll(row.keySet());
    rows.add(new LinkedHashMap<>(row));
  }

  /** Adds a row from names and values in turn. */
  public void addPairs(Object... pairs) {
    Map<String, Object> row = new LinkedHashMap<>();
    for (int i = 0; i < pairs.length; i += 2) {
      row.put((String) pairs[i], pairs[i + 1]);
    }
    add(row);
  }

  public List<Map<String, Object>> rows() {
    return List.copyOf(rows);
  }

  /** One row for each value of the column {@code key}: how many it has, and the doubles' means. */
  public Table meansBy(String key, String countName) {
    Table means = new Table();
    rows.stream()
        .collect(
            Collectors.groupingBy(
                row -> String.valueOf(row.get(key)), LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (name, group) -> {
              Map<String, Object> mean = new LinkedHashMap<>();
              mean.put(key, name);
              mean.put(countName, group.size());
              for (String column : columns) {
                group.stream()
                    .filter(row -> row.get(column) instanceof Double)
                    .mapToDouble(row -> (Double) Objects.requireNonNull(row.get(column)))
                    .average()
                    .ifPresent(value -> mean.put(column, value));
              }
              means.add(mean);
            });
    return means;
  }

  /** With five significant digits. */
  public String markdown() {
    StringBuilder text = new StringBuilder(markdownRow(columns.stream()));
    text.append("|---".repeat(columns.size())).append("|\n");
    rows.forEach(
        row -> text.append(markdownRow(columns.stream().map(c -> row.getOrDefault(c, "")))));
    return text.toString();
  }

  /** RFC 4180, with every digit. */
  public String csv() {
    StringBuilder text = new StringBuilder(csvRow(columns.stream()));
    rows.forEach(row -> text.append(csvRow(columns.stream().map(c -> row.getOrDefault(c, "")))));
    return text.toString();
  }

  /** A double for people. */
  public static String plain(double value) {
    return Double.isFinite(value)
        ? new BigDecimal(value, DIGITS).toPlainString()
        : Double.toString(value);
  }

  private static String markdownRow(Stream<?> cells) {
    return cells.map(Table::markdownCell).collect(Collectors.joining(" | ", "| ", " |\n"));
  }

  /** An underscore inside a word means nothing in Markdown. */
  private static String markdownCell(Object cell) {
    return cell instanceof Double value
        ? plain(value)
        : cell.toString()
            .replaceAll("\\p{Cntrl}", " ")
            .replaceAll("[\\\\|*`\\[\\]<>&~$]|(?<!\\p{Alnum})_|_(?!\\p{Alnum})", "\\\\$0");
  }

  private static String csvRow(Stream<?> cells) {
    return cells.map(Table::csvCell).collect(Collectors.joining(",", "", "\r\n"));
  }

  /** A spreadsheet runs text that starts like a formula, unless an apostrophe comes first. */
  private static String csvCell(Object cell) {
    if (!(cell instanceof String text)) {
      return cell.toString();
    }
    String inert = text.matches("(?s)(\\s*[=+\\-@]|[\\t\\r\\n]).*") ? "'" + text : text;
    return inert.matches("[\\w.\\-]*") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
  }
}
