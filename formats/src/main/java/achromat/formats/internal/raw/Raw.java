package achromat.formats.internal.raw;

import achromat.core.Mosaic;
import achromat.core.Region;
import achromat.formats.internal.colour.CameraColour;
import achromat.formats.internal.metadata.Metadata;
import java.util.List;

/**
 * A Bayer sensor's samples, with what it takes to give them colour.
 *
 * @param belowBlack the noise that the mosaic, which starts at black, cannot hold
 */
public record Raw(
    Mosaic mosaic,
    BelowBlack belowBlack,
    CameraColour colour,
    Metadata metadata,
    List<String> warnings)
    implements RawPhoto {
  public Raw {
    warnings = List.copyOf(warnings);
  }

  /** A photo with no sample below black. */
  public Raw(Mosaic mosaic, CameraColour colour, Metadata metadata, List<String> warnings) {
    this(mosaic, BelowBlack.NONE, colour, metadata, warnings);
  }

  @Override
  public Region frame() {
    return mosaic.samples().region();
  }

  @Override
  public CameraTiles tiles() {
    return new MosaicTiles(mosaic, belowBlack, colour, DngFields.gainMaps(metadata));
  }

  @Override
  public float noiseBelowBlack() {
    return belowBlack.deepest() / 65535f;
  }

  @Override
  public Raw markedCorrected() {
    return with(metadata.corrected());
  }

  @Override
  public Raw alignedBy(double red, double blue) {
    return with(DngFields.withLessColourWarp(metadata, red, blue));
  }

  public Raw with(Metadata next) {
    return new Raw(mosaic, belowBlack, colour, next, warnings);
  }

  /** This photo with other samples of the same size and pattern, and none below black. */
  public Raw withMosaic(Mosaic next) {
    if (!next.samples().region().equals(frame()) || next.pattern() != mosaic.pattern()) {
      throw new IllegalArgumentException("the size and pattern of a mosaic cannot change");
    }
    return new Raw(next, colour, metadata, warnings);
  }

  /** The mosaic with black raised just so far that it holds the noise below black too. */
  public Mosaic raised() {
    return new Mosaic(belowBlack.raise(mosaic.samples()), mosaic.pattern());
  }

  /** This photo with a changed copy of {@link #raised}. */
  public Raw withRaised(Mosaic next) {
    Raw plain = withMosaic(next);
    if (belowBlack.deepest() == 0) {
      return plain;
    }
    Sites sites = Sites.lowered(next.samples(), belowBlack.raisedBlack());
    return new Raw(sites.mosaic(next.pattern()), sites.belowBlack(), colour, metadata, warnings);
  }
}
