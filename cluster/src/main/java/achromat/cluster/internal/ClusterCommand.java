package achromat.cluster.internal;

import achromat.commands.internal.CorrectOptions;
import achromat.commands.internal.Subcommand;
import achromat.core.FileException;
import achromat.core.Workers;
import achromat.formats.internal.photo.Format;
import achromat.pipeline.internal.PhotoCorrector;
import achromat.pipeline.internal.Settings;
import achromat.pipeline.internal.profile.LensProfile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code achromat cluster}. */
@Command(
    name = "cluster",
    description = "Correct an archive on Apache Spark.",
    footer = {
      "%nExamples:",
      "  achromat cluster photos -o better",
      "  achromat cluster /mnt/flight -o /mnt/better --master spark://head:7077 --pool"
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
public final class ClusterCommand implements Subcommand {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "INPUT",
      description = "A folder or a picture: a path, or a URL of one of Hadoop's file systems.")
  private List<String> inputs;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "The folder of results.")
  private String output;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Spark's master. Default: that of spark-submit, else local[*].")
  private @Nullable String master;

  @Option(
      names = "--conf",
      paramLabel = "KEY=VALUE",
      description = "Set a Spark property. May be repeated.")
  private Map<String, String> properties = new LinkedHashMap<>();

  @Option(
      names = "--pool",
      description = "First pool a profile over all the pictures, then correct them with it.")
  private boolean pool;

  @Mixin private CorrectOptions options;

  @Option(names = "--report", hidden = true)
  private @Nullable String report;

  @Option(names = "--json", description = "Print one JSON record a file.")
  private boolean json;

  @Override
  public Integer call() throws FileException {
    CommandLine line = spec.commandLine();
    options.check(line);
    RunOptions wanted;
    SparkConf conf;
    try {
      checkUsage();
      wanted = RunOptions.of(options);
      Settings settings = wanted.settings();
      // Wrong options are the whole run's fault, and are told before Spark starts.
      PhotoCorrector.of(
          pool ? settings.profile(new LensProfile(List.of())) : settings, Workers.ONE);
      int cores =
          line.getParseResult().hasMatchedOption("--threads") ? options.workers().threads() : 0;
      conf = SparkSetup.configure(master, properties, cores);
    } catch (IllegalArgumentException e) {
      throw new ParameterException(line, e.getMessage(), e);
    }
    try (JavaSparkContext spark = SparkSetup.start(conf)) {
      return new ArchiveRun(spark, line, json).run(inputs, output, wanted, pool);
    }
  }

  private void checkUsage() {
    if (report != null) {
      throw new IllegalArgumentException(
          "--report needs the pixels in one place; run correct --report on a sample");
    } else if (output.isEmpty() || inputs.contains("")) {
      throw new IllegalArgumentException((output.isEmpty() ? "-o" : "INPUT") + " names nothing");
    } else if (pool && options.profileFile().isPresent()) {
      throw new IllegalArgumentException("--pool makes a profile, so it cannot take --profile");
    } else if (output.contains(".") && !output.endsWith("/") && Format.ofName(output).isPresent()) {
      throw new IllegalArgumentException("-o must be a folder; if " + output + " is one, add a /");
    }
  }
}
