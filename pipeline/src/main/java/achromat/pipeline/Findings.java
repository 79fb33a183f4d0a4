package achromat.pipeline;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a method learned of a picture. */
public final class Findings {
  /** For a method that measures nothing. */
  public static final Findings NONE = new Findings("", null);

  private final String summary;
  private final @Nullable LensEstimate lens;

  private Findings(String summary, @Nullable LensEstimate lens) {
    this.summary = summary;
    this.lens = lens;
  }

  /** Findings in words alone. */
  public static Findings of(String summary) {
    return new Findings(summary, null);
  }

  /** Findings with the estimate behind them. */
  public static Findings of(String summary, LensEstimate lens) {
    return new Findings(summary, lens);
  }

  /** A phrase for people, such as "lateral colour 2.8 px, mild blur"; it may be empty. */
  public String summary() {
    return summary;
  }

  /** The whole-frame estimate, from a method that makes one. */
  public Optional<LensEstimate> lens() {
    return Optional.ofNullable(lens);
  }

  @Override
  public String toString() {
    return summary;
  }
}
