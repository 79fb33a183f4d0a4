package achromat.formats.internal.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import achromat.core.Bayer;
import achromat.core.Depth;
import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Transfer;
import achromat.formats.internal.colour.CameraColour;
import achromat.formats.internal.colour.ColourMatrix;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.raw.BelowBlack;
import achromat.formats.internal.raw.LinearRaw;
import achromat.formats.internal.raw.Raw;
import achromat.formats.internal.raw.RawPhoto;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Carries a photo from one process to another of the same version. It is never stored. */
final class PhotoStream {
  private static final int DEVELOPED = 0;
  private static final int BAYER = 1;
  private static final int LINEAR = 2;

  /** Samples that are sent at once. */
  private static final int PIECE = 1 << 15;

  private PhotoStream() {}

  static void write(Photo photo, DataOutputStream out) throws IOException {
    for (Metadata.Kind kind : Metadata.Kind.values()) {
      write(photo.metadata().all(kind), out);
    }
    write(photo.warnings().stream().map(text -> text.getBytes(UTF_8)).toList(), out);
    if (photo instanceof Developed developed) {
      out.writeByte(DEVELOPED);
      out.writeUTF(developed.defaultFormat().name());
      write(Optional.of(developed.pixels()), out);
      write(developed.alpha(), out);
      return;
    }
    CameraColour colour = ((RawPhoto) photo).colour();
    out.writeByte(photo instanceof Raw ? BAYER : LINEAR);
    for (double value : colour.neutral()) {
      out.writeDouble(value);
    }
    for (double value : colour.fromXyz().values()) {
      out.writeDouble(value);
    }
    if (photo instanceof Raw raw) {
      write(Optional.of(raw.mosaic().samples()), out);
      out.writeUTF(raw.mosaic().pattern().name());
      write(raw.belowBlack().depths(), out);
      out.writeInt(raw.belowBlack().deepest());
    } else if (photo instanceof LinearRaw raw) {
      write(Optional.of(raw.samples()), out);
      out.writeInt(raw.black());
    }
  }

  static Photo read(DataInputStream in) throws IOException {
    Metadata metadata = Metadata.NONE;
    for (Metadata.Kind kind : Metadata.Kind.values()) {
      metadata = metadata.with(kind, blocks(in));
    }
    List<String> warnings = blocks(in).stream().map(text -> new String(text, UTF_8)).toList();
    int kind = in.readByte();
    if (kind == DEVELOPED) {
      Format format = Format.valueOf(in.readUTF());
      return new Developed(pixels(in).orElseThrow(), pixels(in), metadata, format, warnings);
    }
    List<Double> neutral = List.of(in.readDouble(), in.readDouble(), in.readDouble());
    double[] matrix = new double[9];
    for (int i = 0; i < matrix.length; i++) {
      matrix[i] = in.readDouble();
    }
    CameraColour colour = new CameraColour(neutral, ColourMatrix.of(matrix));
    Pixels samples = pixels(in).orElseThrow();
    if (kind == LINEAR) {
      return new LinearRaw(samples, in.readInt(), colour, metadata, warnings);
    }
    Mosaic mosaic = new Mosaic(samples, Bayer.valueOf(in.readUTF()));
    return new Raw(mosaic, new BelowBlack(pixels(in), in.readInt()), colour, metadata, warnings);
  }

  private static void write(List<byte[]> blocks, DataOutputStream out) throws IOException {
    out.writeInt(blocks.size());
    for (byte[] block : blocks) {
      out.writeInt(block.length);
      out.write(block);
    }
  }

  private static List<byte[]> blocks(DataInputStream in) throws IOException {
    List<byte[]> blocks = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      blocks.add(in.readNBytes(in.readInt()));
    }
    return blocks;
  }

  /** The C libraries give 8 or 16 bits a sample. */
  private static void write(Optional<Pixels> picture, DataOutputStream out) throws IOException {
    out.writeBoolean(picture.isPresent());
    if (picture.isEmpty()) {
      return;
    }
    Pixels pixels = picture.get();
    out.writeInt(pixels.width());
    out.writeInt(pixels.height());
    out.writeInt(pixels.channels());
    out.writeUTF(pixels.depth().name());
    out.writeUTF(pixels.transfer().name());
    if (pixels.depth() == Depth.BYTE) {
      out.write(pixels.bytes());
      return;
    }
    ByteBuffer piece = ByteBuffer.allocate(2 * PIECE).order(ByteOrder.nativeOrder());
    for (int at = 0, count;
        (count = Math.min(PIECE, pixels.shorts().length - at)) > 0;
        at += count) {
      piece.asShortBuffer().put(pixels.shorts(), at, count);
      out.write(piece.array(), 0, 2 * count);
    }
  }

  private static Optional<Pixels> pixels(DataInputStream in) throws IOException {
    if (!in.readBoolean()) {
      return Optional.empty();
    }
    Pixels pixels =
        Pixels.allocate(
            in.readInt(),
            in.readInt(),
            in.readInt(),
            Depth.valueOf(in.readUTF()),
            Transfer.valueOf(in.readUTF()));
    if (pixels.depth() == Depth.BYTE) {
      in.readFully(pixels.bytes());
      return Optional.of(pixels);
    }
    ByteBuffer piece = ByteBuffer.allocate(2 * PIECE).order(ByteOrder.nativeOrder());
    for (int at = 0, count;
        (count = Math.min(PIECE, pixels.shorts().length - at)) > 0;
        at += count) {
      in.readFully(piece.array(), 0, 2 * count);
      piece.asShortBuffer().get(pixels.shorts(), at, count);
    }
    return Optional.of(pixels);
  }
}
