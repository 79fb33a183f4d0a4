package achromat.formats.internal;

import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.List;

/**
 * A C library that the system may have, called through JNA.
 *
 * @param purpose the files that need it, for the message
 * @param names what it may be called, the best first
 * @param debian its Debian package
 * @param elsewhere its package in Homebrew and in vcpkg
 */
record SystemLibrary(String purpose, List<String> names, String debian, String elsewhere) {
  private static final List<String> FOLDERS = List.of("/opt/homebrew/lib", "/usr/local/lib");

  /** The library, which JNA loads once. */
  NativeLibrary load() {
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
  static Memory copy(Source source) {
    Memory memory = new Memory(source.length());
    for (long at = 0; at < source.length(); at += 1 << 20) {
      byte[] piece = source.bytes(at, Math.min(1 << 20, source.length() - at));
      memory.write(at, piece, 0, piece.length);
    }
    return memory;
  }

  /** A size_t, which is as wide as a pointer. */
  static Pointer size(long value) {
    return Pointer.createConstant(value);
  }
}
