package achromat.research.internal.command;

import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.eval.Metrics;
import achromat.eval.internal.metric.Channels;
import achromat.eval.internal.metric.FringeScores;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Every metric of a picture, by its key in tables and JSON. */
final class Scores {
  private Scores() {}

  static Map<String, Object> of(Pixels picture, Optional<Pixels> truth) {
    Map<String, Object> scores = new LinkedHashMap<>();
    FringeScores.Differences differences = FringeScores.differences(Channels.of(picture));
    scores.put("energy", Metrics.energy(picture));
    scores.put("vcd", (differences.vcdRed() + differences.vcdBlue()) / 2);
    scores.put("vcd_red", differences.vcdRed());
    scores.put("vcd_blue", differences.vcdBlue());
    scores.put("colour_line", Metrics.colourLine(picture));
    scores.put("difference", differences.score());
    if (truth.isPresent()) {
      scores.put("psnr", Metrics.psnr(picture, truth.get()));
      scores.put("chroma_psnr", Metrics.chromaPsnr(picture, truth.get()));
      scores.put("ssim", Metrics.ssim(picture, truth.get()));
    }
    return scores;
  }

  /** Reads a truth, or another tool's result, that belongs with {@code picture}. */
  static Pixels readPartner(Path file, Pixels picture, Path pictureFile) throws FileException {
    Pixels partner = Metrics.read(file);
    if (!partner.region().equals(picture.region())) {
      throw new FileException(
          file,
          "is "
              + Channels.of(partner).size()
              + ", and must be the same size as "
              + pictureFile
              + ", "
              + Channels.of(picture).size());
    }
    return partner;
  }
}
