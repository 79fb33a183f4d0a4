package achromat.benchmarks.internal;

import achromat.core.Workers;
import achromat.formats.internal.Photos;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.WriteOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The files that are timed, each made in {@code scratch} from the lens bench when first wanted. */
record Pictures(Path bench, Path scratch) {
  static final int FOLDER_SIZE = 20;

  /** The bench's picture for timing. Its lens is good, so {@code auto} may skip the network. */
  Path plain(int megapixels) throws IOException, InterruptedException {
    Path file = scratch.resolve(megapixels + ".jpg");
    if (!Files.exists(file)) {
      Timing.of(scratch, "", List.of("/usr/bin/python3", bench.resolve("large"), file, megapixels));
    }
    return file;
  }

  /** The same with lateral colour, as a Bayer file. */
  Path dng(int megapixels) throws IOException, InterruptedException {
    Path file = scratch.resolve(megapixels + ".dng");
    if (!Files.exists(file)) {
      SimulatedDng.write(plain(megapixels), bench.resolve("input/market-raw.dng"), file);
    }
    return file;
  }

  /** That file developed with no correction: a JPEG that takes every stage. */
  Path fringed(int megapixels) throws IOException, InterruptedException {
    Path file = scratch.resolve(megapixels + "-fringed.jpg");
    if (!Files.exists(file)) {
      Photos.write(Photos.read(dng(megapixels)), file, WriteOptions.of(Format.JPEG), Workers.all());
    }
    return file;
  }

  /** One of the real photographs beside the bench. */
  Path real(String name) {
    return bench.resolve("../photos/real").resolve(name);
  }

  /** A 24 MP JPEG in which nothing is flat enough to be skipped. */
  Path dense() throws IOException, InterruptedException {
    Path file = scratch.resolve("dense.jpg");
    Timing.of(
        scratch,
        "",
        List.of("convert", real("facade.jpg"), "-resize", "6000x4000!", "-quality", 95, file));
    return file;
  }

  /** A folder of copies of a JPEG. */
  Path folder(Path jpeg) throws IOException {
    Path folder = Files.createDirectories(scratch.resolve(jpeg.getFileName() + ".copies"));
    for (int i = 0; i < FOLDER_SIZE; i++) {
      Files.write(folder.resolve(i + ".jpg"), Files.readAllBytes(jpeg));
    }
    return folder;
  }
}
