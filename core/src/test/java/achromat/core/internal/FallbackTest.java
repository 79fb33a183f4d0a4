package achromat.core.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class FallbackTest {
  /** What the other Java runs. */
  public static void main(String[] args) {
    System.exit(KernelProvider.best().lanes() + KernelProvider.best().lanes());
  }

  @Test
  void javaWithoutTheVectorModuleSaysSoInOneLine() throws Exception {
    Process java =
        new ProcessBuilder(
                System.getProperty("java.home") + "/bin/java",
                "-cp",
                System.getProperty("java.class.path"),
                FallbackTest.class.getName())
            .start();
    assertThat(new String(java.getErrorStream().readAllBytes(), UTF_8).lines())
        .filteredOn(line -> line.startsWith("achromat"))
        .singleElement()
        .asString()
        .contains("slower", "--add-modules jdk.incubator.vector");
    assertThat(java.waitFor()).isEqualTo(2);
  }
}
