package achromat.checks;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import achromat.pipeline.Method;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;

/** docs/architecture.md, as rules. */
class ArchitectureTest {
  private static final String STAGES = "formats deblur align fringe-filter fringe-net";

  /** What each module may use, with all that those may. */
  private static final Map<String, String> USES =
      Map.ofEntries(
          Map.entry("core", ""),
          Map.entry("formats", "core"),
          Map.entry("deblur", "core"),
          Map.entry("align", "core"),
          Map.entry("fringe-filter", "core"),
          Map.entry("fringe-net", "core"),
          Map.entry("pipeline", STAGES),
          Map.entry("simulator", "formats deblur"),
          Map.entry("training", "pipeline simulator"),
          Map.entry("eval", "pipeline"),
          Map.entry("commands", "pipeline"),
          Map.entry("cli", "commands"),
          Map.entry("research", "commands training eval"),
          Map.entry("cluster", "commands"),
          Map.entry("benchmarks", "commands"));

  /** The other libraries that each module's pom may name, as a group or as group:artifact. */
  private static final Map<String, String> LIBRARIES =
      Map.of(
          "formats", "com.twelvemonkeys.imageio com.drewnoakes net.java.dev.jna",
          "align", "org.ejml com.github.wendykierp",
          "pipeline", "achromat:achromat-models com.fasterxml.jackson.jr",
          "training", "ai.djl.pytorch org.slf4j",
          "eval", "org.nd4j org.bytedeco:openblas org.slf4j",
          "commands", "info.picocli com.fasterxml.jackson.jr",
          "research", "org.jfree org.apache.xmlgraphics org.apache.commons:commons-math3",
          "cluster", "org.apache.spark",
          "benchmarks", "org.openjdk.jmh");

  private static final Set<String> MODULES = USES.keySet();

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
    return Stream.of(USES.get(user).split(" "))
        .anyMatch(direct -> !direct.isEmpty() && (direct.equals(used) || mayUse(direct, used)));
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

  @Test
  void noFilesFormACircle() {
    SliceAssignment byFile =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            return SliceIdentifier.of(type.getName().replaceFirst("\\$.*", ""));
          }

          @Override
          public String getDescription() {
            return "files";
          }
        };
    slices().assignedFrom(byFile).should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void noLibraryKnowsPicocli() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            MODULES.stream()
                .filter(module -> module.equals("commands") || mayUse(module, "commands"))
                .map(ArchitectureTest::packageOf)
                .toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
        .check(CLASSES);
  }

  private record Dependency(String group, String artifact, String scope) {}

  /** All but those for tests, in any of the pom's profiles too. */
  private static List<Dependency> dependencies(String folder) throws Exception {
    Path pom = Path.of(System.getProperty("achromat.root"), folder, "pom.xml");
    XPath path = XPathFactory.newDefaultInstance().newXPath();
    NodeList nodes =
        (NodeList)
            path.evaluate(
                "(/project | /project/profiles/profile)/dependencies/dependency[not(scope='test')]",
                DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .parse(pom.toFile()),
                XPathConstants.NODESET);
    List<Dependency> found = new ArrayList<>();
    for (int i = 0; i < nodes.getLength(); i++) {
      Node node = nodes.item(i);
      found.add(
          new Dependency(
              path.evaluate("groupId", node),
              path.evaluate("artifactId", node),
              path.evaluate("scope", node)));
    }
    return found;
  }

  private static boolean mayBring(String module, Dependency dependency) {
    List<String> libraries = List.of(LIBRARIES.getOrDefault(module, "").split(" "));
    if (libraries.contains(dependency.group())
        || libraries.contains(dependency.group() + ":" + dependency.artifact())) {
      return true;
    }
    String used = dependency.artifact().replace("achromat-", "");
    // A module with commands is started through cli's Main, but may not compile against it.
    boolean entryPoint =
        used.equals("cli") && dependency.scope().equals("runtime") && mayUse(module, "commands");
    return dependency.group().equals("achromat") && (entryPoint || mayUse(module, used));
  }

  /** A user inherits what a pom names, whether the code uses it or not. */
  @Test
  void noPomBringsMoreThanItsModuleMayUse() throws Exception {
    assertThat(dependencies("."))
        .as("what every module inherits")
        .extracting(Dependency::artifact)
        .containsExactly("jspecify");
    assertThat(dependencies("models")).isEmpty();
    for (String module : MODULES) {
      assertThat(dependencies(module))
          .as("what %s brings", module)
          .allMatch(dependency -> mayBring(module, dependency));
    }
  }

  /** So that whatever corrects a picture goes through PhotoCorrector. */
  @Test
  void onlyResearchMakesAMethodOutsideThePipeline() {
    noClasses()
        .that()
        .resideOutsideOfPackages("achromat.pipeline..", "achromat.research..")
        .should()
        .dependOnClassesThat()
        .haveFullyQualifiedName(Method.class.getName())
        .check(CLASSES);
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
