package achromat.simulator.internal.camera;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import achromat.core.FileException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads an array of floats from a NumPy file. ND4J's reader is native code, which ends the process
 * on a damaged file.
 */
final class NpyFile {
  private static final Pattern TYPE = Pattern.compile("'descr': *'([<>])f([48])'");
  private static final Pattern SHAPE = Pattern.compile("'shape': *\\(((?: *\\d{1,9} *,?){0,8})\\)");

  final int[] shape;
  private final ByteBuffer data;
  private final int size;
  private final boolean columnsFirst;

  NpyFile(Path file) throws FileException {
    try (FileChannel channel = FileChannel.open(file)) {
      if (channel.size() > Integer.MAX_VALUE) {
        throw new FileException(file, "is over 2 GB");
      }
      data =
          channel
              .map(FileChannel.MapMode.READ_ONLY, 0, channel.size())
              .order(ByteOrder.LITTLE_ENDIAN);
    } catch (IOException e) {
      throw FileException.of(file, e);
    }
    if (data.capacity() < 12 || !text(0, 6).equals("\223NUMPY")) {
      throw new FileException(file, "is not a .npy file");
    }
    int start = data.get(6) == 1 ? 10 : 12;
    int length = start == 10 ? data.getChar(8) : data.getInt(8);
    String header = length < 0 || length > data.capacity() - start ? "" : text(start, length);
    Matcher type = TYPE.matcher(header);
    Matcher sides = SHAPE.matcher(header);
    if (!type.find() || !sides.find()) {
      throw new FileException(file, "must hold an array of float32 or float64");
    }
    shape =
        Pattern.compile("\\d+")
            .matcher(sides.group(1))
            .results()
            .mapToInt(side -> Integer.parseInt(side.group()))
            .toArray();
    size = Integer.parseInt(type.group(2));
    columnsFirst = header.matches("(?s).*'fortran_order': *True.*");
    data.position(start + length)
        .order(type.group(1).equals("<") ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    if (Arrays.stream(shape).asDoubleStream().reduce(size, (a, b) -> a * b) > data.remaining()) {
      throw new FileException(file, "the file is truncated");
    }
  }

  private String text(int at, int length) {
    return ISO_8859_1.decode(data.slice(at, length)).toString();
  }

  /** The value at one index for each axis. */
  double at(int... index) {
    int place = 0;
    for (int k = 0; k < shape.length; k++) {
      int axis = columnsFirst ? shape.length - 1 - k : k;
      place = place * shape[axis] + index[axis];
    }
    return size == 4
        ? data.getFloat(data.position() + 4 * place)
        : data.getDouble(data.position() + 8 * place);
  }
}
