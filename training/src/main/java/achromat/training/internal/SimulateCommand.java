package achromat.training.internal;

import achromat.cli.internal.Inputs;
import achromat.cli.internal.Json;
import achromat.cli.internal.ProgressLine;
import achromat.cli.internal.Subcommand;
import achromat.core.Depth;
import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.AtomicFile;
import achromat.formats.internal.Developed;
import achromat.formats.internal.Format;
import achromat.formats.internal.Photo;
import achromat.formats.internal.Photos;
import achromat.formats.internal.WriteOptions;
import achromat.training.internal.camera.Dice;
import achromat.training.internal.camera.PaperCamera;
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
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code achromat simulate}. */
@Command(
    name = "simulate",
    description = {
      "Photograph sharp pictures through the two-step paper's random lens and sensor.",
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

  @Option(names = "--overwrite", description = "Replace pairs that exist already.")
  private boolean overwrite;

  @Override
  public Integer call() {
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
        Path written = simulate(input.file(), name, found);
        line.clear();
        spec.commandLine().getOut().println(written);
      } catch (FileException e) {
        line.note("achromat: " + e.getMessage());
        failures++;
      } catch (OutOfMemoryError e) {
        line.note(
            "achromat: "
                + input.file()
                + ": out of memory; give Java more, as with ACHROMAT_OPTS=-Xmx16g");
        failures++;
      }
    }
    line.clear();
    spec.commandLine().getOut().flush();
    return failures == 0 ? 0 : 1;
  }

  private Path simulate(Path file, String name, List<Inputs.Input> all) throws FileException {
    Path aberrated = output.resolve("input").resolve(name + ".png");
    Path truth = output.resolve("truth").resolve(name + ".png");
    Path record = output.resolve(name + ".json");
    for (Path target : List.of(aberrated, truth, record)) {
      requireFree(target, all);
    }
    Photo photo = Photos.read(file);
    Pixels picture = photo.develop(Workers.all()).pixels();
    PaperCamera.Shot shot =
        PaperCamera.shoot(
            picture.read(picture.region().grow(PaperCamera.MARGIN), Transfer.SRGB),
            picture.region(),
            Dice.of(seed, Dice.Purpose.SHOOT, name.hashCode()));
    write(shot.aberrated(), aberrated);
    write(shot.truth(), truth);
    AtomicFile.write(
        record, (Json.line(parameters(file, shot)) + "\n").getBytes(StandardCharsets.UTF_8));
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

  private static void write(Rgb light, Path file) throws FileException {
    Photos.write(
        Developed.of(Pixels.of(light.in(Transfer.SRGB), Depth.SHORT)),
        file,
        WriteOptions.of(Format.PNG),
        Workers.all());
  }

  private Map<String, Object> parameters(Path source, PaperCamera.Shot shot) {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("version", VERSION);
    record.put("source", source.toString());
    record.put("seed", seed);
    record.put("theta", shot.psf().angle());
    List<String> colours = List.of("red", "green", "blue");
    for (int c = 0; c < 3; c++) {
      Map<String, Object> channel = new LinkedHashMap<>();
      channel.put("sigma", shot.psf().spread(c).sigma());
      channel.put("rho", shot.psf().spread(c).rho());
      channel.put("dx", shot.shifts().get(c).x());
      channel.put("dy", shot.shifts().get(c).y());
      record.put(colours.get(c), channel);
    }
    record.put("bayer", shot.noise().pattern().name());
    record.put("shot_noise", shot.noise().shot());
    record.put("read_noise", shot.noise().read());
    return record;
  }
}
