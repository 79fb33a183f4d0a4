package achromat.fringenet.internal;

import achromat.core.FileException;
import achromat.fringenet.internal.Layer.Clamp;
import achromat.fringenet.internal.Layer.Conv;
import achromat.fringenet.internal.Layer.Input;
import achromat.fringenet.internal.Layer.Repeat;
import achromat.fringenet.internal.Layer.Resize;
import achromat.fringenet.internal.Layer.Scale;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The weights file: a network's recipe, layers and values. docs/training.md gives the layout. */
public final class ModelFile {
  private static final Envelope ENVELOPE = new Envelope("model", 2);

  /** Far more than any model takes, so that a wrong file is not read whole. */
  private static final int MAX_BYTES = 1 << 28;

  private ModelFile() {}

  public static Network read(Path file) throws FileException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(MAX_BYTES);
    } catch (IOException e) {
      throw FileException.of(file, e);
    }
    return read(bytes, file.toString());
  }

  public static Network read(byte[] bytes, String name) throws FileException {
    return ENVELOPE.open(bytes, name, ModelFile::readNetwork).readFrom(bytes);
  }

  public static byte[] bytes(Network network) {
    return ENVELOPE.seal(out -> writeNetwork(out, network));
  }

  /** Writes the content alone, for a file that holds more. */
  public static void writeNetwork(DataOutputStream out, Network network) throws IOException {
    out.writeUTF(network.recipe());
    out.writeInt(network.graph().layers().size());
    for (Layer layer : network.graph().layers()) {
      if (layer instanceof Input input) {
        write(out, "input", input.planes(), input.scale(), input.fold());
      } else if (layer instanceof Repeat repeat) {
        write(out, "repeat", repeat.from(), repeat.skip());
      } else if (layer instanceof Scale scale) {
        write(out, "scale", scale.from(), scale.gains());
      } else if (layer instanceof Clamp clamp) {
        write(out, "clamp", clamp.from());
      } else if (layer instanceof Conv conv) {
        write(out, "conv", conv.from(), conv.channels(), conv.kernel());
        out.writeUTF(conv.resize().name());
        out.writeBoolean(conv.batchNorm());
        out.writeInt(conv.skip());
        out.writeBoolean(conv.relu());
      }
    }
    Envelope.writeFloats(out, network.values());
  }

  private static void write(DataOutputStream out, String kind, int... fields) throws IOException {
    out.writeUTF(kind);
    for (int field : fields) {
      out.writeInt(field);
    }
  }

  /** Reads what {@link #writeNetwork} wrote. */
  public static Network readNetwork(DataInputStream in) throws IOException {
    String recipe = in.readUTF();
    if (!recipe.matches("[a-z0-9-]{1,32}")) {
      throw new IllegalArgumentException("it names no recipe");
    }
    List<Layer> layers = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      layers.add(
          switch (in.readUTF()) {
            case "input" -> new Input(in.readInt(), in.readInt(), in.readInt());
            case "repeat" -> new Repeat(in.readInt(), in.readInt());
            case "scale" -> new Scale(in.readInt(), in.readInt());
            case "clamp" -> new Clamp(in.readInt());
            case "conv" ->
                new Conv(
                    in.readInt(),
                    in.readInt(),
                    in.readInt(),
                    resize(in.readUTF()),
                    in.readBoolean(),
                    in.readInt(),
                    in.readBoolean());
            default -> throw new IllegalArgumentException("a layer is of no known kind");
          });
    }
    return new Network(recipe, new Graph(layers), Envelope.readFloats(in));
  }

  private static Resize resize(String name) {
    for (Resize resize : Resize.values()) {
      if (resize.name().equals(name)) {
        return resize;
      }
    }
    throw new IllegalArgumentException("a layer has no known stride");
  }
}
