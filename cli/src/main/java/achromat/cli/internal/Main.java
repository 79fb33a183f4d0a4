package achromat.cli.internal;

import achromat.commands.internal.ParallelFiles;
import achromat.commands.internal.Suggestions;
import achromat.commands.internal.TerminalText;
import achromat.core.FileException;
import achromat.core.internal.Release;
import achromat.core.internal.WarmUp;
import java.io.File;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;

/** The entry point. Exit 0: all done. 1: something failed. 2: wrong usage. */
@Command(
    name = "achromat",
    description = "Removes a lens's blur and colour fringes from photographs.",
    scope = ScopeType.INHERIT,
    mixinStandardHelpOptions = true,
    sortOptions = false,
    abbreviateSynopsis = true,
    versionProvider = Main.Version.class)
public final class Main {
  /** The commands that run every kernel, and gain from having them compiled early. */
  private static final List<String> RUN_KERNELS = List.of("correct", "inspect", "demo", "app");

  private Main() {}

  public static void main(String[] args) {
    if (args.length > 0 && RUN_KERNELS.contains(args[0])) {
      ParallelFiles.daemon(WarmUp::kernels);
    }
    System.exit(commandLine(args.length == 0 ? "" : args[0]).execute(plain(args)));
  }

  /** Runs a command as {@link #main} does, and gives its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    return commandLine().setOut(out).setErr(err).execute(plain(args));
  }

  /**
   * Reads {@code help correct} as {@code correct --help}, and {@code -x.jpg} as a file if there is
   * one.
   */
  private static String[] plain(String[] args) {
    List<String> words = new ArrayList<>();
    for (String word : args) {
      boolean file =
          word.startsWith("-")
              && word.indexOf('.') > 1
              && !word.contains("=")
              && new File(word).exists();
      words.add(file ? "./" + word : word);
    }
    if (!words.isEmpty() && words.get(0).equals("help")) {
      words.remove(0);
      words.add("--help");
    }
    return words.toArray(new String[0]);
  }

  /** The command line with every command. */
  public static CommandLine commandLine() {
    return commandLine("");
  }

  /** With the command {@code wanted} alone if there is one, since each takes time to build. */
  private static CommandLine commandLine(String wanted) {
    CommandLine line = new CommandLine(new Main());
    Commands.addTo(line, wanted);
    line.getCommandSpec()
        .usageMessage()
        .footer(
            "%nExamples:",
            "  achromat demo",
            "  achromat app",
            "  achromat correct photo.jpg",
            "  achromat correct --help");
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .registerConverter(Double.class, Main::number)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((e, args) -> wrongUsage(e))
        .setExecutionExceptionHandler((e, command, parsed) -> failed(e, command.getErr()));
  }

  /** Half of the world writes 0,5. */
  private static Double number(String text) {
    try {
      return Double.valueOf(text.replace(',', '.'));
    } catch (NumberFormatException e) {
      throw new CommandLine.TypeConversionException("'" + text + "' is not a number, such as 0.5");
    }
  }

  private static int wrongUsage(ParameterException e) {
    PrintWriter err = e.getCommandLine().getErr();
    err.println("achromat: " + TerminalText.line(Suggestions.complaint(e)));
    err.println("Try '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return 2;
  }

  private static int failed(Exception e, PrintWriter err) {
    Throwable cause = e instanceof UncheckedIOException && e.getCause() != null ? e.getCause() : e;
    boolean worded = cause instanceof FileException || cause instanceof IllegalStateException;
    err.println(
        "achromat: "
            + TerminalText.line(worded ? "" + cause.getMessage() : "internal error: " + cause));
    if (Boolean.getBoolean("achromat.trace")) {
      e.printStackTrace(err);
    }
    return 1;
  }

  /** The version in the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"achromat " + Release.version()};
    }
  }
}
