package achromat.research.internal.report;

import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** A table as Markdown, LaTeX or CSV. Whatever a user named stays text in each. */
public final class TableText {
  private TableText() {}

  /** An arrow shows which way is better, and the best of rivals is bold. */
  public static String markdown(Table table) {
    StringBuilder text = new StringBuilder();
    text.append(
        joined(
            table,
            column -> markdownText(column) + arrow(column, " ↑", " ↓"),
            "| ",
            " | ",
            " |\n"));
    text.append("|---".repeat(table.columns().size())).append("|\n");
    for (Map<String, Object> row : table.rows()) {
      text.append(
          joined(
              table,
              column -> {
                String cell = cell(row.getOrDefault(column, ""), "±", TableText::markdownText);
                return table.isBest(row, column) ? "**" + cell + "**" : cell;
              },
              "| ",
              " | ",
              " |\n"));
    }
    return text.toString();
  }

  /** The same as a tabular, which needs the package booktabs. */
  static String latex(Table table) {
    StringBuilder text = new StringBuilder("\\begin{tabular}{l");
    text.append("r".repeat(Math.max(0, table.columns().size() - 1))).append("}\n\\toprule\n");
    text.append(
        joined(
            table,
            column -> latexText(column) + arrow(column, " $\\uparrow$", " $\\downarrow$"),
            "",
            " & ",
            " \\\\\n"));
    text.append("\\midrule\n");
    for (Map<String, Object> row : table.rows()) {
      text.append(
          joined(
              table,
              column -> {
                Object value = row.getOrDefault(column, "");
                String cell = cell(value, "$\\pm$", TableText::latexText);
                cell = value instanceof String ? cell : cell.replace("-", "$-$");
                return table.isBest(row, column) ? "\\textbf{" + cell + "}" : cell;
              },
              "",
              " & ",
              " \\\\\n"));
    }
    return text.append("\\bottomrule\n\\end{tabular}\n").toString();
  }

  /** RFC 4180, with every digit. */
  static String csv(Table table) {
    Table flat = table.flat();
    StringBuilder text = new StringBuilder(joined(flat, TableText::csvCell, "", ",", "\r\n"));
    flat.rows()
        .forEach(
            row ->
                text.append(
                    joined(
                        flat, column -> csvCell(row.getOrDefault(column, "")), "", ",", "\r\n")));
    return text.toString();
  }

  private static String joined(
      Table table, UnaryOperator<String> cells, String start, String gap, String end) {
    return table.columns().stream().map(cells).collect(Collectors.joining(gap, start, end));
  }

  private static String arrow(String column, String up, String down) {
    return switch (Better.of(column)) {
      case HIGHER -> up;
      case LOWER -> down;
      case NEITHER -> "";
    };
  }

  private static String cell(Object cell, String plusMinus, UnaryOperator<String> escaped) {
    if (cell instanceof Estimate estimate) {
      return estimate.text(plusMinus);
    }
    return cell instanceof Double value ? Digits.of(value, 5) : escaped.apply(cell.toString());
  }

  /** An underscore inside a word means nothing in Markdown. */
  static String markdownText(String text) {
    return text.replaceAll("\\p{Cntrl}", " ")
        .replaceAll("[\\\\|*`\\[\\]<>&~$]|(?<!\\p{Alnum})_|_(?!\\p{Alnum})", "\\\\$0");
  }

  private static String latexText(String text) {
    StringBuilder escaped = new StringBuilder();
    for (char c : text.replaceAll("\\p{Cntrl}", " ").toCharArray()) {
      escaped.append(
          switch (c) {
            case '&', '%', '$', '#', '_', '{', '}' -> "\\" + c;
            // A bracket or a star that starts a row would be read as part of the line break before.
            case '[', '*' -> "{" + c + "}";
            case '\\' -> "\\textbackslash{}";
            case '~' -> "\\textasciitilde{}";
            case '^' -> "\\textasciicircum{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            default -> String.valueOf(c);
          });
    }
    return escaped.toString();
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
