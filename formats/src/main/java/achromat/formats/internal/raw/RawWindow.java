package achromat.formats.internal.raw;

import achromat.core.Region;
import achromat.core.Rgb;
import achromat.formats.internal.colour.CameraColour;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.photo.Photo;
import java.util.List;
import java.util.Optional;

/** A part of a raw photo as a photo of its own, for showing that part alone. */
public record RawWindow(RawPhoto whole, Region area) implements RawPhoto {
  @Override
  public CameraColour colour() {
    return whole.colour();
  }

  @Override
  public Region frame() {
    return Region.of(area.width(), area.height());
  }

  @Override
  public float noiseBelowBlack() {
    return whole.noiseBelowBlack();
  }

  @Override
  public Metadata metadata() {
    return DngFields.tonesOnly(whole.metadata());
  }

  @Override
  public List<String> warnings() {
    return List.of();
  }

  @Override
  public RawPhoto alignedBy(double red, double blue) {
    return new RawWindow(whole.alignedBy(red, blue), area);
  }

  @Override
  public Photo markedCorrected() {
    return this;
  }

  @Override
  public CameraTiles tiles() {
    CameraTiles tiles = whole.tiles();
    return new CameraTiles() {
      @Override
      public Rgb clipped(Region part) {
        return moved(tiles.clipped(inWhole(part)), part);
      }

      @Override
      public Rgb aboveWhite(Region part) {
        return moved(tiles.aboveWhite(inWhole(part)), part);
      }

      @Override
      public Optional<Rgb> withNoiseBelowBlack(Region part) {
        return tiles.withNoiseBelowBlack(inWhole(part)).map(planes -> moved(planes, part));
      }
    };
  }

  private Region inWhole(Region part) {
    return new Region(area.x() + part.x(), area.y() + part.y(), part.width(), part.height());
  }

  /** Planes that move to a region of their own size keep their values. */
  private Rgb moved(Rgb planes, Region part) {
    return planes.crop(inWhole(part)).cover(part);
  }
}
