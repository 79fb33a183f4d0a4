package achromat.research.internal.command;

import achromat.align.internal.registration.Registration;
import achromat.commands.internal.Json;
import achromat.commands.internal.Subcommand;
import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.Workers;
import achromat.eval.Metrics;
import achromat.pipeline.LensEstimate;
import achromat.pipeline.internal.Settings;
import achromat.pipeline.internal.auto.Lens;
import achromat.pipeline.internal.method.Methods;
import achromat.pipeline.internal.method.Registered;
import achromat.research.internal.report.Digits;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code achromat eval}. */
@Command(
    name = "eval",
    description = "Score one picture by the papers' metrics. docs/research.md defines them.",
    footer = {"%nExample:", "  achromat eval result.png --truth truth.png --json"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class EvalCommand implements Subcommand {
  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "IMAGE", description = "The picture to score.")
  private Path image;

  @Option(
      names = "--truth",
      paramLabel = "FILE",
      description = "What it should be, at the same size. Adds PSNR and SSIM.")
  private @Nullable Path truth;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Option(
      names = "--psf",
      paramLabel = "FILE.npy",
      description = "Write the PSF field that auto measures, every 16 px.")
  private @Nullable Path psf;

  @Option(
      names = "--shifts",
      paramLabel = "FILE.npy",
      description = "Write the shifts of red and blue, every 16 px.")
  private @Nullable Path shifts;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description =
          "What measures --shifts: auto (the default), or a registration method for developed pictures.")
  private String method = Settings.DEFAULT_METHOD;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Set one of that method's parameters. May be repeated.")
  private Map<String, String> parameters = new LinkedHashMap<>();

  @Option(names = "--overwrite", description = "Replace .npy files that exist already.")
  private boolean overwrite;

  @Override
  public Integer call() throws FileException {
    Optional<Registration> registration = registration();
    for (Path file : Stream.of(psf, shifts).filter(Objects::nonNull).toList()) {
      if (!file.toString().endsWith(".npy") || (psf != null && psf.equals(shifts))) {
        throw new ParameterException(
            spec.commandLine(),
            "--psf and --shifts each take a file of their own that ends in .npy");
      } else if (!overwrite && Files.exists(file)) {
        throw new FileException(file, "exists already; pass --overwrite");
      }
    }
    Pixels picture = Metrics.read(image);
    Map<String, Object> scores =
        Scores.of(
            picture,
            truth == null
                ? Optional.empty()
                : Optional.of(Scores.readPartner(truth, picture, image)));
    writeFields(picture, registration);
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      out.println(Json.line(scores));
    } else {
      scores.forEach((key, value) -> out.printf("%-12s %s%n", key, Digits.of((Double) value, 5)));
    }
    out.flush();
    return 0;
  }

  /** Empty for {@code auto}. */
  private Optional<Registration> registration() {
    if (method.equals(Settings.DEFAULT_METHOD) && parameters.isEmpty()) {
      return Optional.empty();
    } else if (shifts == null) {
      throw new ParameterException(
          spec.commandLine(), "--method and --set need --shifts; to score a method, use compare");
    }
    List<String> allowed =
        Methods.names().stream()
            .filter(name -> Methods.create(new Settings().method(name)) instanceof Registered)
            .toList();
    if (!allowed.contains(method)) {
      throw new ParameterException(
          spec.commandLine(),
          "--shifts come from auto, which takes no --set, or from one of "
              + String.join(", ", allowed));
    }
    Settings settings = new Settings().method(method);
    parameters.forEach(settings::parameter);
    try {
      return Optional.of(((Registered) Methods.create(settings)).registration());
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), e.getMessage(), e);
    }
  }

  private void writeFields(Pixels picture, Optional<Registration> registration)
      throws FileException {
    if (shifts != null && registration.isPresent()) {
      Fields.writeShifts(
          registration.get().estimate(picture, Workers.all()), picture.region(), shifts);
    }
    if (psf != null || (shifts != null && registration.isEmpty())) {
      LensEstimate lens = Lens.measure(picture, Workers.all()).estimate();
      if (psf != null) {
        Fields.writePsf(lens, psf);
      }
      if (shifts != null && registration.isEmpty()) {
        Fields.writeShifts(Fields.warps(lens), picture.region(), shifts);
      }
    }
  }
}
