package achromat.formats.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.formats.internal.io.Bytes;
import achromat.formats.internal.jpeg.JpegLayout;
import achromat.formats.internal.jpeg.JpegSteps;
import achromat.formats.internal.metadata.Exif;
import achromat.formats.internal.metadata.Field;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.metadata.Metadata.Kind;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.photo.WriteOptions;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JpegTest {
  private static final Developed PHOTO = Developed.of(Pictures.waves(64, 48, 3, Depth.BYTE));

  private static byte[] atQuality(int quality) throws IOException {
    return Pictures.write(
        PHOTO,
        new WriteOptions(Format.JPEG, OptionalInt.of(quality), Optional.empty()),
        Workers.ONE,
        new ArrayList<>());
  }

  private static byte[] steps(byte[] file) {
    return Bytes.join(JpegSteps.read(file, JpegLayout.of(file)).toArray(byte[][]::new));
  }

  @Test
  void qualityFiftyHasTheStandardsOwnSteps() throws IOException {
    assertThat(steps(atQuality(50))).startsWith(16, 11, 12, 14, 12, 10, 16, 14);
  }

  @ParameterizedTest
  @CsvSource({"60,95", "95,95", "98,98", "100,100"})
  void qualityIsNoLowerThanTheInputs(int input, int output) throws IOException {
    assertThat(steps(Pictures.write(Pictures.read(atQuality(input)), Format.JPEG)))
        .isEqualTo(steps(atQuality(output)));
  }

  @Test
  void singleColumnsKeepTheirColour() throws IOException {
    Region all = Region.of(32, 32);
    Plane even = Plane.of(all, (x, y) -> x % 2 * 0.6 + 0.2);
    Plane odd = Plane.of(all, (x, y) -> 0.8 - x % 2 * 0.6);
    Pixels stripes =
        Pixels.of(new Rgb(even, new Plane(all).fill(0.5f), odd, Transfer.SRGB), Depth.BYTE);
    assertThat(
            Pictures.difference(
                    stripes,
                    Pictures.read(Pictures.write(Developed.of(stripes), Format.JPEG)).pixels())
                .getMax())
        .isLessThan(0.03);
  }

  @Test
  void scanThatEndsEarlyIsAnErrorThoughTheFileIsClosed() throws IOException {
    byte[] file = atQuality(95);
    byte[] cut = Bytes.join(Arrays.copyOf(file, file.length - 300), Bytes.of("\377\331"));
    assertThatThrownBy(() -> Pictures.read(cut)).hasMessageContaining("corrupt (premature end");
  }

  @Test
  void paddingAfterTheScanIsForgiven() throws IOException {
    byte[] file = atQuality(95);
    byte[] open = Arrays.copyOf(file, file.length - 2);
    Developed padded = Pictures.read(Bytes.join(open, new byte[100], Bytes.of("\377\331")));
    assertThat(padded.pixels().bytes()).isEqualTo(Pictures.read(file).pixels().bytes());
  }

  @Test
  void attachmentStaysInAJpegAndLeavesNoPointerElsewhere() throws IOException {
    String xmp =
        "<rdf:Description xmlns:g='http://ns.adobe.com/hdr-gain-map/1.0/' g:Version='1.0' a:Kept='1'"
            + " xmlns:C='http://ns.google.com/photos/1.0/container/'>"
            + "<C:Directory><C:Item/></C:Directory><a:Also>2</a:Also></rdf:Description>";
    byte[] map = atQuality(20);
    byte[] main =
        Pictures.write(
            Pictures.photo(
                PHOTO.pixels(),
                Metadata.NONE.with(Kind.XMP, Bytes.of(xmp)).with(Kind.JPEG_TRAILER, map)),
            Format.JPEG);
    Developed photo = Pictures.read(main);
    assertThat(Pictures.write(photo, Format.JPEG)).endsWith(map).containsSequence(Bytes.of(xmp));
    List<String> warnings = new ArrayList<>();
    byte[] png = Pictures.write(photo, WriteOptions.of(Format.PNG), Workers.ONE, warnings);
    assertThat(warnings).singleElement().asString().contains("gain map");
    assertThat(new String(png, ISO_8859_1))
        .contains("a:Kept='1'", "<a:Also>2</a:Also>")
        .doesNotContain("g:Version", "C:Directory", "C:Item");
  }

  @Test
  void exifPastOneSegmentLosesOnlyItsLargestField() throws IOException {
    Exif exif = Pictures.exif(ByteOrder.LITTLE_ENDIAN);
    exif.exposure().put(Tags.MAKER_NOTE, Field.of(Field.UNDEFINED, new byte[100_000]));
    List<String> warnings = new ArrayList<>();
    Photo photo = Pictures.photo(PHOTO.pixels(), Metadata.NONE.with(Kind.EXIF, exif.block()));
    Developed back =
        Pictures.read(Pictures.write(photo, WriteOptions.of(Format.JPEG), Workers.ONE, warnings));
    assertThat(back.shot()).isEqualTo(photo.shot());
    assertThat(warnings).singleElement().asString().contains("EXIF");
  }
}
