package achromat.cli.internal.app;

import static java.nio.charset.StandardCharsets.UTF_8;

import achromat.commands.internal.TerminalText;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The folder for dropped pictures and their results. Only this user can open it. */
final class Uploads implements AutoCloseable {
  /** The most bytes in one file. */
  static final long LIMIT = 500_000_000;

  /** Longer names leave no room for the mark of a result. */
  private static final int LONGEST_NAME = 200;

  private final Path folder;
  private boolean closed;

  Uploads() throws IOException {
    folder = Files.createTempDirectory("achromat-app");
  }

  /** Stores a file in a folder of its own. Its name cannot lead anywhere else. */
  Path store(String name, InputStream content) throws IOException {
    String plain = TerminalText.line(name).replaceAll("[/\\\\:*?\"<>|]", "_");
    while (plain.getBytes(UTF_8).length > LONGEST_NAME) {
      plain = plain.substring(plain.offsetByCodePoints(0, 1));
    }
    Path file = newFolder().resolve(plain.matches("\\.*") ? "picture" : plain);
    try {
      Files.copy(content, file);
    } catch (IOException e) {
      Files.deleteIfExists(file);
      throw e;
    }
    return file;
  }

  /** Stores a page in a file that no other user may read. */
  Path page(String html) throws IOException {
    return Files.writeString(Files.createTempFile(newFolder(), "open", ".html"), html);
  }

  private synchronized Path newFolder() throws IOException {
    if (closed) {
      throw new IOException("the app has stopped");
    }
    return Files.createTempDirectory(folder, "");
  }

  /** Writes files as one ZIP archive. Of two with one name, the later gets a folder. */
  static void zip(List<Path> files, OutputStream out) throws IOException {
    try (ZipOutputStream zip = new ZipOutputStream(out)) {
      zip.setLevel(Deflater.NO_COMPRESSION);
      Set<String> names = new HashSet<>();
      for (int i = 0; i < files.size(); i++) {
        String name = String.valueOf(files.get(i).getFileName());
        zip.putNextEntry(
            new ZipEntry(names.add(name.toLowerCase(Locale.ROOT)) ? name : i + "/" + name));
        Files.copy(files.get(i), zip);
      }
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    remove(folder.toFile());
  }

  private static void remove(File file) {
    for (File inner : Objects.requireNonNullElse(file.listFiles(), new File[0])) {
      remove(inner);
    }
    file.delete();
  }
}
