package achromat.cli.internal;

import achromat.core.FileException;
import achromat.core.internal.Release;
import achromat.core.internal.WarmUp;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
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
  private Main() {}

  public static void main(String[] args) {
    if (args.length > 0 && args[0].equals("correct")) {
      Lanes.daemon(WarmUp::kernels);
    }
    System.exit(commandLine(args.length == 0 ? "" : args[0]).execute(args));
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
            "  achromat demo", "  achromat correct photo.jpg", "  achromat correct --help");
    return line.setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((e, args) -> wrongUsage(e))
        .setExecutionExceptionHandler((e, command, parsed) -> failed(e, command.getErr()));
  }

  private static int wrongUsage(ParameterException e) {
    PrintWriter err = e.getCommandLine().getErr();
    err.println("achromat: " + Words.line(Suggestions.complaint(e)));
    err.println("Try '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
    return 2;
  }

  private static int failed(Exception e, PrintWriter err) {
    Throwable cause = e instanceof UncheckedIOException && e.getCause() != null ? e.getCause() : e;
    boolean worded = cause instanceof FileException || cause instanceof IllegalStateException;
    err.println(
        "achromat: " + Words.line(worded ? "" + cause.getMessage() : "internal error: " + cause));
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
