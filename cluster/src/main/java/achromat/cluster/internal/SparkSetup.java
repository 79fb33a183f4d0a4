package achromat.cluster.internal;

import achromat.core.Workers;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.Utils;
import org.jspecify.annotations.Nullable;

/** Configures and starts Spark. What the user or spark-submit has set is kept. */
final class SparkSetup {
  private static final String LOOPBACK = "127.0.0.1";
  private static final Pattern LOCAL = Pattern.compile("local(?:\\[(\\*|\\d{1,6})(?:,.*)?])?");

  /** YARN, a test cluster, a standalone master with its port, or another manager's address. */
  private static final Pattern REMOTE =
      Pattern.compile("yarn|local-cluster\\[.+]|spark://[^/]+:\\d+|(?!spark:)\\w+://.+");

  private static final Pattern NEARBY =
      Pattern.compile("spark://(localhost|127(\\.\\d+){3}|\\[::1]):\\d+");

  /** As cli/src/main/bin/achromat starts Java: the kernels' loads rely on the alignment. */
  private static final String EXECUTOR_OPTIONS =
      "--add-modules=jdk.incubator.vector -XX:ObjectAlignmentInBytes=64 -Djava.awt.headless=true";

  private SparkSetup() {}

  /** With {@code cores} for each picture, or with Spark's setting if that is 0. */
  static SparkConf configure(@Nullable String master, Map<String, String> properties, int cores) {
    SparkConf conf = new SparkConf();
    properties.forEach(conf::set);
    String url = master == null ? conf.get("spark.master", "local[*]") : master;
    Matcher local = LOCAL.matcher(url);
    if (local.matches() ? slots(local.group(1)) < 1 : !REMOTE.matcher(url).matches()) {
      throw new IllegalArgumentException(
          "--master must be such as local[4] or spark://HOST:PORT, not " + url);
    }
    conf.setMaster(url)
        .setIfMissing("spark.app.name", "achromat")
        .setIfMissing("spark.ui.enabled", "false")
        .setIfMissing("spark.ui.showConsoleProgress", "false")
        // The driver keeps these even without a UI.
        .setIfMissing("spark.ui.retainedTasks", "1000")
        // Room for the journal to find the picture that kills executors, and its neighbours.
        .setIfMissing("spark.task.maxFailures", "8")
        // Java 17 cannot open a file with a non-ASCII name under the POSIX locale.
        .setIfMissing("spark.executorEnv.LC_ALL", "C.UTF-8");
    String key = "spark.executor.extraJavaOptions";
    conf.set(key, (EXECUTOR_OPTIONS + " " + conf.get(key, "")).strip());
    if (local.matches() || NEARBY.matcher(url).matches()) {
      conf.setIfMissing("spark.driver.host", LOOPBACK);
    }
    if (cores > 0) {
      // Spark refuses a task that no executor can hold.
      int most = local.matches() ? slots(local.group(1)) : cores;
      conf.set("spark.task.cpus", String.valueOf(Math.min(cores, most)));
    }
    if (!local.matches() && !conf.contains("spark.submit.deployMode")) {
      String others = conf.get("spark.jars", "");
      conf.set("spark.jars", ownJar() + (others.isEmpty() ? "" : "," + others));
    }
    return conf;
  }

  private static int slots(@Nullable String count) {
    if (count == null) {
      return 1;
    }
    return count.equals("*") ? Workers.all().threads() : Integer.parseInt(count);
  }

  /** What spark-submit would send to the executors. */
  private static String ownJar() {
    return SparkSetup.class.getProtectionDomain().getCodeSource().getLocation().toString();
  }

  static JavaSparkContext start(SparkConf conf) {
    if (conf.get("spark.driver.host", "").equals(LOOPBACK)) {
      // Or Spark asks the name service for this machine's name.
      Utils.setCustomHostname(LOOPBACK);
    }
    String master = conf.get("spark.master");
    try {
      return new JavaSparkContext(conf);
    } catch (Exception e) { // Scala throws checked exceptions that it does not declare.
      throw new IllegalStateException(
          "Spark did not start on " + master + ": " + Tasks.reason(e), e);
    }
  }
}
