package achromat.fringenet.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import achromat.core.FileException;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.fringenet.internal.Layer.Conv;
import achromat.fringenet.internal.Layer.Input;
import achromat.fringenet.internal.Layer.Repeat;
import achromat.fringenet.internal.Layer.Resize;
import achromat.fringenet.internal.jvm.JvmInference;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;

class ModelFileTest {
  private static final Graph GRAPH =
      new Graph(
          List.of(
              new Input(2, 1, 1),
              Conv.of(0, 3, 3, Resize.SAME).withBatchNorm().withRelu(),
              Conv.of(1, 3, 2, Resize.HALVE),
              new Repeat(2, 1),
              new Layer.Clamp(2),
              new Layer.Scale(3, 4),
              Conv.of(5, 1, 1, Resize.SAME)));
  private static final Network NETWORK = Network.random("test", GRAPH, 1, new Random(1));

  private static byte[] withChecksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, bytes.length - 4);
    return ByteBuffer.wrap(bytes).putInt(bytes.length - 4, (int) crc.getValue()).array();
  }

  @Test
  void aNetworkComesBackWhole() throws FileException {
    Network read = ModelFile.read(ModelFile.bytes(NETWORK), "m");
    assertThat(read.recipe()).isEqualTo("test");
    assertThat(read.graph().layers()).isEqualTo(GRAPH.layers());
    assertThat(read.values()).isEqualTo(NETWORK.values());
  }

  /** Version 1 as docs/training.md lays it out. This must pass in every later release. */
  @Test
  void versionOneOpensAndComputes() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(bytes);
    out.writeBytes("achromat model\n\0\0\0\1\0\5paper\0\0\0\2");
    out.writeBytes("\0\5input\0\0\0\2\0\0\0\1\0\0\0\1");
    out.writeBytes("\0\4conv\0\0\0\0\0\0\0\1\0\0\0\1\0\4SAME\0\377\377\377\377\0\0\0\0\3");
    for (float value : new float[] {2, -1, 0.5f, 0}) {
      out.writeFloat(value);
    }
    Network network = ModelFile.read(withChecksum(bytes.toByteArray()), "m");
    Plane result = new Plane(1, 1);
    new JvmInference(network)
        .run(
            result.region(),
            List.of(List.of(new Plane(1, 1).fill(3), new Plane(1, 1).fill(4))),
            List.of(result));
    assertThat(result.get(0, 0)).isEqualTo(2 * 3 - 4 + 0.5f);
  }

  /** Commit c9f9f42 wrote this file. */
  @Test
  void aStoredVersionOneModelOpensWhole() throws Exception {
    Path file = Path.of(getClass().getResource("paper-version-1.model").toURI());
    Network network = ModelFile.read(file);
    assertThat(network.recipe()).isEqualTo("paper");
    assertThat(network.graph().layers().get(1))
        .isEqualTo(Conv.of(0, 4, 3, Resize.SAME).withBatchNorm().withRelu());
    // The values are the last thing before the checksum.
    float[] stored = new float[network.values().length];
    byte[] bytes = Files.readAllBytes(file);
    ByteBuffer.wrap(bytes)
        .position(bytes.length - 4 - 4 * stored.length)
        .asFloatBuffer()
        .get(stored);
    assertThat(network.values()).hasSize(4 * (18 + 4) + 4 * (36 + 1) + 5).isEqualTo(stored);
  }

  @Test
  void damageIsNamed() {
    byte[] bytes = ModelFile.bytes(NETWORK);
    assertThatThrownBy(() -> ModelFile.read(new byte[0], "m")).hasMessage("m: the file is empty");
    assertThatThrownBy(() -> ModelFile.read(new byte[99], "m"))
        .hasMessage("m: not an achromat model");
    assertThatThrownBy(() -> ModelFile.read(Arrays.copyOf(bytes, 300), "m"))
        .hasMessage("m: the model is damaged: its checksum does not match");
    bytes[18] = 3;
    assertThatThrownBy(() -> ModelFile.read(withChecksum(bytes), "m"))
        .hasMessageContaining("model format 3 needs a newer achromat");
  }

  /** The checksum is put right after each mutation, so that the parser itself is reached. */
  @Test
  void mutationsGiveANetworkThatRunsOrOurOwnError() {
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 3000; i++) {
      byte[] bytes = ModelFile.bytes(NETWORK);
      for (int k = random.nextInt(3); k >= 0; k--) {
        bytes[15 + random.nextInt(185)] =
            (byte) (random.nextBoolean() ? random.nextInt(5) : random.nextInt());
      }
      try {
        Network network = ModelFile.read(withChecksum(bytes), "m");
        assertThat(Tiled.run(new JvmInference(network), Region.of(32, 32))).isNotEmpty();
      } catch (FileException e) {
        assertThat(e.getMessage()).startsWith("m: ").hasLineCount(1);
        refused++;
      }
    }
    assertThat(refused).isBetween(1000, 2999);
  }
}
