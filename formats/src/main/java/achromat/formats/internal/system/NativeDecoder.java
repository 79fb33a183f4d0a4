package achromat.formats.internal.system;

import achromat.core.Pixels;
import achromat.core.internal.MemoryShortage;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.io.Source;
import achromat.formats.internal.photo.Photo;
import com.sun.jna.Pointer;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Runs a decoder that calls a C library in a Java process of its own, one for each file. Such a
 * library can crash on a bad file, and would take a whole batch with it. The file goes to the
 * process's input, and the photo comes back on its output.
 */
public final class NativeDecoder {
  private static final int PHOTO = 1;
  private static final int REFUSAL = 2;
  private static final int SHORTAGE = 3;
  private static final int UNRECOGNISED = 4;
  private static final int BUFFER = 1 << 16;

  /** A short start, and no word on the output or file on the disk, even of a crash. */
  private static final List<String> OPTIONS =
      List.of(
          "-XX:+IgnoreUnrecognizedVMOptions",
          "-XX:+UseSerialGC",
          "-XX:-UsePerfData",
          "-XX:+SuppressFatalErrorMessage",
          "-XX:-CreateCoredumpOnCrash",
          "-XX:+DisplayVMOutputToStderr",
          "-Xlog:disable",
          "--enable-native-access=ALL-UNNAMED");

  /** It has a public constructor with no parameters. */
  public interface Decoder {
    Photo decode(Source source);
  }

  private NativeDecoder() {}

  /** Where no process can be started, as under some class loaders, it decodes in this one. */
  public static Photo read(Class<? extends Decoder> decoder, Source source) {
    Optional<Process> started = start(decoder);
    if (started.isEmpty()) {
      return decode(decoder, source);
    }
    Process process = started.get();
    try (DataInputStream in =
        new DataInputStream(new BufferedInputStream(process.getInputStream(), BUFFER))) {
      try (OutputStream out = process.getOutputStream()) {
        source.copyTo(out);
      }
      return switch (in.readByte()) {
        case PHOTO -> PhotoStream.read(in);
        case SHORTAGE -> throw new MemoryShortage(in.readUTF(), in.readLong());
        case UNRECOGNISED -> throw FormatException.unrecognised(in.readUTF());
        default -> throw new FormatException(in.readUTF());
      };
    } catch (IOException e) {
      throw new FormatException(
          "the library that reads such files crashed on this one; it is damaged, or needs a newer LibRaw or libheif");
    } finally {
      process.destroyForcibly();
    }
  }

  private static Optional<Process> start(Class<? extends Decoder> decoder) {
    try {
      Set<String> path = new LinkedHashSet<>();
      for (Class<?> needed : List.of(decoder, NativeDecoder.class, Pixels.class, Pointer.class)) {
        CodeSource origin = needed.getProtectionDomain().getCodeSource();
        if (origin == null
            || origin.getLocation() == null
            || !origin.getLocation().getProtocol().equals("file")) {
          return Optional.empty();
        }
        path.add(Path.of(origin.getLocation().toURI()).toString());
      }
      List<String> command = new ArrayList<>();
      command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
      command.addAll(OPTIONS);
      command.add("-Xmx" + Math.min(Runtime.getRuntime().maxMemory(), 1L << 40));
      for (String name : System.getProperties().stringPropertyNames()) {
        if (name.equals("jna.library.path") || name.equals("jna.tmpdir")) {
          command.add("-D" + name + "=" + System.getProperty(name));
        }
      }
      command.addAll(
          List.of(
              "-cp",
              String.join(File.pathSeparator, path),
              NativeDecoder.class.getName(),
              decoder.getName()));
      ProcessBuilder builder =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
      builder
          .environment()
          .keySet()
          .removeAll(Set.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"));
      return Optional.of(builder.start());
    } catch (IOException | URISyntaxException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private static Photo decode(Class<? extends Decoder> decoder, Source source) {
    try {
      return decoder.getConstructor().newInstance().decode(source);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(decoder + " cannot be made", e);
    } catch (UnsatisfiedLinkError e) {
      throw new FormatException(
          "the installed LibRaw or libheif is too old; install a newer one ("
              + e.getMessage()
              + ")");
    }
  }

  /** The other process. Its one argument names the decoder. */
  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    try (DataOutputStream out =
        new DataOutputStream(
            new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), BUFFER))) {
      Photo photo;
      try {
        Source source = new Source(System.in.readAllBytes());
        photo = decode(Class.forName(arguments[0]).asSubclass(Decoder.class), source);
      } catch (MemoryShortage | OutOfMemoryError e) {
        MemoryShortage shortage =
            e instanceof MemoryShortage known ? known : MemoryShortage.exhausted();
        out.writeByte(SHORTAGE);
        out.writeUTF(shortage.problem());
        out.writeLong(shortage.bytes());
        return;
      } catch (RuntimeException e) {
        boolean foreign = e instanceof FormatException known && known.isUnrecognised();
        out.writeByte(foreign ? UNRECOGNISED : REFUSAL);
        out.writeUTF(FormatException.reason(e));
        return;
      }
      out.writeByte(PHOTO);
      PhotoStream.write(photo, out);
    }
  }
}
