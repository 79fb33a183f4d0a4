package achromat.pipeline;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a method learned of a picture. */
public final class Findings {
  /** For a method that measures nothing. */
  public static final Findings NONE = new Findings("", null, Map.of());

  private final String summary;
  private final @Nullable LensEstimate lens;
  private final Map<String, Double> figures;

  private Findings(String summary, @Nullable LensEstimate lens, Map<String, Double> figures) {
    this.figures = figures;
    this.summary = summary;
    this.lens = lens;
  }

  /** Findings in words alone. */
  public static Findings of(String summary) {
    return new Findings(summary, null, Map.of());
  }

  /** Findings with the estimate behind them. */
  public static Findings of(String summary, LensEstimate lens) {
    return new Findings(summary, lens, Map.of());
  }

  /** Findings with {@link #figures} too. */
  public static Findings of(String summary, LensEstimate lens, Map<String, Double> figures) {
    return new Findings(summary, lens, Collections.unmodifiableMap(new LinkedHashMap<>(figures)));
  }

  /** A phrase for people, such as "lateral colour 2.8 px, mild blur"; it may be empty. */
  public String summary() {
    return summary;
  }

  /** The whole-frame estimate, from a method that makes one. */
  public Optional<LensEstimate> lens() {
    return Optional.ofNullable(lens);
  }

  /** What was measured and how far it was corrected, by the names that {@code --json} gives. */
  public Map<String, Double> figures() {
    return figures;
  }

  @Override
  public String toString() {
    return summary;
  }
}
