package achromat.research.internal.experiment;

import achromat.commands.internal.Subcommand;
import achromat.core.FileException;
import achromat.fringenet.internal.ModelFile;
import achromat.research.internal.report.Provenance;
import achromat.research.internal.report.Report;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code achromat experiment}. */
@Command(
    name = "experiment",
    description = "Repeat one of the papers' experiments. docs/experiments.md has our results.",
    footer = {
      "%nNAME         INPUT           --size (default)    compares",
      "ssim-ratio   sharp pictures  blurs ("
          + KernelExperiment.SIZE
          + ")         blind and fitted kernels",
      "calibration  sharp pictures  blurs ("
          + CalibrationExperiment.SIZE
          + ")         C and sigma_b with the paper's",
      "loss         sharp pictures  steps a run ("
          + LossExperiment.SIZE
          + ")   the residual loss and plain l1",
      "energy       photographs     patches ("
          + EnergyExperiment.SIZE
          + ")        the network and four baselines",
      "vcd          raw files       most files ("
          + VcdExperiment.SIZE
          + ")     bayer-radial and none",
      "pde-score    photographs     crop's side ("
          + PdeExperiment.SIZE
          + ")   the score before and after pde",
      "%nSharp pictures are one folder. Without it, scenes are drawn.",
      "%nExample:",
      "  achromat experiment ssim-ratio -o report"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ExperimentCommand implements Subcommand {
  private static final int LARGEST = 1_000_000;

  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "NAME", description = "The experiment; see below.")
  private String name;

  @Parameters(index = "1..*", paramLabel = "INPUT", description = "Pictures, or folders of them.")
  private List<Path> inputs = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "DIR",
      description = "A folder for every measurement, and the figure.")
  private @Nullable Path output;

  @Option(names = "--size", paramLabel = "N", description = "How much to do; see below.")
  private @Nullable Integer size;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Seeds every random choice. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "For energy: weights from 'achromat train --recipe paper'.")
  private @Nullable Path model;

  @Option(names = "--overwrite", description = "Replace a report that exists already.")
  private boolean overwrite;

  @Override
  public Integer call() throws FileException {
    Experiment experiment = experiment();
    if (size != null && (size < 1 || size > LARGEST)) {
      throw new ParameterException(
          spec.commandLine(), "--size must be from 1 to " + LARGEST + ", not " + size);
    } else if (model != null && !(experiment instanceof EnergyExperiment)) {
      throw new ParameterException(spec.commandLine(), "only the experiment energy takes --model");
    } else if (output != null) {
      Report.requireRoom(output, overwrite);
    }
    ExperimentInput input =
        new ExperimentInput(
            inputs,
            size == null ? experiment.defaultSize() : size,
            seed,
            model == null ? Optional.empty() : Optional.of(ModelFile.read(model)),
            spec.commandLine(),
            new Provenance(spec.root().commandLine().getParseResult().originalArgs()));
    input.provenance().seed(seed);
    input.provenance().size(input.size());
    Report report = experiment.run(input);
    spec.commandLine().getOut().print(report.markdown());
    spec.commandLine().getOut().flush();
    if (output != null) {
      report.write(output, input.provenance(), input::note);
    }
    return 0;
  }

  private Experiment experiment() {
    return switch (name) {
      case "ssim-ratio" -> new KernelExperiment();
      case "calibration" -> new CalibrationExperiment();
      case "loss" -> new LossExperiment();
      case "energy" -> new EnergyExperiment();
      case "vcd" -> new VcdExperiment();
      case "pde-score" -> new PdeExperiment();
      default ->
          throw new ParameterException(
              spec.commandLine(),
              "unknown experiment '"
                  + name
                  + "'; choose one of ssim-ratio, calibration, loss, energy, vcd, pde-score");
    };
  }
}
