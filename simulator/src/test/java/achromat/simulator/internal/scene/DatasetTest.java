package achromat.simulator.internal.scene;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import achromat.core.Region;
import achromat.simulator.internal.camera.Dice;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatasetTest {
  @TempDir Path folder;

  private void picture(String name, int grey) throws IOException {
    BufferedImage image = new BufferedImage(20, 12, BufferedImage.TYPE_BYTE_GRAY);
    Arrays.fill(((DataBufferByte) image.getRaster().getDataBuffer()).getData(), (byte) grey);
    Path file = folder.resolve(name);
    Files.createDirectories(file.getParent());
    ImageIO.write(image, "png", file.toFile());
  }

  private static List<Integer> greys(Scenes scenes) {
    return IntStream.range(0, 60)
        .mapToObj(
            i ->
                Math.round(
                    255 * scenes.take(1, Region.of(32, 32), new Dice(i)).get(0).red().get(5, 5)))
        .distinct()
        .sorted()
        .toList();
  }

  @Test
  void aSceneAndItsSmallerCopiesStayOnOneSide() throws IOException {
    for (int scene = 1; scene <= 3; scene++) {
      picture("DIV2K_train_HR/000" + scene + ".png", scene);
      picture("DIV2K_train_LR_bicubic/X2/000" + scene + "x2.png", scene);
    }
    Files.writeString(folder.resolve("readme.txt"), "not a picture");
    Dataset data = Dataset.in(folder, warning -> {});
    assertThat(greys(data.training())).containsExactly(1, 3);
    assertThat(greys(data.validation())).containsExactly(2);
  }

  @Test
  void aBrokenFileIsNamedOnceAndPassedOver() throws IOException {
    for (int scene = 1; scene <= 3; scene++) {
      picture(scene + ".png", scene);
    }
    Path broken = folder.resolve("3.png");
    Files.write(broken, Arrays.copyOf(Files.readAllBytes(broken), 45));
    List<String> warnings = new ArrayList<>();
    assertThat(greys(Dataset.in(folder, warnings::add).training())).containsExactly(1);
    assertThat(warnings).singleElement().asString().startsWith(broken + ": ");
  }

  @Test
  void onePictureIsTooFew() throws IOException {
    picture("a.png", 1);
    assertThatThrownBy(() -> Dataset.in(folder, warning -> {}))
        .hasMessageContaining("needs at least two pictures");
  }
}
