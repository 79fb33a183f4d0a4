package achromat.cli.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Writes the man page and the shell completion for the archives, from the commands themselves. */
public final class Manual {
  private Manual() {}

  /** Writes both under the folder {@code args[0]}, as an install's share/ holds them. */
  public static void main(String[] args) throws IOException {
    CommandLine line = Main.commandLine();
    write(Path.of(args[0], "man/man1/achromat.1"), page(line));
    write(
        Path.of(args[0], "bash-completion/completions/achromat"),
        AutoComplete.bash("achromat", line));
  }

  private static void write(Path file, String text) throws IOException {
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
  }

  static String page(CommandLine line) {
    StringBuilder page = new StringBuilder(".TH ACHROMAT 1\n.SH NAME\nachromat \\- ");
    page.append(text(line.getCommandSpec().usageMessage().description()));
    page.append(".SH SYNOPSIS\n.B achromat\n.I COMMAND\n[\\fIOPTIONS\\fR]\n.SH COMMANDS\n");
    line.getSubcommands().values().forEach(command -> command(page, command.getCommandSpec()));
    return page.append(
            """
            .SH EXIT STATUS
            0 if all was done; 1 if some file failed, and the others are done; 2 for wrong usage.
            .SH ENVIRONMENT
            .TP
            .B JAVA_HOME
            The Java to use, 17 or newer.
            .TP
            .B ACHROMAT_OPTS
            Further options for Java, such as \\-Xmx16g.
            .TP
            .B ACHROMAT_CACHE
            Where to keep the file that speeds up the start, or empty for none. Default: ~/.cache/achromat.
            """)
        .toString();
  }

  private static void command(StringBuilder page, CommandSpec command) {
    page.append(".SS ").append(text(command.qualifiedName()));
    page.append(text(command.usageMessage().description()));
    for (ArgSpec argument : command.args()) {
      String name = "";
      if (argument instanceof OptionSpec option) {
        if (option.usageHelp() || option.versionHelp()) {
          continue;
        }
        name = String.join(", ", option.names()) + " ";
      }
      String label = argument.arity().max() == 0 ? "" : argument.paramLabel();
      page.append(".TP\n.B ").append(text((name + label).strip()));
      page.append(text(argument.description()));
    }
    page.append(".PP\n.nf\n").append(text(command.usageMessage().footer())).append(".fi\n");
  }

  /** Lines that roff prints as they are. */
  private static String text(String... lines) {
    StringBuilder text = new StringBuilder();
    for (String line : lines) {
      String escaped = line.replace("%n", "").replace("\\", "\\e").replace("-", "\\-");
      text.append("\\&").append(escaped.replace("'", "\\(aq")).append('\n');
    }
    return text.toString();
  }
}
