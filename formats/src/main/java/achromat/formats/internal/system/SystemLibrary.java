package achromat.formats.internal.system;

import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.io.Source;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A C library that the system may have, called through JNA. */
public final class SystemLibrary {
  private static final List<String> FOLDERS = List.of("/opt/homebrew/lib", "/usr/local/lib");

  private final String purpose;
  private final List<String> names;
  private final String debian;
  private final String elsewhere;

  /** JNA unloads a library that nothing holds, even while its own threads still run in it. */
  private @Nullable NativeLibrary loaded;

  /**
   * A library that is not loaded until it is needed.
   *
   * @param purpose the files that need it, for the message
   * @param names what it may be called, the best first
   * @param debian its Debian package
   * @param elsewhere its package in Homebrew and in vcpkg
   */
  public SystemLibrary(String purpose, List<String> names, String debian, String elsewhere) {
    this.purpose = purpose;
    this.names = names;
    this.debian = debian;
    this.elsewhere = elsewhere;
  }

  public synchronized NativeLibrary load() {
    if (loaded == null) {
      loaded = find();
    }
    return loaded;
  }

  private NativeLibrary find() {
    List<LinkageError> failures = new ArrayList<>();
    for (String name : names) {
      try {
        FOLDERS.forEach(folder -> NativeLibrary.addSearchPath(name, folder));
        return NativeLibrary.getInstance(name);
      } catch (LinkageError e) {
        failures.add(e);
      }
    }
    FormatException missing =
        new FormatException(
            "%s need %s: install it with 'sudo apt install %s' (Debian), 'brew install %s' (macOS) or 'vcpkg install %s' (Windows, with its bin folder on PATH)"
                .formatted(purpose, elsewhere, debian, elsewhere, elsewhere));
    failures.forEach(missing::addSuppressed);
    throw missing;
  }

  /** A file in native memory, where a library can read it whatever its name. */
  public static Memory copy(Source source) {
    Memory memory = new Memory(source.length());
    for (long at = 0; at < source.length(); at += 1 << 20) {
      byte[] piece = source.bytes(at, Math.min(1 << 20, source.length() - at));
      memory.write(at, piece, 0, piece.length);
    }
    return memory;
  }

  /** A size_t, which is as wide as a pointer. */
  public static Pointer size(long value) {
    return Pointer.createConstant(value);
  }
}
