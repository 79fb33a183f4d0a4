package achromat.training.internal;

import static org.assertj.core.api.Assertions.assertThat;

import achromat.core.FileException;
import achromat.fringenet.internal.Envelope;
import achromat.fringenet.internal.Graph;
import achromat.fringenet.internal.ModelFile;
import achromat.fringenet.internal.Network;
import achromat.fringenet.internal.Slot;
import achromat.pipeline.internal.Networks;
import achromat.training.internal.LossCurve.Point;
import achromat.training.internal.camera.Dice;
import achromat.training.internal.scene.Dataset;
import achromat.training.internal.scene.Scenes;
import ai.djl.ndarray.NDArray;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class TrainingRunTest {
  @TempDir Path folder;

  /** A real recipe with small samples. With few lenses, a network only learns them by heart. */
  private record Quick(Recipe real, int stepsPerShoot, int validationShoots) implements Recipe {
    @Override
    public String name() {
      return real.name();
    }

    @Override
    public Graph graph() {
      return real.graph();
    }

    @Override
    public Plan plan() {
      Plan p = real.plan();
      return new Plan(
          1,
          16,
          48,
          stepsPerShoot,
          200,
          validationShoots,
          p.learningRate(),
          p.schedule(),
          p.orthogonal());
    }

    @Override
    public double pace(Slot slot) {
      return real.pace(slot);
    }

    @Override
    public List<Frame> shoot(Scenes scenes, Dice dice) {
      return real.shoot(scenes, dice);
    }

    @Override
    public NDArray loss(NDArray output, NDArray targets) {
      return real.loss(output, targets);
    }
  }

  private static Checkpoint train(Recipe recipe, Checkpoint state) throws FileException {
    new TrainingRun(recipe, Dataset.drawn(), state)
        .run(
            new TrainingRun.Listener() {
              @Override
              public void stepped(int step, double loss) {}

              @Override
              public void validated(Checkpoint now) {}
            });
    return state;
  }

  static Stream<Recipe> recipes() {
    return Stream.of(
        new Quick(new PaperRecipe(true), 2, 48),
        new Quick(new FirstAutoRecipe(), 2, 48),
        new Quick(new AutoRecipe(), 8, 16),
        new Quick(new DefringeRecipe(), 2, 48));
  }

  @ParameterizedTest
  @MethodSource("recipes")
  void aShortRunLowersTheValidationLoss(Recipe recipe) throws FileException {
    LossCurve curve = train(recipe, Checkpoint.start(recipe, 1, 500)).curve();
    assertThat(curve.last().validation()).isLessThan(0.97 * curve.points().get(0).validation());
  }

  @Test
  void aResumedRunIsTheSameRun() throws FileException {
    Recipe recipe = new Quick(new PaperRecipe(true), 2, 48);
    Path file = folder.resolve("c");
    train(recipe, Checkpoint.start(recipe, 7, 3)).write(file);
    float[] resumed = train(recipe, Checkpoint.read(file).endingAt(6)).network().values();
    assertThat(
            Arrays.mismatch(
                resumed, train(recipe, Checkpoint.start(recipe, 7, 6)).network().values()))
        .isEqualTo(-1);
  }

  @Test
  void fourValidationsWithNoNewBestAreAPlateau() {
    LossCurve curve = new LossCurve(List.of());
    List<Integer> plateaus = new ArrayList<>();
    for (double loss : new double[] {5, 4, 4.5, 3, 3, 3.2, 3.1, 3, 2}) {
      curve.add(new Point(0, 0, 0, 0, loss));
      plateaus.add(curve.plateaus());
    }
    assertThat(plateaus).containsExactly(0, 0, 0, 0, 0, 0, 0, 1, 1);
  }

  /** Version 1 as docs/training.md lays it out. This must pass in every later release. */
  @Test
  void aVersionOneCheckpointOpens() throws IOException {
    Network network = Networks.shipped("paper");
    byte[] bytes =
        new Envelope("checkpoint", 1)
            .seal(
                out -> {
                  out.writeLong(9);
                  out.writeInt(500);
                  ModelFile.writeNetwork(out, network);
                  Envelope.writeFloats(out, network.values());
                  Envelope.writeFloats(out, new float[network.values().length]);
                  out.writeInt(1);
                  out.writeInt(250);
                  for (double value : new double[] {60, 1e-3, 0.02, 0.03}) {
                    out.writeDouble(value);
                  }
                });
    Checkpoint read = Checkpoint.read(Files.write(folder.resolve("c"), bytes));
    assertThat(read.seed()).isEqualTo(9);
    assertThat(read.steps()).isEqualTo(500);
    assertThat(read.optimiser().first).isEqualTo(network.values());
    assertThat(read.curve().points()).containsExactly(new Point(250, 60, 1e-3, 0.02, 0.03));
  }

  @Test
  void theCommandWritesItsFilesAndReplacesNoneUnasked() {
    String model = folder.resolve("m.model").toString();
    StringWriter err = new StringWriter();
    Function<String, Integer> train =
        more ->
            new CommandLine(new TrainCommand())
                .setErr(new PrintWriter(err))
                .setOut(new PrintWriter(err))
                .execute("-o", model, "--steps=2", more);
    assertThat(train.apply("--seed=3")).isZero();
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("m.model", "m.model.checkpoint", "m.model.csv", "m.model.png");
    assertThat(train.apply("--seed=4")).isEqualTo(1);
    assertThat(err.toString()).contains("m.model: exists already");
    assertThat(train.apply("--resume")).isZero();
  }
}
