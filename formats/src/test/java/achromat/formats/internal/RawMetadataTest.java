package achromat.formats.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import achromat.core.ColourSpace;
import achromat.core.Depth;
import achromat.formats.internal.io.Bytes;
import achromat.formats.internal.io.Source;
import achromat.formats.internal.libraw.RawMetadata;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Exif;
import achromat.formats.internal.metadata.Field;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.metadata.Metadata.Kind;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.metadata.TiffBuilder;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.raw.Development;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class RawMetadataTest {
  private static final Exif EXIF = Pictures.exif(ByteOrder.LITTLE_ENDIAN);

  private static void assertFound(byte[] file) {
    assertThat(Container.of(new Source(file))).isEqualTo(Container.MAKER_RAW);
    Exif found = Exif.of(RawMetadata.read(new Source(file)));
    assertThat(found.shot().model()).contains("One");
    assertThat(found.shot().lens()).contains("Fifty");
    assertThat(found.gps().numbers(2)).containsExactly(51, 30, 12.5);
  }

  private static byte[] box(String type, Directory directory) {
    byte[] tiff = new TiffBuilder(EXIF.order()).finish(directory);
    return Bytes.join(Bytes.bigEndian(8 + tiff.length), Bytes.of(type), tiff);
  }

  @Test
  void cr3sBoxesAreJoined() {
    assertFound(
        Bytes.join(
            Bytes.of("\0\0\0\014ftypcrx "),
            box("CMT1", EXIF.main()),
            box("CMT2", EXIF.exposure()),
            box("CMT4", EXIF.gps())));
  }

  @Test
  void rafsExifIsInItsPreview() throws IOException {
    byte[] preview =
        Pictures.write(
            Pictures.photo(Pictures.waves(8, 8, 3, Depth.BYTE), Pictures.metadata(EXIF.order())),
            Format.JPEG);
    assertFound(
        Bytes.join(
            Arrays.copyOf(Bytes.of("FUJIFILMCCD-RAW "), 84),
            Bytes.bigEndian(92),
            Bytes.bigEndian(preview.length),
            preview));
  }

  @Test
  void orfIsATiffUnderAnotherNumber() {
    assertFound(Bytes.join(Bytes.of("IIRO"), Bytes.from(EXIF.block(), 4)));
  }

  @Test
  void developedPictureSaysSrgbAndLosesTheRawSettings() {
    Exif adobeRgb = Pictures.exif(ByteOrder.BIG_ENDIAN);
    adobeRgb.exposure().put(Tags.COLOUR_SPACE, Field.SHORT, 65535);
    String xmp =
        "<d xmlns:crs='http://ns.adobe.com/camera-raw-settings/1.0/' crs:Exposure2012='1' xmp:Rating='5'/>";
    Metadata developed =
        Development.metadata(
            Metadata.NONE.with(Kind.EXIF, adobeRgb.block()).with(Kind.XMP, Bytes.of(xmp)),
            ColourSpace.SRGB);
    assertThat(Exif.of(developed).exposure().integer(Tags.COLOUR_SPACE, 0)).isEqualTo(1);
    assertThat(developed.get(Kind.XMP).orElseThrow())
        .asString(ISO_8859_1)
        .contains("Rating")
        .doesNotContain("Exposure");
  }
}
