package achromat.formats.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Why content cannot be read or written, in a user's words. {@link Photos} adds the name. */
final class FormatException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean damage;

  /** For a sound file that cannot be used. */
  FormatException(String reason) {
    this(reason, false);
  }

  private FormatException(String reason, boolean damage) {
    super(reason);
    this.damage = damage;
  }

  /** Whether the file is truncated or corrupt. */
  boolean isDamage() {
    return damage;
  }

  static FormatException truncated() {
    return new FormatException("the file is truncated", true);
  }

  static FormatException corrupt(String detail) {
    return new FormatException(
        "the file is corrupt (" + detail.replaceAll("\\s+", " ") + ")", true);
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

  /** Why reading failed, for a user. A failure that nobody foresaw may be ours, not the file's. */
  static String reason(Throwable failure) {
    if (failure instanceof FormatException) {
      return String.valueOf(failure.getMessage());
    } else if (failure instanceof UncheckedIOException) {
      return "the disk could not be read";
    }
    return failure instanceof OutOfMemoryError
        ? Limits.exhausted()
        : "the file is damaged, or holds something that this version cannot read";
  }

  static void require(boolean condition, String detail) {
    if (!condition) {
      throw corrupt(detail);
    }
  }
}
