package achromat.core.internal;

import achromat.core.FileException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/** Writes files that appear whole or not at all: under a hidden name first, then renamed. */
public final class AtomicFile {
  private static final Drafts DRAFTS = new Drafts();

  private AtomicFile() {}

  /** Fills a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes to {@code draft}, which exists and is empty. */
    void writeTo(Path draft) throws IOException;
  }

  /** Writes {@code bytes} to {@code target}, replacing what is there. */
  public static void write(Path target, byte[] bytes) throws FileException {
    write(target, draft -> Files.write(draft, bytes));
  }

  /** Writes {@code target}, making its folder if need be and replacing what is there. */
  public static void write(Path target, Content content) throws FileException {
    if (Files.isDirectory(target)) {
      throw new FileException(target, "is a folder");
    }
    String name = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path draft = target.toAbsolutePath().resolveSibling(".achromat-" + name + ".part");
    try {
      Path folder = draft.getParent();
      if (folder != null && !Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      DRAFTS.create(draft);
      content.writeTo(draft);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw FileException.of(target, e);
    } finally {
      DRAFTS.discard(draft);
    }
  }

  /** The drafts being written, which Ctrl-C removes. */
  private static final class Drafts {
    private final Set<Path> open = new HashSet<>();
    private boolean hooked;
    private boolean stopping;

    synchronized void create(Path draft) throws IOException {
      if (stopping) {
        throw new IOException("interrupted");
      }
      if (!hooked) {
        hooked = true;
        try {
          Runtime.getRuntime().addShutdownHook(new Thread(this::stop, "achromat-drafts"));
        } catch (IllegalStateException e) {
          throw new IOException("interrupted", e);
        }
      }
      open.add(Files.createFile(draft));
    }

    synchronized void discard(Path draft) {
      open.remove(draft);
      draft.toFile().delete();
    }

    private synchronized void stop() {
      stopping = true;
      Set.copyOf(open).forEach(this::discard);
    }
  }

  /** Writes a file's content to a stream. */
  @FunctionalInterface
  public interface Streamed {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes a file through a buffered stream. */
  public static void stream(Path file, Streamed content) throws FileException {
    write(
        file,
        draft -> {
          try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16)) {
            content.writeTo(out);
          }
        });
  }
}
