package achromat.formats.internal;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.Structure;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Calls to libheif, and the objects that they made, which are released together. */
final class LibHeif implements AutoCloseable {
  static final SystemLibrary LIBRARY =
      new SystemLibrary("HEIC and AVIF files", List.of("heif", "libheif"), "libheif1", "libheif");

  private static final int UNSUPPORTED_FEATURE = 4;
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
    if (status.subcode == END_OF_DATA) {
      throw FormatException.truncated();
    } else if (status.code == UNSUPPORTED_FEATURE) {
      throw new FormatException(
          "this libheif cannot decode it (" + message.replaceAll("\\s+", " ") + ")");
    }
    throw FormatException.corrupt(message);
  }

  @Override
  public void close() {
    releases.forEach(Runnable::run);
  }
}
