package achromat.formats.internal.metadata;

import com.drew.lang.ByteArrayReader;
import com.drew.metadata.exif.ExifReader;
import com.drew.metadata.exif.makernotes.CanonMakernoteDirectory;
import com.drew.metadata.exif.makernotes.NikonType2MakernoteDirectory;
import com.drew.metadata.exif.makernotes.OlympusEquipmentMakernoteDirectory;
import com.drew.metadata.exif.makernotes.PanasonicMakernoteDirectory;
import com.drew.metadata.exif.makernotes.SigmaMakernoteDirectory;
import com.drew.metadata.exif.makernotes.SonyType1MakernoteDirectory;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** Reads the lens from a maker's note, where cameras put it before EXIF had a field for it. */
public final class MakerNotes {
  private record Place(Class<? extends com.drew.metadata.Directory> directory, int tag) {}

  /** For each maker, the fullest name first. */
  private static final List<Place> PLACES =
      List.of(
          new Place(CanonMakernoteDirectory.class, CanonMakernoteDirectory.TAG_LENS_MODEL),
          new Place(
              CanonMakernoteDirectory.class, CanonMakernoteDirectory.CameraSettings.TAG_LENS_TYPE),
          new Place(NikonType2MakernoteDirectory.class, NikonType2MakernoteDirectory.TAG_LENS),
          new Place(
              OlympusEquipmentMakernoteDirectory.class,
              OlympusEquipmentMakernoteDirectory.TAG_LENS_MODEL),
          new Place(
              OlympusEquipmentMakernoteDirectory.class,
              OlympusEquipmentMakernoteDirectory.TAG_LENS_TYPE),
          new Place(PanasonicMakernoteDirectory.class, PanasonicMakernoteDirectory.TAG_LENS_TYPE),
          new Place(SonyType1MakernoteDirectory.class, SonyType1MakernoteDirectory.TAG_LENS_ID),
          new Place(SigmaMakernoteDirectory.class, SigmaMakernoteDirectory.TAG_LENS_RANGE));

  /** What cameras and the library say for a lens that they cannot name. */
  private static final String NO_NAME = "(?i)|0+|-1|65535|4294967295|none|n/a|no.lens|unknown.*";

  private MakerNotes() {}

  public static Optional<String> lensName(Metadata metadata) {
    if (!Exif.of(metadata).exposure().has(Tags.MAKER_NOTE)) {
      return Optional.empty();
    }
    com.drew.metadata.Metadata notes = new com.drew.metadata.Metadata();
    try {
      new ExifReader().extract(new ByteArrayReader(metadata.all(Metadata.Kind.EXIF).get(0)), notes);
      for (Place place : PLACES) {
        for (com.drew.metadata.Directory directory :
            notes.getDirectoriesOfType(place.directory())) {
          String name =
              Objects.requireNonNullElse(directory.getDescription(place.tag()), "").trim();
          if (!name.matches(NO_NAME)) {
            return Optional.of(name);
          }
        }
      }
      return Optional.empty();
    } catch (RuntimeException damagedNote) {
      return Optional.empty();
    }
  }
}
