package achromat.cli.internal;

import achromat.core.Workers;
import achromat.pipeline.internal.Settings;
import achromat.pipeline.internal.auto.Auto;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code achromat inspect}. */
@Command(
    name = "inspect",
    description = "Say how bad a lens is and where, and change nothing.",
    footer = {"%nExample:", "  achromat inspect photo.jpg"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class InspectCommand implements Subcommand {
  @Spec private CommandSpec spec;

  @Parameters(arity = "1..*", paramLabel = "INPUT", description = "A picture, or a folder.")
  private List<Path> inputs;

  @Option(names = "--json", description = "Print one JSON record a file.")
  private boolean json;

  private boolean begun;
  private boolean failed;

  @Override
  public Integer call() {
    Auto auto = new Auto(new Settings(), Auto.Options.DEFAULTS);
    Survey.each(
        Inputs.find(inputs, Optional.empty()),
        photo -> auto.inspect(photo, Workers.all()),
        this::print);
    return failed ? 1 : 0;
  }

  private void print(Survey survey) {
    PrintWriter out = spec.commandLine().getOut();
    if (survey instanceof Survey.Failed failure) {
      failed = true;
      spec.commandLine().getErr().println(Words.complaint(failure.fault()));
      if (json) {
        out.println(Json.failure(failure.file(), failure.fault()));
      }
    } else if (json) {
      out.println(Json.line(new Diagnosis((Survey.Measured) survey).record()));
    } else {
      if (begun) {
        out.println();
      }
      begun = true;
      new Diagnosis((Survey.Measured) survey).lines().forEach(l -> out.println(Words.line(l)));
    }
    out.flush();
  }
}
