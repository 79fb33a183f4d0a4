package achromat.research.internal.experiment;

import achromat.commands.internal.Inputs;
import achromat.commands.internal.ProgressLine;
import achromat.core.Depth;
import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.Workers;
import achromat.fringenet.internal.Network;
import achromat.pipeline.Method;
import achromat.pipeline.internal.Settings;
import achromat.research.internal.report.Provenance;
import achromat.simulator.internal.camera.Dice;
import achromat.simulator.internal.scene.Dataset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** What one run of an experiment is given. */
record ExperimentInput(
    List<Path> inputs,
    int size,
    long seed,
    Optional<Network> model,
    CommandLine command,
    Provenance provenance) {
  /** Sharp scenes: those of the one folder that was named, or drawn ones. */
  Dataset scenes() throws FileException {
    if (inputs.size() > 1) {
      throw new ParameterException(
          command, "this experiment takes one folder of sharp pictures, or no INPUT");
    }
    if (inputs.isEmpty()) {
      return Dataset.drawn();
    }
    Dataset scenes = Dataset.in(inputs.get(0), this::note);
    for (Inputs.Input input : Inputs.find(inputs, Optional.empty())) {
      if (input.fault().isEmpty()) {
        provenance.input(input.file());
      }
    }
    return scenes;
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
      provenance.input(input.file());
      files.add(input.file());
    }
    return files;
  }

  /** A method, noted in the report under this name. */
  Method method(String name, Settings settings) {
    return provenance.method(name, settings);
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
