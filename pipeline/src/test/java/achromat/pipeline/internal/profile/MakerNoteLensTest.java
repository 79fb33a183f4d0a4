package achromat.pipeline.internal.profile;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import achromat.core.Pixels;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.formats.internal.Photos;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.WriteOptions;
import achromat.pipeline.LensEstimate;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Older Canon bodies name the lens only in their maker's note. */
class MakerNoteLensTest {
  /** Every picture shows this, so only a name can keep two lenses apart. */
  private static final LensEstimate SEEN = Lenses.lens(600, 400, Lenses.radial(2, 0, 0), 1);

  private static final int TEXT = 2;
  private static final int SHORT = 3;
  private static final int LONG = 4;
  private static final int RATIONAL = 5;
  private static final int BYTES = 7;

  @TempDir Path folder;

  @Test
  void twoLensesThatTheNoteNamesAreNotPooled() throws IOException {
    assertKeptApart(named("EF50mm f/1.8 II"), named("EF-S18-55mm f/3.5-5.6"), "EF50mm f/1.8 II");
  }

  /** Still older bodies give only a number: 1 is the EF 50mm f/1.8, and 48 a kit zoom. */
  @Test
  void twoLensesThatTheNoteNumbersAreNotPooled() throws IOException {
    assertKeptApart(numbered(1), numbered(48), "Canon EF 50mm f/1.8");
  }

  private static void assertKeptApart(Setup prime, Setup zoom, String primeName) {
    assertThat(prime).isEqualTo(new Setup("Canon", "EOS 20D", primeName, 50, 0, 0, false));
    assertThat(zoom.lens()).contains("18-55mm");
    Calibration first = new Calibration(prime, 1, SEEN);
    assertThat(LensProfile.of(List.of(first, new Calibration(zoom, 1, SEEN), first)).calibrations())
        .extracting(c -> c.setup().lens() + " x " + c.pictures())
        .containsExactlyInAnyOrder(primeName + " x 2", zoom.lens() + " x 1");
    Match other = Match.of(LensProfile.of(List.of(first)), zoom, SEEN);
    assertThat(other.lens()).isEmpty();
    assertThat(other.warnings()).singleElement().asString().contains("different lens");
  }

  private Setup named(String lens) throws IOException {
    return setupWith(0x0095, TEXT, lens.length() + 1, (lens + "\0").getBytes(US_ASCII));
  }

  private Setup numbered(int lens) throws IOException {
    ByteBuffer settings = ByteBuffer.allocate(92).putShort((short) 92).putShort(44, (short) lens);
    return setupWith(0x0001, SHORT, 46, settings.array());
  }

  /** What is read from a JPEG taken at 50 mm, whose maker's note has this one field. */
  private Setup setupWith(int tag, int type, int count, byte[] value) throws IOException {
    // Offsets count from the TIFF header: the main directory at 8, EXIF's at 50, the note at 104.
    ByteBuffer tiff = ByteBuffer.allocate(122 + value.length);
    tiff.put("MM\0*".getBytes(US_ASCII)).putInt(8).putShort((short) 3);
    field(tiff, 0x010f, TEXT, 6, 80);
    field(tiff, 0x0110, TEXT, 8, 88);
    field(tiff, 0x8769, LONG, 1, 50);
    tiff.putInt(0).putShort((short) 2);
    field(tiff, 0x920a, RATIONAL, 1, 96);
    field(tiff, 0x927c, BYTES, 18 + value.length, 104);
    tiff.putInt(0).put("Canon\0\0\0EOS 20D\0".getBytes(US_ASCII)).putInt(50).putInt(1);
    tiff.putShort((short) 1);
    field(tiff, tag, type, count, 122);
    tiff.putInt(0).put(value);

    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    Photos.write(
        Developed.of(Pixels.wrap(8, 8, 3, new float[192], Transfer.SRGB)),
        plain,
        WriteOptions.of(Format.JPEG),
        Workers.ONE);
    ByteBuffer jpeg = ByteBuffer.allocate(10 + tiff.capacity() + plain.size());
    jpeg.putInt(0xffd8ffe1).putShort((short) (8 + tiff.capacity()));
    jpeg.put("Exif\0\0".getBytes(US_ASCII)).put(tiff.array());
    jpeg.put(plain.toByteArray(), 2, plain.size() - 2);
    return Setup.of(Photos.read(Files.write(folder.resolve("photo.jpg"), jpeg.array())));
  }

  private static void field(ByteBuffer tiff, int tag, int type, int count, int offset) {
    tiff.putShort((short) tag).putShort((short) type).putInt(count).putInt(offset);
  }
}
