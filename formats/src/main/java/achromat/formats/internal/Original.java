package achromat.formats.internal;

import achromat.core.FileException;
import achromat.core.Workers;
import achromat.formats.internal.io.Source;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.Photo;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An input file, on disk or in memory, which can be read as a photo or copied as it is. */
public final class Original {
  private final String name;
  private final @Nullable Path file;
  private final byte[] content;

  private Original(String name, @Nullable Path file, byte[] content) {
    this.name = name;
    this.file = file;
    this.content = content;
  }

  public static Original of(Path file) {
    return new Original(file.toString(), file, new byte[0]);
  }

  /** A file's content, which is left as it is. Errors carry {@code name}. */
  public static Original of(byte[] content, String name) {
    return new Original(name, null, content);
  }

  public String name() {
    return name;
  }

  public Photo read(Workers workers) throws FileException {
    return file == null
        ? Photos.read(new Source(content), name, workers)
        : Photos.read(file, workers);
  }

  /** Its format, if that is one that we write. A maker's raw file is not a TIFF. */
  public Optional<Format> format() {
    return file == null ? format(new Source(content)) : Photos.peek(file, Original::format);
  }

  private static Optional<Format> format(Source source) {
    return switch (Container.of(source)) {
      case JPEG -> Optional.of(Format.JPEG);
      case PNG -> Optional.of(Format.PNG);
      case TIFF -> TiffFamily.format(source);
      default -> Optional.empty();
    };
  }

  /** Writes its bytes to a stream, which is left open. */
  public void copyTo(OutputStream out) throws IOException {
    if (file == null) {
      out.write(content);
    } else {
      Files.copy(file, out);
    }
  }
}
