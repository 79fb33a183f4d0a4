package achromat.formats.internal.io;

import achromat.core.internal.MemoryShortage;
import achromat.formats.internal.Photos;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;

/** Why content cannot be read or written, in a user's words. {@link Photos} adds the name. */
public final class FormatException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private enum Kind {
    UNUSABLE,
    UNRECOGNISED,
    DAMAGE
  }

  private final Kind kind;

  /** For a sound file that cannot be used. */
  public FormatException(String reason) {
    this(reason, Kind.UNUSABLE);
  }

  private FormatException(String reason, Kind kind) {
    super(reason);
    this.kind = kind;
  }

  /** Whether the file is truncated or corrupt. */
  public boolean isDamage() {
    return kind == Kind.DAMAGE;
  }

  /** Whether a decoder worked, and found the file to be of no kind that it knows. */
  public boolean isUnrecognised() {
    return kind == Kind.UNRECOGNISED;
  }

  public static FormatException unrecognised(String reason) {
    return new FormatException(reason, Kind.UNRECOGNISED);
  }

  public static FormatException truncated() {
    return new FormatException("the file is truncated", Kind.DAMAGE);
  }

  public static FormatException corrupt(String detail) {
    return new FormatException(
        "the file is corrupt (" + detail.replaceAll("\\s+", " ") + ")", Kind.DAMAGE);
  }

  /** For a decoder's failure, whose innermost message is the telling one. */
  public static FormatException corrupt(Throwable failure) {
    if (failure instanceof FormatException known) {
      return known;
    } else if (failure instanceof UncheckedIOException disk) {
      throw disk;
    } else if (failure instanceof MemoryShortage shortage) {
      throw shortage;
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
  public static String reason(Throwable failure) {
    if (failure instanceof FormatException) {
      return String.valueOf(failure.getMessage());
    } else if (failure instanceof UncheckedIOException) {
      return "the disk could not be read";
    }
    return "the file is damaged, or holds something that this version cannot read";
  }

  public static void require(boolean condition, String detail) {
    if (!condition) {
      throw corrupt(detail);
    }
  }
}
