package achromat.formats.internal;

import achromat.core.FileException;
import achromat.core.Region;
import achromat.core.Workers;
import achromat.core.internal.AtomicFile;
import achromat.core.internal.MemoryShortage;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.io.Source;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.photo.WriteOptions;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Reads and writes photographs. A file's format is known by its content, never by its name. */
public final class Photos {
  /** How many bytes tell a file's format. */
  public static final int HEAD = Container.HEAD;

  private Photos() {}

  /** Reads a file whole, or not at all. */
  public static Photo read(Path file) throws FileException {
    return read(file, Workers.ONE);
  }

  /** The same on several threads, where the format allows. */
  public static Photo read(Path file, Workers workers) throws FileException {
    if (Files.isDirectory(file)) {
      throw new FileException(file, "is a folder");
    }
    try (FileChannel channel = FileChannel.open(file)) {
      return read(new Source(channel), file.toString(), workers);
    } catch (IOException e) {
      throw FileException.of(file, e);
    }
  }

  /** Reads a file's content, which is left as it is. Errors carry {@code name}. */
  public static Photo read(byte[] content, String name) throws FileException {
    return read(new Source(content), name, Workers.ONE);
  }

  static Photo read(Source source, String name, Workers workers) throws FileException {
    if (source.length() == 0) {
      throw new FileException(name, "the file is empty", null);
    }
    try {
      return Container.of(source).read(source, workers);
    } catch (MemoryShortage e) {
      throw e.in(name);
    } catch (OutOfMemoryError e) {
      throw MemoryShortage.exhausted().in(name);
    } catch (RuntimeException e) {
      throw new FileException(name, FormatException.reason(e), e);
    }
  }

  /** Whether a file starts as a picture or a raw file does. False if it cannot be opened. */
  public static boolean looksLikePicture(Path file) {
    return peek(file, source -> Optional.of(Container.of(source) != Container.UNKNOWN))
        .orElse(false);
  }

  /** What {@link Photo#defaultFormat} will be, by a file's first bytes. */
  public static Optional<Format> defaultFormat(Path file) {
    return peek(file, Photos::defaultFormat);
  }

  /** The same from a file's first {@link #HEAD} bytes; empty unless they start a picture. */
  public static Optional<Format> defaultFormat(byte[] head) {
    return defaultFormat(new Source(head));
  }

  private static Optional<Format> defaultFormat(Source source) {
    return switch (Container.of(source)) {
      case JPEG -> Optional.of(Format.JPEG);
      case PNG, WEBP, HEIF, BMP, GIF, PNM -> Optional.of(Format.PNG);
      case TIFF, MAKER_RAW -> Optional.of(Format.TIFF);
      case JPEG_XL, UNKNOWN -> Optional.empty();
    };
  }

  /** The size as stored, where a file's header tells it without decoding. */
  public static Optional<Region> size(Path file) {
    return peek(file, source -> Container.of(source).size(source));
  }

  /** The same from a file's content. */
  public static Optional<Region> size(byte[] content) {
    Source source = new Source(content);
    try {
      return Container.of(source).size(source);
    } catch (FormatException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  static <T> Optional<T> peek(Path file, Function<Source, Optional<T>> question) {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (FileChannel channel = FileChannel.open(file)) {
      return question.apply(new Source(channel));
    } catch (IOException | UncheckedIOException | FormatException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  /**
   * Writes a file that appears whole or not at all. A raw photo is developed for any format but the
   * two DNGs.
   *
   * @return what the format could not hold, a line each; the photo's own warnings are not repeated
   */
  public static List<String> write(Photo photo, Path file, WriteOptions options, Workers workers)
      throws FileException {
    List<String> warnings = new ArrayList<>();
    AtomicFile.stream(file, out -> warnings.addAll(write(photo, out, options, workers)));
    return List.copyOf(warnings);
  }

  /** Writes the same bytes to a stream, which is left open. */
  public static List<String> write(
      Photo photo, OutputStream out, WriteOptions options, Workers workers) throws IOException {
    try {
      return Export.write(photo, out, options, workers);
    } catch (FormatException | UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    } catch (OutOfMemoryError e) {
      MemoryShortage shortage = MemoryShortage.exhausted();
      throw new IOException(shortage.getMessage(), shortage);
    }
  }
}
