package achromat.cli.internal.app;

import achromat.commands.internal.CorrectOptions;
import achromat.pipeline.internal.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.ParameterException;

/** What the page's controls are set to, as the options of {@code achromat correct}. */
record Choices(List<String> arguments) {
  /** No other option can be set, so none can name a file. */
  private static final List<String> NAMES =
      List.of("sharpen", "defringe", "format", "look", "space");

  static Choices of(Request request) throws Refusal {
    List<String> arguments = new ArrayList<>();
    for (String name : NAMES) {
      Optional<String> value = request.text(name);
      if (value.isPresent() && !value.get().matches("[a-z0-9][a-z0-9.-]{0,15}")) {
        throw new Refusal(Refusal.BAD_REQUEST, name + " has no such value");
      }
      value.ifPresent(text -> arguments.addAll(List.of("--" + name, text)));
    }
    if (request.text("overwrite").isPresent()) {
      arguments.add("--overwrite");
    }
    Choices choices = new Choices(arguments);
    try {
      choices.options().check();
    } catch (IllegalArgumentException | ParameterException e) {
      throw new Refusal(Refusal.BAD_REQUEST, String.valueOf(e.getMessage()));
    }
    return choices;
  }

  /** These, with a result that exists already replaced. */
  Choices overwriting() {
    return arguments.contains("--overwrite")
        ? this
        : new Choices(Stream.concat(arguments.stream(), Stream.of("--overwrite")).toList());
  }

  /** These without what a file that is not raw has no use for. */
  Choices forPicture(boolean raw) {
    List<String> kept = new ArrayList<>(arguments);
    for (String name : raw ? List.<String>of() : List.of("--look", "--space")) {
      int at = kept.indexOf(name);
      if (at >= 0) {
        kept.subList(at, at + 2).clear();
      }
    }
    return new Choices(kept);
  }

  CorrectOptions options() {
    return CorrectOptions.parse(arguments);
  }

  Settings settings() {
    return options().settings(List.of());
  }

  /** The command that gives the same bytes, for a POSIX shell. */
  String command(String input) {
    String name = input.startsWith("-") ? "./" + input : input;
    String quoted = name.matches("[\\w./+,@:-]+") ? name : "'" + name.replace("'", "'\\''") + "'";
    return (("achromat correct " + quoted) + " " + String.join(" ", arguments)).strip();
  }
}
