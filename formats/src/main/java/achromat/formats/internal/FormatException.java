package achromat.formats.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Why content cannot be read or written, in a user's words. {@link Photos} adds the name. */
final class FormatException extends RuntimeException {
  private static final long serialVersionUID = 1;

  FormatException(String reason) {
    super(reason);
  }

  static FormatException truncated() {
    return new FormatException("the file is truncated");
  }

  static FormatException corrupt(String detail) {
    return new FormatException("the file is corrupt (" + detail.replaceAll("\\s+", " ") + ")");
  }

  /** For a decoder's failure, whose innermost message is the telling one. */
  static FormatException corrupt(Throwable failure) {
    if (failure instanceof FormatException known) {
      return known;
    } else if (failure instanceof UncheckedIOException disk) {
      throw disk;
    } else if (failure instanceof OutOfMemoryError memory) {
      throw memory;
    } else if (failure.getCause() != null) {
      return corrupt(failure.getCause());
    } else if (failure instanceof EOFException) {
      return truncated();
    }
    String message = failure instanceof IOException ? failure.getMessage() : null;
    return corrupt(message == null ? "its picture cannot be decoded" : message);
  }

  static void require(boolean condition, String detail) {
    if (!condition) {
      throw corrupt(detail);
    }
  }
}
