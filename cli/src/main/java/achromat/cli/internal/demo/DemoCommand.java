package achromat.cli.internal.demo;

import achromat.commands.internal.Subcommand;
import achromat.commands.internal.TerminalText;
import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.Workers;
import achromat.formats.internal.Original;
import achromat.formats.internal.Photos;
import achromat.formats.internal.photo.BufferedImages;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.WriteOptions;
import achromat.pipeline.internal.Outcome;
import achromat.pipeline.internal.PhotoCorrector;
import achromat.pipeline.internal.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code achromat demo}. */
@Command(
    name = "demo",
    description = "Make a fringed picture, correct it, and write both side by side.",
    footer = {"%nExample:", "  achromat demo -o before-after.png"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class DemoCommand implements Subcommand {
  @Spec private CommandSpec spec;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      defaultValue = "achromat-demo.png",
      description = "The picture to write. Default: ${DEFAULT-VALUE}.")
  private Path output;

  @Option(names = "--overwrite", description = "Replace FILE if it exists.")
  private boolean overwrite;

  @Override
  public Integer call() throws FileException {
    Path file = Files.isDirectory(output) ? output.resolve("achromat-demo.png") : output;
    Optional<Format> format = Format.ofName(file.toString()).filter(f -> f != Format.DNG);
    if (format.isEmpty()) {
      throw new ParameterException(spec.commandLine(), "-o must end in .png, .jpg or .tif");
    } else if (Files.exists(file) && !overwrite) {
      throw new FileException(file, "exists already; pass --overwrite to replace it");
    }
    Pixels before = CheapLens.photograph(Harbour.draw());
    Outcome outcome =
        PhotoCorrector.of(new Settings(), Workers.all())
            .correct(
                Original.of(new byte[0], "the demo"),
                Developed.of(before),
                WriteOptions.of(Format.PNG));
    Pixels after = ((Developed) outcome.after()).pixels();
    Developed sheet = BufferedImages.read(SideBySide.draw(before, after, Harbour.DETAILS));
    Photos.write(sheet, file, WriteOptions.of(format.get()), Workers.all());
    spec.commandLine()
        .getOut()
        .println(TerminalText.line(file + ": " + outcome.findings().summary()));
    return 0;
  }
}
