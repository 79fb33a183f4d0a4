package achromat.cli.internal;

import achromat.commands.internal.Inputs;
import achromat.commands.internal.ProgressLine;
import achromat.commands.internal.Subcommand;
import achromat.commands.internal.TerminalText;
import achromat.core.FileException;
import achromat.core.Workers;
import achromat.core.internal.AtomicFile;
import achromat.formats.internal.Photos;
import achromat.pipeline.internal.auto.Story;
import achromat.pipeline.internal.profile.Calibration;
import achromat.pipeline.internal.profile.EditorChannels;
import achromat.pipeline.internal.profile.LensProfile;
import achromat.pipeline.internal.profile.LensfunDatabase;
import achromat.pipeline.internal.profile.LensfunFile;
import achromat.pipeline.internal.profile.ProfileFile;
import achromat.pipeline.internal.profile.Setup;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code achromat profile}. */
@Command(
    name = "profile",
    description = "Pool what many pictures show of a lens into a profile.",
    footer = {
      "%nExamples:",
      "  achromat profile holiday -o lens.json",
      "  achromat correct timelapse -o better --profile lens.json",
      "  achromat profile photo.nef --lensfun my-lens.xml"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ProfileCommand implements Subcommand {
  private static final String DEFAULT_OUTPUT = "lens-profile.json";

  @Spec private CommandSpec spec;

  @Parameters(arity = "1..*", paramLabel = "INPUT", description = "A picture, or a folder.")
  private List<Path> inputs;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The profile to write. Default, without --lensfun: " + DEFAULT_OUTPUT + ".")
  private @Nullable Path output;

  @Option(
      names = "--lensfun",
      paramLabel = "FILE.xml",
      description = "Write the lateral colour for lensfun, which darktable and RawTherapee use.")
  private @Nullable Path lensfun;

  @Option(
      names = "--lensfun-database",
      paramLabel = "DIR",
      description =
          "lensfun's own XML files, whose distortion and vignetting are kept. Default: the installed ones.")
  private @Nullable Path lensfunDatabase;

  @Option(names = "--overwrite", description = "Replace files that exist already.")
  private boolean overwrite;

  private final List<Calibration> pictures = new ArrayList<>();
  private final Map<Setup, EditorChannels> channels = new HashMap<>();
  private int failed;

  private record Seen(Calibration calibration, EditorChannels channels) {}

  @Override
  public Integer call() throws FileException {
    Path json = output == null && lensfun == null ? Path.of(DEFAULT_OUTPUT) : output;
    Path xml = lensfun;
    if (json != null && xml != null && Inputs.real(json).equals(Inputs.real(xml))) {
      throw new ParameterException(spec.commandLine(), "-o and --lensfun name the same file");
    }
    requireFree(json);
    requireFree(xml);
    LensfunDatabase stock =
        xml == null
            ? LensfunDatabase.NONE
            : lensfunDatabase == null
                ? LensfunDatabase.installed()
                : LensfunDatabase.in(lensfunDatabase);
    List<Inputs.Input> found = Inputs.find(inputs, Optional.empty());
    ProgressLine progress = new ProgressLine(spec.commandLine().getErr(), found.size());
    show(progress);
    Survey.each(
        found,
        photo -> new Seen(Calibration.measure(photo, Workers.all()), EditorChannels.of(photo)),
        (file, seen) -> take(file, seen, progress),
        (file, fault) -> {
          failed++;
          progress.note(TerminalText.complaint(fault));
          show(progress);
        });
    progress.clear();
    LensProfile profile = LensProfile.of(pictures);
    if (profile.calibrations().isEmpty()) {
      if (!pictures.isEmpty()) {
        progress.note("achromat: no picture has edges enough, so nothing was written");
      }
      return 1;
    }
    PrintWriter out = spec.commandLine().getOut();
    profile.calibrations().forEach(calibration -> out.println(describe(calibration)));
    if (json != null) {
      AtomicFile.write(json, ProfileFile.bytes(profile));
      out.println(TerminalText.line("wrote " + json));
    }
    if (xml != null) {
      LensfunFile file = new LensfunFile(profile, stock, channels);
      AtomicFile.write(xml, file.bytes());
      out.println(TerminalText.line("wrote " + xml));
      file.warnings().forEach(warning -> progress.note(TerminalText.warning(xml, warning)));
    }
    return failed == 0 ? 0 : 1;
  }

  private void requireFree(@Nullable Path file) throws FileException {
    if (file == null || !Files.exists(file)) {
      return;
    } else if (Files.isDirectory(file)) {
      throw new FileException(file, "is a folder");
    } else if (Photos.looksLikePicture(file)) {
      throw new FileException(file, "is a picture, which a profile never replaces");
    } else if (!overwrite) {
      throw new FileException(file, "exists already; pass --overwrite to replace it");
    }
  }

  private void take(Path file, Seen seen, ProgressLine progress) {
    Calibration calibration = seen.calibration();
    pictures.add(calibration);
    channels.putIfAbsent(calibration.setup(), seen.channels());
    if (!calibration.informative()) {
      progress.note(TerminalText.warning(file, "left out, for want of clear edges"));
    } else if (!calibration.recognisable()) {
      progress.note(
          TerminalText.warning(
              file,
              "not pooled: it names no lens, and shows too little lateral colour to tell one"));
    }
    show(progress);
  }

  private void show(ProgressLine progress) {
    if (ProgressLine.onTerminal()) {
      progress.show(pictures.size() + failed, "");
    }
  }

  private static String describe(Calibration calibration) {
    String setup = calibration.setup().describe();
    return (setup.isEmpty() ? "unnamed lens" : setup)
        + (", " + TerminalText.count(calibration.pictures(), "picture"))
        + (": " + Story.of(calibration.lens()));
  }
}
