package achromat.simulator.internal.scene;

import achromat.core.Region;
import achromat.core.Rgb;
import achromat.simulator.internal.camera.Dice;
import java.util.List;

/** A source of sharp scenes, for any number of threads. */
@FunctionalInterface
public interface Scenes {
  /** Encoded scenes over {@code region}. They come several at once, as opening a file is slow. */
  List<Rgb> take(int count, Region region, Dice dice);
}
