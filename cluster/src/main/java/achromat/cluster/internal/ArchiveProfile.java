package achromat.cluster.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import achromat.cluster.internal.Listing.Entry;
import achromat.core.FileException;
import achromat.pipeline.internal.profile.Calibration;
import achromat.pipeline.internal.profile.LensProfile;
import achromat.pipeline.internal.profile.ProfileFile;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/**
 * Pools a profile over a whole archive. Pooling needs a setup's estimates in one place, so a setup
 * with more than one task can hold is pooled in batches, and the batches' results are then pooled.
 */
final class ArchiveProfile {
  static final String NAME = "lens-profile.json";
  static final int PICTURES_A_POOL = 2000;

  /** The estimate of the picture at {@code place} in the listing, as a profile's text. */
  private record Sample(String setup, int place, String profile) implements Serializable {}

  private record Picture(int place, Entry entry) implements Serializable {}

  private ArchiveProfile() {}

  /** Empty if no picture has edges enough. */
  static Optional<LensProfile> pool(
      JavaSparkContext spark, Broadcast<ExecutorState> executor, List<Entry> entries, int most)
      throws FileException {
    List<Picture> pictures =
        IntStream.range(0, entries.size()).mapToObj(i -> new Picture(i, entries.get(i))).toList();
    List<List<Picture>> batches = Batches.of(pictures, picture -> picture.entry().bytes());
    JavaRDD<Sample> samples =
        spark
            .parallelize(batches, batches.size())
            .flatMap(List::iterator)
            .flatMap(picture -> measure(executor.value(), picture).stream().iterator())
            .persist(StorageLevel.DISK_ONLY());
    Map<String, Long> counts =
        Tasks.guarded(() -> Map.copyOf(samples.map(Sample::setup).countByValue()));
    JavaPairRDD<String, String> pools =
        samples
            .groupBy(
                sample -> {
                  long parts = 1 + (counts.getOrDefault(sample.setup(), 1L) - 1) / most;
                  // Not in turn: cameras that fire in turn would each fill one batch.
                  return sample.setup() + new SplittableRandom(sample.place()).nextLong(parts);
                },
                1 + entries.size() / most)
            .mapValues(ArchiveProfile::poolBatch);
    List<Calibration> all = new ArrayList<>();
    for (String text : Tasks.guarded(() -> new TreeMap<>(pools.collectAsMap())).values()) {
      all.addAll(read(text));
    }
    samples.unpersist(false);
    return all.isEmpty() ? Optional.empty() : Optional.of(LensProfile.of(all));
  }

  private static Optional<Sample> measure(ExecutorState executor, Picture picture) {
    Attempt attempt = Attempt.current();
    try {
      Calibration seen =
          executor.with(
              new Path(picture.entry().url()),
              attempt,
              original -> Calibration.measure(original.read(attempt.workers()), attempt.workers()));
      String text = text(new LensProfile(List.of(seen)));
      // A wild estimate that no profile can hold must not fail the pool.
      return read(text).get(0).informative()
          ? Optional.of(new Sample(seen.setup().toString(), picture.place(), text))
          : Optional.empty();
    } catch (FileException reportedWhenItIsCorrected) {
      return Optional.empty();
    }
  }

  private static String poolBatch(Iterable<Sample> batch) throws FileException {
    List<Sample> samples = new ArrayList<>();
    batch.forEach(samples::add);
    samples.sort(Comparator.comparingInt(Sample::place));
    List<Calibration> all = new ArrayList<>();
    for (Sample sample : samples) {
      all.addAll(read(sample.profile()));
    }
    return text(LensProfile.of(all));
  }

  private static String text(LensProfile profile) {
    return new String(ProfileFile.bytes(profile), UTF_8);
  }

  private static List<Calibration> read(String text) throws FileException {
    return ProfileFile.read(text.getBytes(UTF_8), NAME).calibrations();
  }
}
