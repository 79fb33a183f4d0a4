package achromat.training.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import achromat.core.FileException;
import achromat.fringenet.internal.Graph;
import achromat.fringenet.internal.Slot;
import achromat.simulator.internal.camera.Dice;
import achromat.simulator.internal.scene.Dataset;
import achromat.simulator.internal.scene.Scenes;
import achromat.training.internal.LossCurve.Point;
import achromat.training.internal.djl.Djl;
import ai.djl.ndarray.NDArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrainingRunTest {
  @TempDir Path folder;

  /** A real recipe with small samples. */
  private record Quick(
      Recipe real, int validationShoots, BiFunction<Scenes, Dice, List<Frame>> camera)
      implements Recipe {
    Quick(Recipe real, int validationShoots) {
      this(real, validationShoots, real::shoot);
    }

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
          1, 16, 48, 8, 12, 200, validationShoots, p.learningRate(), p.schedule(), p.orthogonal());
    }

    @Override
    public double pace(Slot slot) {
      return real.pace(slot);
    }

    @Override
    public List<Frame> shoot(Scenes scenes, Dice dice) {
      return camera.apply(scenes, dice);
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
              public void stepped(int step, double loss, double mean) {}

              @Override
              public void validated(Checkpoint now) {}
            });
    return state;
  }

  static Stream<Recipe> recipes() {
    return Stream.of(
        new PaperRecipe(true),
        new FirstAutoRecipe(),
        new AutoRecipe(),
        new LightAutoRecipe(),
        new DefringeRecipe());
  }

  private static double shareOfLossLeft(Recipe recipe, int steps) throws FileException {
    LossCurve curve = train(recipe, Checkpoint.start(recipe, 1, steps)).curve();
    return curve.last().validation() / curve.points().get(0).validation();
  }

  @Test
  void aShortRunLowersTheLossOnOtherScenes() throws FileException {
    assertThat(shareOfLossLeft(new Quick(new PaperRecipe(true), 12), 120)).isLessThan(0.9);
  }

  /** To learn what holds for other lenses too, most recipes need minutes. */
  @ParameterizedTest
  @MethodSource("recipes")
  void eachRecipeLearnsToCorrectAFewFrames(Recipe recipe) throws FileException {
    List<Frame> frames = new ArrayList<>();
    for (int shoot = 0; frames.size() < 4; shoot++) {
      frames.addAll(
          recipe.shoot(Dataset.drawn().training(), Dice.of(1, Dice.Purpose.SHOOT, shoot)));
    }
    assertThat(shareOfLossLeft(new Quick(recipe, 16, (scenes, dice) -> frames), 100))
        .isLessThan(0.97);
  }

  @Test
  void aResumedRunIsTheSameRun() throws FileException {
    Recipe recipe = new Quick(new PaperRecipe(true), 2);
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

  /** The files were written by commit c9f9f42, after two steps of a network of three layers. */
  @ParameterizedTest
  @ValueSource(strings = {"paper", "auto"})
  void aVersionOneCheckpointOpensAndResumes(String name) throws Exception {
    Checkpoint read =
        Checkpoint.read(Path.of(getClass().getResource(name + "-version-1.checkpoint").toURI()));
    assertThat(read.seed()).isEqualTo(9);
    assertThat(read.network().recipe()).isEqualTo(name);
    assertThat(read.curve().points()).extracting(Point::step).containsExactly(0, 2);
    Recipe recipe = name.equals("paper") ? new PaperRecipe(true) : new FirstAutoRecipe();
    float[] before = read.network().values().clone();
    float[] moments = read.moments().second.clone();
    train(new Quick(recipe, 2), read.endingAt(3));
    assertThat(read.network().values()).isNotEqualTo(before).containsExactly(before, within(0.05f));
    // One step keeps 99% of each mean square.
    IntStream.range(0, moments.length)
        .forEach(
            i -> assertThat(read.moments().second[i]).isGreaterThanOrEqualTo(0.989f * moments[i]));
    assertThat(moments).isNotEqualTo(new float[moments.length]);
  }

  @Test
  void aLibtorchPathWithNoLibtorchIsRefused() throws IOException {
    assertThatThrownBy(() -> Djl.requireLibtorch(folder.toString()))
        .hasMessageContaining("where there is no");
    Files.createFile(folder.resolve(System.mapLibraryName("torch")));
    assertThatCode(() -> Djl.requireLibtorch(folder.toString())).doesNotThrowAnyException();
  }
}
