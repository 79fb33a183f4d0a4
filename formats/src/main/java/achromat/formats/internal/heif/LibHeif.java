package achromat.formats.internal.heif;

import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.io.Source;
import achromat.formats.internal.system.SystemLibrary;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.Structure;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Calls to libheif, and the objects that they made, which are released together. */
public final class LibHeif implements AutoCloseable {
  static final SystemLibrary LIBRARY =
      new SystemLibrary("HEIC and AVIF files", List.of("heif", "libheif"), "libheif1", "libheif");

  private static final int INVALID_INPUT = 2;
  private static final int DECODER_ERROR = 7;
  private static final int NO_PLUGIN = 11;
  private static final int UNSUPPORTED_CODEC = 3000;
  private static final int END_OF_DATA = 100;

  private final NativeLibrary library = LIBRARY.load();
  private final Deque<Runnable> releases = new ArrayDeque<>();

  /** A heif_error. JNA needs this to be public. */
  @Structure.FieldOrder({"code", "subcode", "message"})
  public static final class Status extends Structure implements Structure.ByValue {
    public int code;
    public int subcode;
    public @Nullable Pointer message;
  }

  /** A context that has read a file's boxes. */
  Pointer open(Source source) {
    Memory file = SystemLibrary.copy(source);
    releases.push(file::close);
    Pointer context = owned(pointer("context_alloc"), "context_free");
    check(
        "context_read_from_memory_without_copy",
        context,
        file,
        SystemLibrary.size(file.size()),
        Pointer.NULL);
    return context;
  }

  /** Has {@code object} released on closing. */
  Pointer owned(Pointer object, String release) {
    releases.push(() -> library.getFunction("heif_" + release).invokeVoid(new Object[] {object}));
    return object;
  }

  int integer(String name, Object... arguments) {
    return library.getFunction("heif_" + name).invokeInt(arguments);
  }

  Pointer pointer(String name, Object... arguments) {
    return library.getFunction("heif_" + name).invokePointer(arguments);
  }

  /** Calls a function that came with a later version; 0 if this one lacks it. */
  int optional(String name, Object... arguments) {
    try {
      return integer(name, arguments);
    } catch (UnsatisfiedLinkError e) {
      return 0;
    }
  }

  Status status(String name, Object... arguments) {
    return (Status) library.getFunction("heif_" + name).invoke(Status.class, arguments);
  }

  void check(String name, Object... arguments) {
    Status status = status(name, arguments);
    if (status.code == 0) {
      return;
    }
    String message = status.message == null ? "no detail" : status.message.getString(0).strip();
    throw failure(status.code, status.subcode, message, pointer("get_version").getString(0));
  }

  /** Puts one of libheif's errors in a user's words. */
  public static FormatException failure(int code, int subcode, String message, String version) {
    if (subcode == END_OF_DATA) {
      return FormatException.truncated();
    } else if (code == NO_PLUGIN || subcode == UNSUPPORTED_CODEC) {
      return new FormatException(
          "libheif "
              + version
              + " has no decoder for this file; on Debian, install libheif-plugin-libde265 for HEIC"
              + " or libheif-plugin-dav1d for AVIF");
    }
    String detail = " (" + message.replaceAll("\\s+", " ") + ")";
    // An old libheif also calls input invalid that only uses a newer part of the standard.
    return code == DECODER_ERROR
        ? FormatException.corrupt(message)
        : new FormatException(
            (code == INVALID_INPUT
                    ? "the file is damaged, or too new for libheif " + version
                    : "libheif " + version + " cannot decode it")
                + detail
                + "; a newer libheif may read it");
  }

  @Override
  public void close() {
    releases.forEach(Runnable::run);
  }
}
