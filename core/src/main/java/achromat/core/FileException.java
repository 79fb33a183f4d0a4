package achromat.core;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file could not be read or written. The message is one line: its name, then the cause. */
public final class FileException extends IOException {
  private static final long serialVersionUID = 1;

  private final String reason;

  public FileException(Path file, String reason) {
    this(file.toString(), reason, null);
  }

  /** For a file known by a name that need not be a local path. */
  public FileException(String name, String reason, @Nullable Throwable cause) {
    super(name + ": " + reason, cause);
    this.reason = reason;
  }

  /** Puts a failure of the file system in a user's words. */
  public static FileException of(Path file, IOException cause) {
    return of(file.toString(), cause);
  }

  /** The same for a name that need not be a local path. */
  public static FileException of(String name, IOException cause) {
    return cause instanceof FileException known
        ? known
        : new FileException(name, describe(cause), cause);
  }

  /** The cause, without the file's name. */
  public String reason() {
    return reason;
  }

  private static String describe(IOException cause) {
    if (cause instanceof NoSuchFileException) {
      return "no such file or folder";
    } else if (cause instanceof AccessDeniedException) {
      return "permission denied";
    } else if (cause instanceof FileAlreadyExistsException e) {
      return e.getFile() + " is in the way";
    }
    String text = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    return text == null ? "input or output failed" : text.lines().findFirst().orElse(text);
  }
}
