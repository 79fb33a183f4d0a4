package achromat.cli.internal;

import achromat.cli.internal.app.AppCommand;
import achromat.cli.internal.demo.DemoCommand;
import achromat.commands.internal.Subcommand;
import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** Finds the commands: this module's, other modules', and those that this install lacks. */
final class Commands {
  private static final List<String> OWN = List.of("correct", "app", "inspect", "profile", "demo");

  /** A command whose module brings libtorch, ND4J or Spark, which only a checkout builds. */
  private record Absent(String name, String purpose, String example) implements Callable<Integer> {
    @Override
    public Integer call() {
      throw new IllegalStateException(
          name + " needs a checkout of achromat, with Maven: there, run ./achromat " + name);
    }

    CommandLine commandLine() {
      CommandSpec spec = CommandSpec.wrapWithoutInspection(this).name(name);
      spec.usageMessage()
          .description(purpose + " Needs a checkout.")
          .footer("%nExample, in a checkout:", "  ./achromat " + name + " " + example);
      return new CommandLine(spec).setUnmatchedArgumentsAllowed(true);
    }
  }

  private Commands() {}

  /** Adds the command named {@code wanted}, or all if none has that name. */
  static void addTo(CommandLine line, String wanted) {
    if (OWN.contains(wanted)) {
      line.addSubcommand(own(wanted));
      return;
    }
    List<ServiceLoader.Provider<Subcommand>> offered =
        ServiceLoader.load(Subcommand.class).stream().toList();
    for (ServiceLoader.Provider<Subcommand> provider : offered) {
      Command command = provider.type().getAnnotation(Command.class);
      if (command != null && command.name().equals(wanted)) {
        line.addSubcommand(provider.get());
        return;
      }
    }
    OWN.forEach(name -> line.addSubcommand(own(name)));
    offered.forEach(provider -> line.addSubcommand(provider.get()));
    for (Absent absent : absent()) {
      if (!line.getSubcommands().containsKey(absent.name())) {
        line.addSubcommand(absent.commandLine());
      }
    }
  }

  private static Subcommand own(String name) {
    return switch (name) {
      case "correct" -> new CorrectCommand();
      case "app" -> new AppCommand();
      case "inspect" -> new InspectCommand();
      case "profile" -> new ProfileCommand();
      default -> new DemoCommand();
    };
  }

  private static List<Absent> absent() {
    return List.of(
        new Absent("train", "Train a network.", "--steps 200 -o m.model"),
        new Absent("simulate", "Make aberrated pairs.", "sharp.png -o pairs"),
        new Absent("eval", "Score a picture.", "better.png --truth sharp.png"),
        new Absent("compare", "Set methods side by side.", "photo.jpg -o comparison"),
        new Absent("benchmark", "Time achromat beside its peers.", "jpeg"),
        new Absent("experiment", "Repeat a paper's experiment.", "ssim-ratio"),
        new Absent(
            "cluster", "Correct a folder on Spark.", "photos -o better --master 'local[2]'"));
  }
}
