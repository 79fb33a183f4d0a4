package achromat.simulator.internal.scene;

import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.simulator.internal.camera.Dice;
import java.util.ArrayList;
import java.util.List;

/** Scenes that need no files: dead leaves, with strokes and text over them. */
final class DrawnScenes {
  private DrawnScenes() {}

  static List<Rgb> take(int count, Region region, Dice dice) {
    List<Rgb> scenes = new ArrayList<>();
    while (scenes.size() < count) {
      Sketch sketch = new Sketch(region, dice);
      double saturation = dice.between(0.1, 0.8);
      sketch.leaves(saturation).strokes(saturation).text(saturation);
      scenes.add(sketch.over(new Rgb(region, Transfer.SRGB)));
    }
    return scenes;
  }
}
