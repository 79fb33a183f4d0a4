package achromat.cli.internal;

import achromat.commands.internal.Inputs;
import achromat.commands.internal.Json;
import achromat.commands.internal.Subcommand;
import achromat.commands.internal.TerminalText;
import achromat.core.FileException;
import achromat.core.Workers;
import achromat.pipeline.internal.PhotoCorrector;
import achromat.pipeline.internal.Settings;
import achromat.pipeline.internal.profile.Setup;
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
    PhotoCorrector corrector = PhotoCorrector.of(new Settings(), Workers.all());
    Survey.each(
        Inputs.find(inputs, Optional.empty()),
        photo ->
            new Diagnosis(Setup.of(photo), corrector.inspect(photo), photo.shot().orientation()),
        this::print,
        this::complain);
    return failed ? 1 : 0;
  }

  private void print(Path file, Diagnosis diagnosis) {
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(Json.line(diagnosis.record(file)));
    } else {
      if (begun) {
        out.println();
      }
      begun = true;
      diagnosis.lines(file).forEach(line -> out.println(TerminalText.line(line)));
    }
    out.flush();
  }

  private void complain(Path file, FileException fault) {
    failed = true;
    spec.commandLine().getErr().println(TerminalText.complaint(fault));
    if (json) {
      spec.commandLine().getOut().println(Json.line(Json.failed(file.toString(), fault)));
      spec.commandLine().getOut().flush();
    }
  }
}
