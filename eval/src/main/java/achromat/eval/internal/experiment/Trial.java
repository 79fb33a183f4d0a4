package achromat.eval.internal.experiment;

import achromat.cli.internal.Inputs;
import achromat.cli.internal.ProgressLine;
import achromat.core.Depth;
import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.Workers;
import achromat.fringenet.internal.Network;
import achromat.pipeline.Method;
import achromat.training.internal.camera.Dice;
import achromat.training.internal.scene.Dataset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** What one run of an experiment is given. */
record Trial(List<Path> inputs, int size, long seed, Optional<Network> model, CommandLine command) {
  /** Sharp scenes: those of the one folder that was named, or drawn ones. */
  Dataset scenes() throws FileException {
    if (inputs.size() > 1) {
      throw new ParameterException(
          command, "this experiment takes one folder of sharp pictures, or no INPUT");
    }
    return inputs.isEmpty() ? Dataset.drawn() : Dataset.in(inputs.get(0), this::note);
  }

  /** The photographs that were named; there is at least one. */
  List<Path> photographs() throws FileException {
    if (inputs.isEmpty()) {
      throw new ParameterException(command, "this experiment needs photographs as INPUT");
    }
    List<Path> files = new ArrayList<>();
    for (Inputs.Input input : Inputs.find(inputs, Optional.empty())) {
      if (input.fault().isPresent()) {
        throw input.fault().get();
      }
      files.add(input.file());
    }
    return files;
  }

  Dice dice(int stream) {
    return Dice.of(seed, Dice.Purpose.SHOOT, stream);
  }

  ProgressLine progress(int total) {
    return new ProgressLine(command.getErr(), total);
  }

  void note(String text) {
    command.getErr().println(text);
    command.getErr().flush();
  }

  /** The picture as {@code method} corrects it. */
  static Pixels corrected(Pixels picture, Method method) {
    Pixels result = picture.blank(Depth.FLOAT);
    method.correct(picture, result, Workers.all());
    return result;
  }
}
