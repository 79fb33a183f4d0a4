package achromat.simulator.internal.scene;

import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.formats.internal.Photos;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.raw.Development;
import achromat.simulator.internal.camera.Dice;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;

/** Random crops of picture files, in any of their eight orientations. */
final class FolderScenes implements Scenes {
  /** Files are picked at random, so the first ones to be read are as good to keep as any. */
  private static final long CACHE_BYTES = 256L << 20;

  /** A file is picked in proportion to its size, up to this. */
  private static final long FULL_WEIGHT_BYTES = 1L << 20;

  private final Path folder;
  private final List<Path> files;
  private final long[] weightsUpTo;
  private final Consumer<String> warnings;
  private final Map<Path, Pixels> cache = new ConcurrentHashMap<>();
  private final AtomicLong cached = new AtomicLong();
  private final Set<Path> broken = ConcurrentHashMap.newKeySet();

  FolderScenes(Path folder, List<Path> files, Consumer<String> warnings) {
    this.folder = folder;
    this.files = List.copyOf(files);
    this.warnings = warnings;
    weightsUpTo =
        files.stream()
            .mapToLong(file -> 1 + Math.min(FULL_WEIGHT_BYTES, file.toFile().length()))
            .toArray();
    Arrays.parallelPrefix(weightsUpTo, Long::sum);
  }

  @Override
  public List<Rgb> take(int count, Region region, Dice dice) {
    int found =
        Arrays.binarySearch(weightsUpTo, dice.generator().nextLong(weightsUpTo[files.size() - 1]));
    Pixels picture = firstReadable(Math.abs(found + 1));
    List<Rgb> scenes = new ArrayList<>();
    while (scenes.size() < count) {
      scenes.add(crop(picture, region, dice));
    }
    return scenes;
  }

  /** One bad file is no reason to lose hours of training. */
  private Pixels firstReadable(int start) {
    for (int i = 0; i < files.size(); i++) {
      Path file = files.get((start + i) % files.size());
      try {
        if (!broken.contains(file)) {
          return read(file);
        }
      } catch (FileException e) {
        if (broken.add(file)) {
          warnings.accept(e.getMessage() + "; passed over");
        }
      }
    }
    throw new UncheckedIOException(
        new FileException(folder, "too few of its pictures can be read"));
  }

  private Pixels read(Path file) throws FileException {
    Pixels picture = cache.get(file);
    if (picture == null) {
      Photo photo = Photos.read(file);
      picture = Development.of(photo, Workers.ONE).pixels();
      long bytes =
          (long) picture.width() * picture.height() * picture.channels() * picture.depth().bytes();
      if (cached.addAndGet(bytes) <= CACHE_BYTES) {
        cache.put(file, picture);
      }
    }
    return picture;
  }

  private static Rgb crop(Pixels picture, Region region, Dice dice) {
    boolean swap = dice.chance(0.5);
    boolean flipX = dice.chance(0.5);
    boolean flipY = dice.chance(0.5);
    int width = swap ? region.height() : region.width();
    int height = swap ? region.width() : region.height();
    int left = start(picture.width(), width, dice);
    int top = start(picture.height(), height, dice);
    Rgb source = picture.read(new Region(left, top, width, height), Transfer.SRGB);
    Plane[] planes = new Plane[3];
    for (int c = 0; c < 3; c++) {
      Plane plane = source.plane(c);
      planes[c] =
          Plane.of(
              region,
              (x, y) -> {
                int u = flipX ? region.right() - 1 - x : x - region.x();
                int v = flipY ? region.bottom() - 1 - y : y - region.y();
                return plane.get(left + (swap ? v : u), top + (swap ? u : v));
              });
    }
    return new Rgb(planes[0], planes[1], planes[2], Transfer.SRGB);
  }

  private static int start(int have, int wanted, Dice dice) {
    return have >= wanted ? dice.below(have - wanted + 1) : (have - wanted) / 2;
  }
}
