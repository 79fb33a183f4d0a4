package achromat.research.internal.command;

import achromat.commands.internal.Inputs;
import achromat.commands.internal.ProgressLine;
import achromat.commands.internal.Subcommand;
import achromat.core.FileException;
import achromat.core.Workers;
import achromat.fringenet.internal.ModelFile;
import achromat.fringenet.internal.Network;
import achromat.fringenet.internal.PaperNet;
import achromat.pipeline.Method;
import achromat.pipeline.internal.Settings;
import achromat.pipeline.internal.method.Methods;
import achromat.research.internal.report.Provenance;
import achromat.research.internal.report.Report;
import achromat.research.internal.report.TableText;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code achromat compare}. */
@Command(
    name = "compare",
    description = {
      "Score methods side by side on the same pictures.",
      "Into DIR go tables as Markdown, LaTeX, CSV and JSON, cumulative plots and a sheet of crops."
    },
    footer = {
      "%nExample:",
      "  achromat compare in --truth truth --methods auto,pde --with mine=out -o report"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class CompareCommand implements Subcommand {
  private static final String BASELINE = "none";

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "INPUT", arity = "1..*", description = "Pictures, or folders of them.")
  private List<Path> inputs;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder for the report.")
  private Path output;

  @Option(
      names = "--truth",
      paramLabel = "DIR",
      description = "The true pictures, by their inputs' stems. Adds PSNR and SSIM.")
  private @Nullable Path truth;

  @Option(
      names = "--methods",
      split = ",",
      paramLabel = "NAME",
      description = "Default: all. The method none is always there, as the baseline.")
  private List<String> names = Methods.names();

  @Option(
      names = "--with",
      paramLabel = "NAME=DIR",
      description = "Another tool's results, by their inputs' stems. May be repeated.")
  private Map<String, Path> others = new LinkedHashMap<>();

  @Option(
      names = "--set",
      paramLabel = "METHOD.NAME=VALUE",
      description = "Set a parameter of one method, as in pde.alpha=20. May be repeated.")
  private Map<String, String> parameters = new LinkedHashMap<>();

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description = "Weights from 'achromat train', for the method of their recipe.")
  private @Nullable Path model;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "For the methods. Default: one for each core.")
  private int threads = Workers.all().threads();

  @Option(names = "--overwrite", description = "Replace a report that exists already.")
  private boolean overwrite;

  @Override
  public Integer call() throws FileException {
    Provenance provenance =
        new Provenance(spec.root().commandLine().getParseResult().originalArgs());
    Comparison comparison = comparison(provenance);
    Report.requireRoom(output, overwrite);
    List<Inputs.Input> found = Inputs.find(inputs, Optional.of(output));
    boolean distinct =
        found.stream().map(Inputs.Input::relative).distinct().count() == found.size();
    ProgressLine line = new ProgressLine(spec.commandLine().getErr(), found.size());
    Set<String> passedOver = new LinkedHashSet<>();
    int failures = 0;
    for (int i = 0; i < found.size(); i++) {
      Inputs.Input input = found.get(i);
      line.show(i, "");
      try {
        comparison.add(
            input, (distinct ? input.relative() : input.file()).toString(), passedOver::add);
      } catch (FileException e) {
        line.note("achromat: " + e.getMessage());
        failures++;
      }
    }
    line.clear();
    passedOver.forEach(reason -> line.note("left out where it does not apply: " + reason));
    if (failures < found.size()) {
      Report report = comparison.report();
      report.write(output, provenance, line::note);
      spec.commandLine().getOut().print(TableText.markdown(report.summary()));
      spec.commandLine().getOut().flush();
    }
    return failures == 0 ? 0 : 1;
  }

  private Comparison comparison(Provenance provenance) throws FileException {
    try {
      Map<String, Method> methods = new LinkedHashMap<>();
      settings().forEach((name, settings) -> methods.put(name, provenance.method(name, settings)));
      Workers workers = new Workers(threads);
      Map<String, Partners> partners = new LinkedHashMap<>();
      for (var other : others.entrySet()) {
        String name = other.getKey();
        if (name.isBlank() || name.equals("truth") || methods.containsKey(name)) {
          throw new IllegalArgumentException("--with needs a name of its own, not '" + name + "'");
        }
        partners.put(name, new Partners(other.getValue()));
      }
      return new Comparison(
          methods,
          partners,
          truth == null ? Optional.empty() : Optional.of(new Partners(truth)),
          workers,
          provenance);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(spec.commandLine(), e.getMessage(), e);
    }
  }

  private Map<String, Settings> settings() throws FileException {
    Map<String, Settings> all = new LinkedHashMap<>();
    Stream.concat(Stream.of(BASELINE), names.stream())
        .forEach(name -> all.putIfAbsent(name, new Settings().method(name)));
    parameters.forEach(
        (key, value) -> {
          int dot = key.indexOf('.');
          Settings settings = dot < 0 ? null : all.get(key.substring(0, dot));
          if (settings == null) {
            throw new IllegalArgumentException(
                "--set takes METHOD.NAME=VALUE, where METHOD is one of "
                    + String.join(", ", all.keySet())
                    + "; not '"
                    + key
                    + "'");
          }
          settings.parameter(key.substring(dot + 1), value);
        });
    if (model != null) {
      Network network = ModelFile.read(model);
      String name = network.recipe().equals(PaperNet.RECIPE) ? "two-step" : "auto";
      Settings settings = all.get(name);
      if (settings == null) {
        throw new IllegalArgumentException(
            "--model is for " + name + ", which --methods leaves out");
      }
      settings.model(network);
    }
    return all;
  }
}
