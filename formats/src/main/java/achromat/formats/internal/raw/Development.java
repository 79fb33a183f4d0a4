package achromat.formats.internal.raw;

import achromat.core.ColourSpace;
import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.core.internal.Tiles;
import achromat.core.internal.WarmUp;
import achromat.formats.internal.colour.MatrixProfile;
import achromat.formats.internal.metadata.Exif;
import achromat.formats.internal.metadata.Field;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.metadata.Metadata.Kind;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.metadata.Xmp;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.photo.Turning;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Turns a raw photo into flat sRGB, tile by tile. An instance is one thread's scratch memory. */
public final class Development implements Consumer<Region> {
  /** Demosaicing's planes of this side, with their halo, come to about 1 MB. */
  private static final int TILE = 144;

  /** EXIF's codes for a colour space. */
  private static final int SRGB = 1;

  private static final int BY_PROFILE = 65535;

  private final CameraTiles tiles;
  private final Pixels target;
  private final float[] matrix;
  private final Rgb encoded = new Rgb(Transfer.SRGB);

  private Development(RawPhoto raw, Pixels target) {
    this.target = target;
    tiles = raw.tiles();
    matrix = raw.colour().toSrgb().floats();
  }

  /**
   * A photo as methods see it. That of a raw file is 16-bit sRGB, white-balanced as shot, with no
   * other tone curve. One that is not Bayer's is turned upright, as in LibRaw's own tools.
   */
  public static Developed of(Photo photo, Workers workers) {
    if (!(photo instanceof RawPhoto raw)) {
      return (Developed) photo;
    }
    Developed stored = unturned(raw, workers);
    return raw instanceof LinearRaw
        ? new Developed(
            Turning.upright(stored.pixels(), raw.shot().orientation()),
            Optional.empty(),
            Exif.upright(stored.metadata()),
            stored.defaultFormat(),
            stored.warnings())
        : stored;
  }

  private static Developed unturned(RawPhoto raw, Workers workers) {
    Region all = raw.frame();
    Pixels target = Pixels.allocate(all.width(), all.height(), 3, Depth.SHORT, Transfer.SRGB);
    workers.forEachWith(tiles(all), () -> new Development(raw, target));
    return photo(raw, target, ColourSpace.SRGB);
  }

  /** The tiles in which a frame is worked on. None reaches past it. */
  static List<Region> tiles(Region frame) {
    return Tiles.covering(frame, TILE, 2).stream().map(tile -> tile.intersect(frame)).toList();
  }

  /** A finished picture of a raw photo, with the metadata and the warnings that go with it. */
  static Developed photo(RawPhoto raw, Pixels pixels, ColourSpace space) {
    List<String> remarks = new ArrayList<>(raw.warnings());
    if (DngFields.hasOpcodesThatAreNotApplied(raw.metadata())) {
      remarks.add("the DNG's own distortion or vignetting correction was not applied");
    }
    return new Developed(
        pixels, Optional.empty(), metadata(raw.metadata(), space), Format.TIFF, remarks);
  }

  @Override
  public void accept(Region area) {
    Rgb camera = tiles.clipped(area);
    for (int c = 0; c < 3; c++) {
      Plane plane =
          encoded
              .cover(area)
              .plane(c)
              .mix(matrix[3 * c], camera.red(), matrix[3 * c + 1], camera.green());
      plane.mix(1, plane, matrix[3 * c + 2], camera.blue());
      WarmUp.raw().encode(plane.data(), plane.size());
    }
    target.write(encoded, area);
  }

  /** For a finished picture. A camera set to Adobe RGB says so in its raw files too. */
  public static Metadata metadata(Metadata raw, ColourSpace space) {
    Exif exif = Exif.of(raw);
    exif.exposure()
        .put(Tags.COLOUR_SPACE, Field.SHORT, space == ColourSpace.SRGB ? SRGB : BY_PROFILE);
    exif.interop().fields().clear();
    return raw.with(Kind.EXIF, exif.block())
        .with(Kind.XMP, raw.all(Kind.XMP).stream().map(Xmp::withoutRawSettings).toList())
        .with(Kind.ICC, MatrixProfile.of(space))
        .without(Kind.DNG_FIELDS);
  }
}
