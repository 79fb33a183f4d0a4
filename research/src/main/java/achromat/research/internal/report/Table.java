package achromat.research.internal.report;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/**
 * Rows of text, whole numbers, doubles and {@link Estimate}s. A row may lack a column; its cell is
 * then empty.
 */
public final class Table {
  private final Set<String> columns = new LinkedHashSet<>();
  private final List<Map<String, Object>> rows = new ArrayList<>();

  /** Whether the rows are rivals, so that each column has a best entry. */
  private boolean rivals;

  /** Rows are rivals only if they agree in these columns. */
  private List<String> sections = List.of();

  /**
   * Tables one below the other, with each one's name in a first column. Each keeps a best entry of
   * its own.
   */
  public static Table stacked(String column, Map<String, Table> parts) {
    Table all = new Table();
    all.rivals = parts.values().stream().allMatch(part -> part.rivals);
    all.sections = List.of(column);
    parts.forEach(
        (name, part) -> {
          for (Map<String, Object> row : part.rows) {
            Map<String, Object> named = new LinkedHashMap<>();
            named.put(column, name);
            named.putAll(row);
            all.add(named);
          }
        });
    return all;
  }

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

  /** Adds a column, from each row's value in the column {@code key}. */
  public void addColumn(String name, String key, ToDoubleFunction<String> value) {
    columns.add(name);
    rows.forEach(row -> row.put(name, value.applyAsDouble(String.valueOf(row.get(key)))));
  }

  List<String> columns() {
    return List.copyOf(columns);
  }

  public List<Map<String, Object>> rows() {
    return List.copyOf(rows);
  }

  /** One row for each value of the column {@code key}: how many it has, and the doubles' means. */
  public Table meansBy(String key, String countName) {
    Table means = new Table();
    means.rivals = true;
    groups(key)
        .forEach(
            (name, group) -> {
              Map<String, Object> mean = new LinkedHashMap<>();
              mean.put(key, name);
              mean.put(countName, group.size());
              for (String column : columns) {
                double[] values =
                    group.stream()
                        .mapToDouble(row -> number(row, column))
                        .filter(v -> !Double.isNaN(v))
                        .toArray();
                if (values.length > 0) {
                  mean.put(column, Estimate.Mean.of(values));
                }
              }
              means.add(mean);
            });
    return means;
  }

  /**
   * One row for each two values of the column {@code key}: the later one's doubles less the earlier
   * one's. Two rows are a pair if they agree in all their other text and whole numbers.
   */
  public Table differencesBy(String key) {
    Table differences = new Table();
    Map<String, List<Map<String, Object>>> groups = groups(key);
    List<String> names = List.copyOf(groups.keySet());
    List<List<Map<String, Object>>> all = List.copyOf(groups.values());
    for (int earlier = 0; earlier < names.size(); earlier++) {
      Map<Object, Map<String, Object>> partners = new HashMap<>();
      all.get(earlier).forEach(row -> partners.put(identity(row, key), row));
      for (int later = earlier + 1; later < names.size(); later++) {
        List<Map<String, Object>> paired =
            all.get(later).stream()
                .filter(row -> partners.containsKey(identity(row, key)))
                .toList();
        Map<String, Object> result = new LinkedHashMap<>();
        result.put(key, names.get(later));
        result.put("minus", names.get(earlier));
        result.put("pairs", paired.size());
        for (String column : columns) {
          double[] values =
              paired.stream()
                  .mapToDouble(
                      row ->
                          number(row, column)
                              - number(partners.getOrDefault(identity(row, key), row), column))
                  .filter(v -> !Double.isNaN(v))
                  .toArray();
          if (values.length > 0 && Better.of(column) != Better.NEITHER) {
            result.put(column, Estimate.Difference.of(values));
          }
        }
        differences.add(result);
      }
    }
    return differences;
  }

  /** The same rows with each part of an estimate in a column of its own, for JSON and CSV. */
  Table flat() {
    Table flat = new Table();
    for (Map<String, Object> row : rows) {
      Map<String, Object> cells = new LinkedHashMap<>();
      row.forEach(
          (column, cell) -> {
            if (cell instanceof Estimate estimate) {
              estimate.parts().entrySet().stream()
                  .filter(part -> !part.getValue().isNaN())
                  .forEach(part -> cells.put(column + part.getKey(), part.getValue()));
            } else {
              cells.put(column, cell);
            }
          });
      flat.add(cells);
    }
    return flat;
  }

  /** Whether a row is the best of several rivals in a column. */
  boolean isBest(Map<String, Object> row, String column) {
    double sign = Better.of(column) == Better.HIGHER ? 1 : -1;
    return rivals
        && rows.size() > 1
        && Better.of(column) != Better.NEITHER
        && !Double.isNaN(number(row, column))
        && rows.stream()
            .filter(
                other -> sections.stream().allMatch(s -> Objects.equals(other.get(s), row.get(s))))
            .noneMatch(other -> sign * number(other, column) > sign * number(row, column));
  }

  private Map<String, List<Map<String, Object>>> groups(String key) {
    return rows.stream()
        .collect(
            Collectors.groupingBy(
                row -> String.valueOf(row.get(key)), LinkedHashMap::new, Collectors.toList()));
  }

  private static Object identity(Map<String, Object> row, String key) {
    return row.entrySet().stream()
        .filter(cell -> !cell.getKey().equals(key) && !(cell.getValue() instanceof Double))
        .map(Map.Entry::getValue)
        .toList();
  }

  /** NaN for a cell that holds no measurement. */
  private static double number(Map<String, Object> row, String column) {
    Object cell = row.get(column);
    return cell instanceof Double value
        ? value
        : cell instanceof Estimate estimate ? estimate.value() : Double.NaN;
  }
}
