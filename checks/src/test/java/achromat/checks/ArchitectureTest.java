package achromat.checks;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** docs/architecture.md, as rules. */
class ArchitectureTest {
  private static final List<String> STAGES =
      List.of("formats", "deblur", "align", "fringe-filter", "fringe-net");

  /** Each may use those before it, but for the exceptions in {@link #mayUse}. */
  private static final List<String> MODULES =
      List.of(
          "core",
          "formats",
          "deblur",
          "align",
          "fringe-filter",
          "fringe-net",
          "pipeline",
          "cli",
          "training",
          "eval",
          "benchmarks",
          "cluster");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .importPaths(
              MODULES.stream()
                  .map(
                      module ->
                          Path.of(System.getProperty("achromat.root"), module, "target", "classes"))
                  .toList());

  private static String packageOf(String module) {
    return "achromat." + module.replace("-", "") + "..";
  }

  private static boolean mayUse(String user, String used) {
    if (STAGES.contains(user)) {
      return used.equals("core");
    }
    return MODULES.indexOf(used)
        <= (List.of("cluster", "benchmarks").contains(user)
            ? MODULES.indexOf("cli")
            : MODULES.indexOf(user));
  }

  @Test
  void dependenciesPointOneWay() {
    for (String user : MODULES) {
      String[] barred =
          MODULES.stream()
              .filter(used -> !used.equals(user) && !mayUse(user, used))
              .map(ArchitectureTest::packageOf)
              .toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage(packageOf(user))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(barred)
          .check(CLASSES);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "jdk.incubator.vector.., achromat.core.internal.vector",
    "ai.djl.., achromat.training..",
    "ai.djl.engine.., achromat.training.internal.djl",
    "org.nd4j.., achromat.eval..",
    "org.apache.spark.., achromat.cluster..",
    "com.sun.jna.., achromat.formats.."
  })
  void aHeavyLibraryStaysInItsPlace(String library, String place) {
    noClasses()
        .that()
        .resideOutsideOfPackage(place)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(CLASSES);
  }

  @Test
  void nothingOpensASocket() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "java\\.net\\.(http\\..*|.*Socket|.*URLConnection)|java\\.nio\\.channels\\..*SocketChannel")
        .check(CLASSES);
  }
}
