package achromat.fringenet.internal;

import achromat.core.FileException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32;

/**
 * What models and checkpoints share: a line that names the kind of file, a version, the content,
 * and a CRC-32 of all that. Numbers are big-endian.
 *
 * @param kind such as "model"
 * @param version the one that is written, and the newest that is read
 */
public record Envelope(String kind, int version) {
  private static final int MAX_BYTES = 1 << 28;

  /** Writes a file's content. */
  @FunctionalInterface
  public interface Writer {
    void write(DataOutputStream out) throws IOException;
  }

  /** Reads a file's content. It throws IllegalArgumentException at what makes no sense. */
  @FunctionalInterface
  public interface Reader<T> {
    T read(DataInputStream in) throws IOException;
  }

  private byte[] magic() {
    return ("achromat " + kind + "\n").getBytes(StandardCharsets.US_ASCII);
  }

  /** A whole file. */
  public byte[] seal(Writer content) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.write(magic());
      out.writeInt(version);
      content.write(out);
      out.writeInt(checksum(bytes.toByteArray(), bytes.size()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Checks a file and reads its content. */
  public <T> T open(Path file, Reader<T> content) throws FileException {
    try (InputStream in = Files.newInputStream(file)) {
      return open(in.readNBytes(MAX_BYTES), file.toString(), content);
    } catch (IOException e) {
      throw FileException.of(file, e);
    }
  }

  /** Checks a file's bytes and reads its content. */
  public <T> T open(byte[] bytes, String name, Reader<T> content) throws FileException {
    byte[] magic = magic();
    if (!Arrays.equals(magic, Arrays.copyOf(bytes, magic.length))) {
      throw new FileException(
          name, bytes.length == 0 ? "the file is empty" : "not an achromat " + kind, null);
    }
    int start = magic.length + Integer.BYTES;
    int end = bytes.length - Integer.BYTES;
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    String damaged = "the " + kind + " is damaged: ";
    if (end < start || buffer.getInt(end) != checksum(bytes, end)) {
      throw new FileException(name, damaged + "its checksum does not match", null);
    }
    int found = buffer.getInt(magic.length);
    if (found < 1 || found > version) {
      throw new FileException(
          name,
          kind + " format " + found + " needs a newer achromat; this one reads up to " + version,
          null);
    }
    try {
      return content.read(new DataInputStream(new ByteArrayInputStream(bytes, start, end - start)));
    } catch (IllegalArgumentException e) {
      throw new FileException(name, damaged + e.getMessage(), e);
    } catch (IOException e) {
      throw new FileException(name, damaged + "its content is cut short", e);
    }
  }

  /** Writes an array after its length. */
  public static void writeFloats(DataOutputStream out, float[] values) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(values.length * Float.BYTES);
    buffer.asFloatBuffer().put(values);
    out.writeInt(values.length);
    out.write(buffer.array());
  }

  /** Reads what {@link #writeFloats} wrote. */
  public static float[] readFloats(DataInputStream in) throws IOException {
    int count = in.readInt();
    if (count < 0 || count > in.available() / Float.BYTES) {
      throw new IllegalArgumentException("an array is longer than the file");
    }
    float[] values = new float[count];
    byte[] bytes = new byte[count * Float.BYTES];
    in.readFully(bytes);
    ByteBuffer.wrap(bytes).asFloatBuffer().get(values);
    for (float value : values) {
      if (!Float.isFinite(value)) {
        throw new IllegalArgumentException("a value is not finite");
      }
    }
    return values;
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
