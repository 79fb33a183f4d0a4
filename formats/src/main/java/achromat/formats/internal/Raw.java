package achromat.formats.internal;

import achromat.core.Mosaic;
import achromat.core.Pixels;
import achromat.core.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A Bayer sensor's samples, with what it takes to give them colour. */
public record Raw(Mosaic mosaic, CameraColour colour, Metadata metadata, List<String> warnings)
    implements Photo {
  public Raw {
    warnings = List.copyOf(warnings);
  }

  @Override
  public Format defaultFormat() {
    return Format.TIFF;
  }

  @Override
  public Raw markedCorrected() {
    return new Raw(mosaic, colour, metadata.corrected(), warnings);
  }

  /** This photo with aligned samples of the same size and pattern. */
  public Raw withMosaic(Mosaic next) {
    if (!next.samples().region().equals(mosaic.samples().region())
        || next.pattern() != mosaic.pattern()) {
      throw new IllegalArgumentException("the size and pattern of a mosaic cannot change");
    }
    return new Raw(next, colour, DngFields.withoutColourWarp(metadata), warnings);
  }

  /** The picture in 16-bit sRGB, white-balanced as shot, with no other tone curve. */
  public Developed develop(Workers workers) {
    Pixels pixels = Development.of(mosaic, colour, workers);
    List<String> remarks = new ArrayList<>(warnings);
    if (DngFields.hasOpcodes(metadata)) {
      remarks.add("the DNG's own shading and distortion corrections were not applied");
    }
    return new Developed(
        pixels, Optional.empty(), RawMetadata.developed(metadata), Format.TIFF, remarks);
  }
}
