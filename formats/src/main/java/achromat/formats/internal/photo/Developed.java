package achromat.formats.internal.photo;

import achromat.core.Pixels;
import achromat.core.Transfer;
import achromat.formats.internal.colour.Icc;
import achromat.formats.internal.metadata.Metadata;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A grey or RGB picture in its own colour space.
 *
 * @param alpha one linear channel of the same size; colours are not multiplied by it
 */
public record Developed(
    Pixels pixels,
    Optional<Pixels> alpha,
    Metadata metadata,
    Format defaultFormat,
    List<String> warnings)
    implements Photo {
  public Developed {
    if (alpha.isPresent()
        && (alpha.get().channels() != 1 || !alpha.get().region().equals(pixels.region()))) {
      throw new IllegalArgumentException("alpha is one channel of the picture's size");
    }
    warnings = List.copyOf(warnings);
  }

  /** An opaque picture without metadata. */
  public static Developed of(Pixels pixels) {
    return new Developed(pixels, Optional.empty(), Metadata.NONE, Format.PNG, List.of());
  }

  /** This photo with other pixels of the same size, at any depth. */
  public Developed withPixels(Pixels next) {
    if (next.width() != pixels.width() || next.height() != pixels.height()) {
      throw new IllegalArgumentException("the size of a photo cannot change");
    }
    return new Developed(next, alpha, metadata, defaultFormat, warnings);
  }

  @Override
  public Developed markedCorrected() {
    return new Developed(pixels, alpha, metadata.corrected(), defaultFormat, warnings);
  }

  /** These samples as a file's content. Its profile tells whether they are linear. */
  public Developed from(Metadata found, Format format, List<String> remarks) {
    boolean linear = found.get(Metadata.Kind.ICC).filter(Icc::isLinear).isPresent();
    Pixels labelled = linear ? relabel(pixels, Transfer.LINEAR) : pixels;
    List<String> all = new ArrayList<>(warnings);
    all.addAll(remarks);
    return new Developed(labelled, alpha, found, format, all);
  }

  /** The same samples, taken to be in {@code transfer}. */
  public static Pixels relabel(Pixels p, Transfer transfer) {
    return switch (p.depth()) {
      case BYTE -> Pixels.wrap(p.width(), p.height(), p.channels(), p.bytes(), transfer);
      case SHORT -> Pixels.wrap(p.width(), p.height(), p.channels(), p.shorts(), transfer);
      case FLOAT -> Pixels.wrap(p.width(), p.height(), p.channels(), p.floats(), transfer);
    };
  }
}
