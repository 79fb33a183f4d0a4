package achromat.research.internal.command;

import achromat.commands.internal.FileResult;
import achromat.commands.internal.Inputs;
import achromat.commands.internal.Json;
import achromat.commands.internal.ProgressLine;
import achromat.commands.internal.Subcommand;
import achromat.commands.internal.TerminalText;
import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.Workers;
import achromat.core.internal.AtomicFile;
import achromat.formats.internal.Photos;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.WriteOptions;
import achromat.formats.internal.raw.Development;
import achromat.simulator.internal.camera.Dice;
import achromat.simulator.internal.camera.MeasuredLens;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code achromat simulate}. */
@Command(
    name = "simulate",
    description = {
      "Photograph sharp pictures through a random or a measured lens, and a random sensor.",
      "Into DIR go input/NAME.png, truth/NAME.png, and the true parameters as NAME.json."
    },
    footer = {
      "%nExample:",
      "  achromat simulate sharp -o pairs",
      "  achromat compare pairs/input --truth pairs/truth -o report"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class SimulateCommand implements Subcommand {
  private static final int VERSION = 1;

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description = "Sharp pictures, or folders of them.")
  private List<Path> inputs;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder for the pairs.")
  private Path output;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "With a picture's name, it picks the lens and the noise. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--camera",
      paramLabel = "paper|realistic",
      description =
          "The two-step paper's model, or the traced lenses and camera processing that auto is trained on. Default: paper.")
  private SimulatedPair.Camera camera = SimulatedPair.Camera.PAPER;

  @Option(
      names = "--psf",
      paramLabel = "FILE.npy",
      description = "Measured PSFs in place of a random lens: rows x columns x 3 x height x width.")
  private @Nullable Path psf;

  @Option(names = "--overwrite", description = "Replace pairs that exist already.")
  private boolean overwrite;

  @Override
  public Integer call() throws FileException {
    Optional<MeasuredLens> lens =
        psf == null ? Optional.empty() : Optional.of(MeasuredLens.read(psf));
    List<Inputs.Input> found = Inputs.find(inputs, Optional.of(output));
    ProgressLine line = new ProgressLine(spec.commandLine().getErr(), found.size());
    Set<String> names = new HashSet<>();
    int failures = 0;
    for (int i = 0; i < found.size(); i++) {
      Inputs.Input input = found.get(i);
      String name =
          input.relative().toString().replace('\\', '/').replaceFirst("(?<=[^/])\\.[^./]*$", "");
      line.show(i, "");
      try {
        if (input.fault().isPresent()) {
          throw input.fault().get();
        } else if (!names.add(name.toLowerCase(Locale.ROOT))) {
          throw new FileException(input.file(), "another input's pair is named " + name + " too");
        }
        Path written = simulate(input.file(), name, lens, found);
        line.clear();
        spec.commandLine().getOut().println(written);
      } catch (FileException e) {
        line.note("achromat: " + e.getMessage());
        failures++;
      } catch (OutOfMemoryError e) {
        line.note(TerminalText.complaint(FileResult.unforeseen(input.file(), e)));
        failures++;
      }
    }
    line.clear();
    spec.commandLine().getOut().flush();
    return failures == 0 ? 0 : 1;
  }

  private Path simulate(Path file, String name, Optional<MeasuredLens> lens, List<Inputs.Input> all)
      throws FileException {
    Path aberrated = output.resolve("input").resolve(name + ".png");
    Path truth = output.resolve("truth").resolve(name + ".png");
    Path record = output.resolve(name + ".json");
    for (Path target : List.of(aberrated, truth, record)) {
      requireFree(target, all);
    }
    Pixels sharp = Development.of(Photos.read(file), Workers.all()).pixels();
    SimulatedPair pair =
        SimulatedPair.of(sharp, camera, lens, Dice.of(seed, Dice.Purpose.SHOOT, name.hashCode()));
    Photos.write(Developed.of(pair.photo()), aberrated, WriteOptions.of(Format.PNG), Workers.all());
    Photos.write(Developed.of(pair.truth()), truth, WriteOptions.of(Format.PNG), Workers.all());
    Map<String, Object> parameters = new LinkedHashMap<>();
    parameters.put("version", VERSION);
    parameters.put("source", file.toString());
    parameters.put("seed", seed);
    parameters.put("camera", camera.name().toLowerCase(Locale.ROOT));
    if (psf != null) {
      parameters.put("psf", psf.toString());
    }
    parameters.putAll(pair.parameters());
    AtomicFile.write(record, (Json.line(parameters) + "\n").getBytes(StandardCharsets.UTF_8));
    return aberrated;
  }

  private void requireFree(Path target, List<Inputs.Input> all) throws FileException {
    if (!Files.exists(target)) {
      return;
    } else if (!overwrite) {
      throw new FileException(target, "exists already; pass --overwrite");
    }
    try {
      for (Inputs.Input input : all) {
        if (Files.exists(input.file()) && Files.isSameFile(target, input.file())) {
          throw new FileException(target, "is an input, and inputs are never replaced");
        }
      }
    } catch (IOException e) {
      throw FileException.of(target, e);
    }
  }
}
