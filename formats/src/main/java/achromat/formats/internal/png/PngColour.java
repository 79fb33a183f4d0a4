package achromat.formats.internal.png;

import achromat.formats.internal.colour.MatrixProfile;
import achromat.formats.internal.colour.Primaries;
import achromat.formats.internal.io.Bytes;
import achromat.formats.internal.metadata.Metadata;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** A PNG's gAMA and cHRM chunks, which other formats can only hold as an ICC profile. */
public final class PngColour {
  /** The chunks hold their numbers as multiples of this. */
  private static final double UNIT = 1e-5;

  private static final String NAME = "From a PNG's gAMA and cHRM";

  private PngColour() {}

  /** Whether the chunks name a colour space other than sRGB, and nothing outranks them. */
  public static boolean matters(Metadata metadata) {
    return metadata.has(Metadata.Kind.PNG_CHUNK)
        && !metadata.has(Metadata.Kind.ICC)
        && numbers(metadata, "sRGB").isEmpty()
        && numbers(metadata, "cICP").isEmpty()
        && (gamma(metadata) != MatrixProfile.SRGB_CURVE || !isSrgb(primaries(metadata)));
  }

  /** The same colour space as a profile; empty if the chunks' numbers make no sense. */
  public static byte[] profile(Metadata metadata, int channels) {
    double gamma = gamma(metadata);
    Primaries primaries = primaries(metadata);
    boolean sound =
        Arrays.stream(primaries.toXyz().values()).allMatch(value -> Math.abs(value) < 4);
    if (!sound || !(gamma == MatrixProfile.SRGB_CURVE || (gamma > 0.1 && gamma < 10))) {
      return new byte[0];
    }
    return channels == 1
        ? MatrixProfile.grey(NAME, gamma)
        : MatrixProfile.of(NAME, primaries, gamma);
  }

  /** Programs write a gamma of 2.2 for sRGB. */
  private static double gamma(Metadata metadata) {
    return numbers(metadata, "gAMA")
        .filter(values -> values.length == 1)
        .map(values -> 1 / values[0])
        .filter(gamma -> Math.abs(gamma - 2.2) > 0.04 || !isSrgb(primaries(metadata)))
        .orElse(MatrixProfile.SRGB_CURVE);
  }

  /** By the lists, since a record's own {@code equals} takes every run 10 ms to link. */
  private static boolean isSrgb(Primaries primaries) {
    return primaries.xy().equals(Primaries.SRGB.xy());
  }

  private static Primaries primaries(Metadata metadata) {
    return numbers(metadata, "cHRM")
        .filter(xy -> xy.length == 8)
        .filter(
            xy ->
                IntStream.range(0, 8)
                    .anyMatch(i -> Math.abs(xy[i] - Primaries.SRGB.xy().get(i)) > 0.002))
        .map(Primaries::of)
        .orElse(Primaries.SRGB);
  }

  private static Optional<double[]> numbers(Metadata metadata, String type) {
    return metadata.all(Metadata.Kind.PNG_CHUNK).stream()
        .filter(chunk -> Bytes.match(chunk, 0, type))
        .findFirst()
        .map(
            chunk ->
                IntStream.range(1, chunk.length / 4)
                    .mapToDouble(i -> UNIT * ByteBuffer.wrap(chunk).getInt(4 * i))
                    .toArray());
  }
}
