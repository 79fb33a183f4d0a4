package achromat.testing.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Debian's Python, whose NumPy and scikit-image check our numbers. */
public final class Python {
  private Python() {}

  /** The numbers that a program prints, one on each line, when it runs in a folder. */
  public static double[] run(Path folder, String program) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder("/usr/bin/python3", "-c", program)
            .directory(folder.toFile())
            .redirectError(folder.resolve("errors").toFile())
            .start();
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new AssertionError(Files.readString(folder.resolve("errors")));
    }
    return out.lines().mapToDouble(Double::parseDouble).toArray();
  }
}
