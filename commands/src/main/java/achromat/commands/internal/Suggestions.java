package achromat.commands.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * Words wrong usage, with what was probably meant. picocli's own suggestions go by the first two
 * letters, which finds nothing for {@code --htreads}.
 */
public final class Suggestions {
  private Suggestions() {}

  public static String complaint(ParameterException e) {
    // A stray word is also the likeliest reason for a missing parameter.
    List<String> unmatched =
        e instanceof UnmatchedArgumentException stray
            ? stray.getUnmatched()
            : e instanceof CommandLine.MissingParameterException
                ? e.getCommandLine().getUnmatchedArguments()
                : List.of();
    if (unmatched.isEmpty()) {
      return String.valueOf(e.getMessage());
    }
    CommandSpec spec = e.getCommandLine().getCommandSpec();
    String word = unmatched.get(0);
    if (word.startsWith("-")) {
      String name = word.split("=", 2)[0];
      return "unknown option '"
          + name
          + "'"
          + (name.contains(".")
              ? "; for a file of that name, write ./" + name
              : hint(name, spec.optionsMap().keySet()));
    } else if (spec.subcommands().isEmpty()) {
      return "unexpected argument '" + word + "'";
    } else if (word.contains(".") || word.contains("/")) {
      return "a command comes first, as in: achromat correct " + word;
    }
    return "unknown command '" + word + "'" + hint(word, spec.subcommands().keySet());
  }

  /** A question that names the nearest choice, to follow a complaint; empty if none is near. */
  static String hint(String typed, Collection<String> choices) {
    String word = typed.toLowerCase(Locale.ROOT);
    Optional<String> nearest =
        choices.stream()
            .filter(
                choice ->
                    choice.length() > 2
                        && (distance(word, choice) <= 2
                            || (word.length() > 3 && choice.startsWith(word))))
            .min(Comparator.comparingInt(choice -> distance(word, choice)));
    return nearest.map(choice -> "; did you mean '" + choice + "'?").orElse("");
  }

  /** Levenshtein's distance. */
  private static int distance(String a, String b) {
    int[] row = new int[b.length() + 1];
    for (int j = 0; j < row.length; j++) {
      row[j] = j;
    }
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0];
      row[0]++;
      for (int j = 1; j < row.length; j++) {
        int changed = diagonal + (a.charAt(i) == b.charAt(j - 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(changed, 1 + Math.min(row[j], row[j - 1]));
      }
    }
    return row[b.length()];
  }
}
