package achromat.formats.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import achromat.core.Pixels;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.photo.WriteOptions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs the independent programs that check our files, in a folder of their own. */
record Tools(Path folder) {
  static final Path SHARED = Path.of(System.getProperty("achromat.shared"));

  static Stream<Path> photos(String kind) throws IOException {
    try (Stream<Path> files = Files.list(SHARED.resolve("photos").resolve(kind))) {
      return files.sorted().toList().stream();
    }
  }

  /** A program's output. Text arguments are split at spaces, and paths are not. */
  byte[] run(Object... arguments) throws IOException {
    List<String> command = new ArrayList<>();
    for (Object argument : arguments) {
      command.addAll(
          argument instanceof String words
              ? List.of(words.split(" ", -1))
              : List.of(argument.toString()));
    }
    Path errors = folder.resolve("errors.txt");
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(folder.toFile()).redirectError(errors.toFile());
    for (String home : List.of("HOME", "XDG_CONFIG_HOME", "XDG_CACHE_HOME")) {
      builder.environment().put(home, folder.toString());
    }
    builder.environment().put("OMP_NUM_THREADS", "1");
    Process process = builder.start();
    byte[] output = process.getInputStream().readAllBytes();
    assertThat(process.onExit().join().exitValue())
        .as("%s: %s", command, Files.readString(errors, ISO_8859_1))
        .isZero();
    return output;
  }

  String text(Object... arguments) throws IOException {
    return new String(run(arguments), UTF_8).strip();
  }

  /** A file's first picture as ImageMagick sees it after {@code options}. */
  Pixels pixels(Path file, String options) throws IOException {
    return netpbm(run("convert", Path.of(file + "[0]"), options + " -depth 16 ppm:-"));
  }

  /** A 16-bit PGM or PPM. */
  static Pixels netpbm(byte[] file) {
    Matcher header =
        Pattern.compile("P([56])\\s+(?:#.*\\s+)*(\\d+) (\\d+)\\s65535\\s")
            .matcher(new String(file, 0, Math.min(4000, file.length), ISO_8859_1));
    assertThat(header.lookingAt()).isTrue();
    short[] samples = new short[(file.length - header.end()) / 2];
    ByteBuffer.wrap(file).position(header.end()).asShortBuffer().get(samples);
    return Pixels.wrap(
        Integer.parseInt(header.group(2)),
        Integer.parseInt(header.group(3)),
        header.group(1).equals("5") ? 1 : 3,
        samples,
        Transfer.SRGB);
  }

  Path write(Photo photo, String name) throws IOException {
    Path file = folder.resolve(name);
    Photos.write(photo, file, WriteOptions.of(Format.ofName(name).orElseThrow()), Workers.ONE);
    return file;
  }
}
