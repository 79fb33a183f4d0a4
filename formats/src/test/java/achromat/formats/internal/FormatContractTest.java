package achromat.formats.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Depth;
import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.formats.internal.colour.MatrixProfile;
import achromat.formats.internal.io.Bytes;
import achromat.formats.internal.metadata.Exif;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.metadata.Metadata.Kind;
import achromat.formats.internal.metadata.Shot;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.photo.WriteOptions;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every format of developed pictures promises. */
@ParameterizedClass
@EnumSource(names = {"JPEG", "PNG", "TIFF"})
record FormatContractTest(Format format) {
  @ParameterizedTest
  @CsvSource({
    "1,1,3,BYTE",
    "37,23,1,BYTE",
    "37,23,3,BYTE",
    "37,23,1,SHORT",
    "1,40,3,SHORT",
    "37,23,3,FLOAT"
  })
  void pixelsKeepTheirSizeChannelsAndAsMuchDepthAsFits(
      int width, int height, int channels, Depth depth) throws IOException {
    Pixels pixels = Pictures.waves(width, height, channels, depth);
    Developed back = Pictures.read(Pictures.write(Developed.of(pixels), format));
    Depth held =
        format == Format.JPEG
            ? Depth.BYTE
            : format == Format.PNG && depth == Depth.FLOAT ? Depth.SHORT : depth;
    assertThat(back.pixels().channels()).isEqualTo(channels);
    assertThat(back.pixels().depth()).isEqualTo(held);
    assertThat(back.defaultFormat()).isEqualTo(format);
    assertThat(back.warnings()).isEmpty();
    assertThat(Pictures.difference(pixels, back.pixels()).getMax())
        .isLessThanOrEqualTo(format == Format.JPEG ? 5 / 255.0 : held == depth ? 0 : 1e-5);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void alphaIsKeptOrItsLossIsSaid(int channels) throws IOException {
    Developed photo = Pictures.translucent(Pictures.waves(31, 17, channels, Depth.SHORT));
    List<String> warnings = new ArrayList<>();
    Developed back =
        Pictures.read(Pictures.write(photo, WriteOptions.of(format), Workers.ONE, warnings));
    if (format == Format.JPEG) {
      assertThat(warnings).singleElement().asString().contains("alpha");
    } else {
      assertThat(back.alpha().orElseThrow().shorts())
          .isEqualTo(photo.alpha().orElseThrow().shorts());
      assertThat(back.pixels().shorts()).isEqualTo(photo.pixels().shorts());
    }
  }

  @Test
  void valuesAboveWhiteAreKeptOrTheirLossIsSaid() throws IOException {
    float[] bright = {0.5f, 7.25f, 1000};
    List<String> warnings = new ArrayList<>();
    Photo photo = Developed.of(Pixels.wrap(3, 1, 1, bright, Transfer.SRGB));
    Developed back =
        Pictures.read(Pictures.write(photo, WriteOptions.of(format), Workers.ONE, warnings));
    if (format == Format.TIFF) {
      assertThat(back.pixels().floats()).isEqualTo(bright);
    } else {
      assertThat(warnings).singleElement().asString().contains("clipped");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void metadataSurvivesAndWideGamutPixelsAreNotConverted(boolean bigEndian) throws IOException {
    Metadata metadata =
        Pictures.metadata(bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    Pixels pixels = Pictures.waves(40, 30, 3, Depth.SHORT);
    Developed back = Pictures.read(Pictures.write(Pictures.photo(pixels, metadata), format));
    assertThat(Pictures.difference(pixels, back.pixels()).getMax()).isLessThan(5 / 255.0);
    assertThat(back.shot())
        .isEqualTo(
            new Shot(
                Optional.of("Açme"),
                Optional.of("One"),
                Optional.of("Fifty"),
                OptionalDouble.of(50),
                OptionalDouble.of(2.8),
                OptionalDouble.of(1.5),
                6));
    for (Kind kind : List.of(Kind.ICC, Kind.XMP, Kind.PHOTOSHOP)) {
      assertThat(back.metadata().get(kind).orElseThrow())
          .isEqualTo(metadata.get(kind).orElseThrow());
    }
    Exif exif = Exif.of(back.metadata());
    assertThat(exif.gps().numbers(2)).containsExactly(51, 30, 12.5);
    assertThat(exif.exposure().get(Tags.MAKER_NOTE).orElseThrow().offset()).isEqualTo(300);
    assertThat(back.metadata().density(0)).isCloseTo(300, within(0.01));
  }

  @Test
  void xmpLongerThanAJpegSegmentSurvives() throws IOException {
    String text = "long".repeat(40_000);
    Metadata metadata = Metadata.NONE.with(Kind.XMP, Bytes.of(Pictures.XMP.formatted(text)));
    Developed back =
        Pictures.read(
            Pictures.write(Pictures.photo(Pictures.waves(8, 8, 3, Depth.BYTE), metadata), format));
    assertThat(new String(Pictures.write(back, Format.PNG), ISO_8859_1))
        .contains(text)
        .doesNotContain("HasExtendedXMP");
  }

  @Test
  void linearSamplesStayLinearWithAProfileAndAreEncodedWithout() throws IOException {
    Pixels linear = Pixels.wrap(1, 1, 3, new byte[] {55, 55, 55}, Transfer.LINEAR);
    Metadata profile = Metadata.NONE.with(Kind.ICC, MatrixProfile.of(1, true));
    Pixels tagged = Pictures.read(Pictures.write(Pictures.photo(linear, profile), format)).pixels();
    assertThat(tagged.transfer()).isEqualTo(Transfer.LINEAR);
    assertThat(tagged.bytes()).containsOnly(55);
    assertThat(Pictures.read(Pictures.write(Developed.of(linear), format)).pixels().bytes())
        .containsOnly(128);
  }

  @Test
  void bandsJoinWithoutASeamWhateverTheThreads() throws IOException {
    Developed photo = Developed.of(Pictures.waves(4099, 1203, 3, Depth.BYTE));
    byte[] file = Pictures.write(photo, format);
    assertThat(
            Arrays.equals(
                file,
                Pictures.write(photo, WriteOptions.of(format), new Workers(3), new ArrayList<>())))
        .isTrue();
    assertThat(Pictures.difference(photo.pixels(), Pictures.read(file).pixels()).getMax())
        .isLessThan(6 / 255.0);
  }

  @Test
  void fileIsKnownByContentWhateverItsName(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("a picture.TXT");
    Photos.write(
        Pictures.photo(
            Pictures.waves(20, 10, 3, Depth.BYTE), Pictures.metadata(ByteOrder.BIG_ENDIAN)),
        file,
        WriteOptions.of(format),
        Workers.ONE);
    assertThat(Photos.looksLikePicture(file)).isTrue();
    assertThat(Photos.size(file)).contains(Region.of(20, 10));
    assertThat(Photos.read(file).defaultFormat()).isEqualTo(format);
    assertThat(folder.toFile().list()).hasSize(1);
  }

  @Test
  void everyTruncationIsAnError() throws IOException {
    byte[] file =
        Pictures.write(
            Pictures.photo(
                Pictures.waves(24, 16, 3, Depth.BYTE), Pictures.metadata(ByteOrder.BIG_ENDIAN)),
            format);
    // A JPEG has all of its pixels without its end marker.
    int whole = file.length - (format == Format.JPEG ? 2 : 0);
    for (int length = 8; length < whole; length++) {
      byte[] part = Arrays.copyOf(file, length);
      assertThatThrownBy(() -> Photos.read(part, "cut"))
          .isInstanceOf(FileException.class)
          .hasMessage("cut: the file is truncated");
    }
  }
}
