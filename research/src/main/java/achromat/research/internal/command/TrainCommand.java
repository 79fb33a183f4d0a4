package achromat.research.internal.command;

import achromat.commands.internal.ProgressLine;
import achromat.commands.internal.Subcommand;
import achromat.core.FileException;
import achromat.core.internal.AtomicFile;
import achromat.fringenet.internal.ModelFile;
import achromat.fringenet.internal.Network;
import achromat.simulator.internal.scene.Dataset;
import achromat.training.internal.AutoRecipe;
import achromat.training.internal.Checkpoint;
import achromat.training.internal.DefringeRecipe;
import achromat.training.internal.FirstAutoRecipe;
import achromat.training.internal.LightAutoRecipe;
import achromat.training.internal.PaperRecipe;
import achromat.training.internal.Recipe;
import achromat.training.internal.TrainingRun;
import achromat.training.internal.djl.Djl;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code achromat train}. */
@Command(
    name = "train",
    description = {
      "Train a network on simulated photographs.",
      "Beside FILE go FILE.checkpoint, and the loss curve as FILE.csv and FILE.png."
    },
    footer = {"%nExample:", "  achromat train --steps 200 -o m.model"})
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class TrainCommand implements Subcommand {
  private static final List<Recipe> RECIPES =
      List.of(
          new PaperRecipe(true),
          new FirstAutoRecipe(),
          new AutoRecipe(),
          new LightAutoRecipe(),
          new DefringeRecipe());

  @Spec private CommandSpec spec;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The model file to write.")
  private Path output;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "A folder of sharp pictures, at any depth. Without it, scenes are drawn.")
  private @Nullable Path data;

  @Option(
      names = "--recipe",
      paramLabel = "NAME",
      description =
          "paper (the default) for --method two-step; auto-2, auto-2-light or defringe for the"
              + " networks of --method auto; or auto, the first recipe for that method.")
  private @Nullable String recipeName;

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "The step to end at. Default: as for the shipped weights.")
  private @Nullable Integer steps;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds every random choice. Default: 1.")
  private @Nullable Long seed;

  @Option(
      names = "--from",
      paramLabel = "MODEL",
      description = "Begin with the weights and recipe of this model, not with random weights.")
  private @Nullable Path from;

  @Option(names = "--resume", description = "Go on from FILE.checkpoint, with the same --data.")
  private boolean resume;

  @Option(names = "--overwrite", description = "Replace FILE and the files beside it.")
  private boolean overwrite;

  @Override
  public Integer call() throws FileException {
    if (steps != null && steps < 1) {
      throw new ParameterException(spec.commandLine(), "--steps must be 1 or more");
    }
    Checkpoint state = resume ? resumed() : started();
    Recipe recipe = recipe(state.network().recipe());
    ProgressLine line = new ProgressLine(spec.commandLine().getErr(), state.steps());
    Dataset dataset = data == null ? Dataset.drawn() : Dataset.in(data, line::note);
    line.note("achromat: training " + recipe.name() + " on " + Djl.device());
    LossPlot plot = new LossPlot();
    new TrainingRun(recipe, dataset, state)
        .run(
            new TrainingRun.Listener() {
              @Override
              public void stepped(int step, double loss, double mean) {
                plot.add(step, loss);
                line.show(
                    step,
                    String.format(
                        Locale.ROOT,
                        "loss %.5f, validation %.5f",
                        mean,
                        state.curve().last().validation()));
              }

              @Override
              public void validated(Checkpoint now) throws FileException {
                save(now);
              }
            });
    line.clear();
    save(state);
    try {
      plot.write(state.curve(), beside("png"));
    } catch (RuntimeException | LinkageError | InternalError noFonts) {
      line.note(beside("png") + ": not drawn, since this Java finds no fonts; install fontconfig");
    }
    spec.commandLine()
        .getOut()
        .printf(
            Locale.ROOT,
            "%s: %d steps, validation loss %.5f, from %.5f%n",
            output,
            state.curve().last().step(),
            state.curve().last().validation(),
            state.curve().points().get(0).validation());
    return 0;
  }

  private void save(Checkpoint state) throws FileException {
    state.write(beside("checkpoint"));
    AtomicFile.write(output, ModelFile.bytes(state.network()));
    state.curve().writeCsv(beside("csv"));
  }

  private Checkpoint started() throws FileException {
    for (Path file : List.of(output, beside("checkpoint"), beside("csv"), beside("png"))) {
      if (Files.exists(file) && !overwrite) {
        throw new FileException(file, "exists already; pass --resume to go on, or --overwrite");
      }
    }
    long runSeed = seed == null ? 1 : seed;
    if (from == null) {
      Recipe recipe = recipe(recipeName == null ? RECIPES.get(0).name() : recipeName);
      return Checkpoint.start(recipe, runSeed, lastStep(recipe));
    }
    Network network = ModelFile.read(from);
    if (recipeName != null && !recipeName.equals(network.recipe())) {
      throw new FileException(from, "was made with --recipe " + network.recipe());
    }
    Recipe recipe = recipe(network.recipe());
    if (!network.graph().layers().equals(recipe.graph().layers())) {
      throw new FileException(from, "has other layers than the recipe " + recipe.name());
    }
    return Checkpoint.start(network, runSeed, lastStep(recipe));
  }

  private int lastStep(Recipe recipe) {
    return steps == null ? recipe.plan().steps() : steps;
  }

  private Checkpoint resumed() throws FileException {
    Path file = beside("checkpoint");
    Checkpoint state = Checkpoint.read(file);
    String stored = state.network().recipe();
    if ((recipeName != null && !recipeName.equals(stored))
        || (seed != null && seed != state.seed())) {
      throw new FileException(file, "was made with --recipe " + stored + " --seed " + state.seed());
    }
    return steps == null ? state : state.endingAt(steps);
  }

  private Recipe recipe(String name) {
    return RECIPES.stream()
        .filter(recipe -> recipe.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new ParameterException(
                    spec.commandLine(),
                    "unknown recipe '"
                        + name
                        + "'; choose paper, auto-2, auto-2-light, defringe or auto"));
  }

  private Path beside(String extension) {
    return Path.of(output + "." + extension);
  }
}
