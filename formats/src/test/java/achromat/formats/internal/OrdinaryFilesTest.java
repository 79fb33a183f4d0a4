package achromat.formats.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import achromat.core.ColourSpace;
import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.RawLook;
import achromat.core.Region;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.formats.internal.heif.HeifReferences;
import achromat.formats.internal.io.Bytes;
import achromat.formats.internal.jpeg.JpegLayout;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Field;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.metadata.Metadata.Kind;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.metadata.TiffBuilder;
import achromat.formats.internal.photo.BufferedImages;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.photo.WriteOptions;
import java.awt.color.ICC_ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that every viewer opens, though they are old or untidy. */
class OrdinaryFilesTest {
  private static final Pixels WAVES = Pictures.waves(120, 90, 3, Depth.BYTE);

  static byte[] throughImageIo(Pixels pixels, String format, boolean progressive)
      throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
    ImageWriteParam param = writer.getDefaultWriteParam();
    if (progressive) {
      param.setProgressiveMode(ImageWriteParam.MODE_DEFAULT);
    }
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      writer.setOutput(stream);
      writer.write(
          null, new IIOImage(BufferedImages.write(Developed.of(pixels)), null, null), param);
    }
    return out.toByteArray();
  }

  private static void assertTruncated(byte[] file) {
    assertThatThrownBy(() -> Pictures.read(file)).hasMessage("test: the file is truncated");
  }

  @ParameterizedTest
  @CsvSource({"bmp,3", "bmp,1", "gif,1"})
  void bitmapsAreReadWholeOrNotAtAll(String format, int channels) throws IOException {
    Pixels pixels = Pictures.waves(121, 90, channels, Depth.BYTE);
    byte[] file = throughImageIo(pixels, format, false);
    assertThat(Pictures.read(file).pixels().bytes()).isEqualTo(pixels.bytes());
    assertThat(Photos.defaultFormat(file)).contains(Format.PNG);
    assertTruncated(Arrays.copyOf(file, file.length * 2 / 3));
  }

  static Stream<Arguments> netpbm() {
    return Stream.of(
        Arguments.of("P1\n# a comment\n3 1\n010", new float[] {1, 0, 1}),
        Arguments.of("P2 3 1 1000\n0 500\r\n1000\n", new float[] {0, 0.5f, 1}),
        Arguments.of("P3\n1 1\n255\n51 102 255", new float[] {0.2f, 0.4f, 1}),
        Arguments.of("P4\n3 1\n\100", new float[] {1, 0, 1}),
        Arguments.of("P5\n3 1\n50\n\n\040\062", new float[] {0.2f, 0.64f, 1}),
        Arguments.of("P6\n1 1\n1024\n\1\0\2\0\4\0", new float[] {0.25f, 0.5f, 1}));
  }

  @ParameterizedTest
  @MethodSource("netpbm")
  void netpbmSamplesAreScaledByTheirOwnWhite(String file, float[] expected) throws IOException {
    Pixels pixels = Pictures.read(Bytes.of(file)).pixels();
    for (int i = 0; i < 3; i++) {
      Plane channel = pixels.read(i, Transfer.SRGB, new Plane(pixels.region()));
      assertThat(channel.data()[pixels.channels() == 1 ? i : 0])
          .isCloseTo(expected[i], within(0.002f));
    }
    assertTruncated(Bytes.of(file.substring(0, file.length() - (file.charAt(1) < '4' ? 6 : 1))));
  }

  /** Single bytes, so that the codes grow through every width before the table is cleared. */
  static byte[] oldLzwTiff(byte[] samples, int width, Directory more) {
    BitSet bits = new BitSet();
    int at = 0;
    for (int i = -1; i < samples.length; i++) {
      int code = i < 0 ? 256 : samples[i] & 0xff;
      for (int bit = 0; bit < (i < 255 ? 9 : i < 767 ? 10 : i < 1791 ? 11 : 12); bit++) {
        bits.set(at++, ((code >> bit) & 1) == 1);
      }
    }
    byte[] strip = Arrays.copyOf(bits.toByteArray(), at / 8 + 1);
    TiffBuilder builder = new TiffBuilder(ByteOrder.LITTLE_ENDIAN);
    Directory fields = grey(builder, strip, width, samples.length / width);
    fields.put(Tags.COMPRESSION, Field.SHORT, 5).fields().putAll(more.fields());
    return builder.finish(fields);
  }

  /** Entry i is (i, 255 - i, 7), times {@code scale}. */
  static Directory palette(int scale) {
    return new Directory()
        .put(Tags.PHOTOMETRIC, Field.SHORT, 3)
        .put(
            Tags.COLOUR_MAP,
            Field.SHORT,
            IntStream.range(0, 768)
                .mapToDouble(i -> scale * (i < 256 ? i : i < 512 ? 511 - i : 7))
                .toArray());
  }

  private static Directory grey(TiffBuilder builder, byte[] strip, int width, int height) {
    return new Directory()
        .put(Tags.WIDTH, Field.LONG, width)
        .put(Tags.HEIGHT, Field.LONG, height)
        .put(Tags.BITS, Field.SHORT, 8)
        .put(Tags.PHOTOMETRIC, Field.SHORT, 1)
        .put(Tags.STRIP_OFFSETS, Field.LONG, builder.add(strip))
        .put(Tags.STRIP_LENGTHS, Field.LONG, strip.length);
  }

  @Test
  void oldStyleLzwIsRead() throws IOException {
    byte[] samples = Pictures.waves(60, 50, 1, Depth.BYTE).bytes();
    assertThat(Pictures.read(oldLzwTiff(samples, 60, new Directory())).pixels().bytes())
        .isEqualTo(samples);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 256, 257})
  void aPaletteIsReadAtAnyOfItsUsualScales(int scale) throws IOException {
    byte[] file = oldLzwTiff(new byte[] {0, 100, -1, 3}, 2, palette(scale));
    assertThat(Pictures.read(file).pixels().bytes())
        .containsExactly(0, 255, 7, 100, 155, 7, 255, 0, 7, 3, 252, 7);
  }

  @Test
  void aSoundFileThatNoDecoderKnowsIsNotCalledCorrupt() throws IOException {
    Directory ycbcr =
        new Directory()
            .put(Tags.WIDTH, Field.LONG, 4)
            .put(Tags.PHOTOMETRIC, Field.SHORT, 6)
            .put(Tags.CHANNELS, Field.SHORT, 3)
            .put(Tags.BITS, Field.SHORT, 8, 8, 8)
            .put(Tags.YCBCR_SAMPLING, Field.SHORT, 1, 1);
    Directory bands =
        new Directory().put(Tags.WIDTH, Field.LONG, 1).put(Tags.CHANNELS, Field.SHORT, 24);
    byte[] cmyk = throughImageIo(WAVES, "bmp", false);
    cmyk[30] = 11;
    for (byte[] file :
        List.of(oldLzwTiff(new byte[48], 12, ycbcr), oldLzwTiff(new byte[48], 24, bands), cmyk)) {
      assertThatThrownBy(() -> Pictures.read(file))
          .hasMessageContaining("cannot be read")
          .hasMessageNotContaining("corrupt");
    }
  }

  static byte[] os2Bitmap(Pixels pixels, int size) throws IOException {
    byte[] windows = throughImageIo(pixels, "bmp", false);
    byte[] file =
        Bytes.join(Arrays.copyOf(Arrays.copyOf(windows, 30), 14 + size), Bytes.from(windows, 54));
    ByteBuffer header = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    header.putInt(2, file.length).putInt(10, header.getInt(10) + size - 40).putInt(14, size);
    return file;
  }

  @ParameterizedTest
  @CsvSource({"16,3", "64,3", "16,1", "64,1"})
  void aBitmapWithAnOs2HeaderIsRead(int size, int channels) throws IOException {
    Pixels pixels = Pictures.waves(21, 10, channels, Depth.BYTE);
    assertThat(Pictures.read(os2Bitmap(pixels, size)).pixels().bytes()).isEqualTo(pixels.bytes());
  }

  /** A file whose only picture is marked as a thumbnail, and which is as long as a raw file. */
  static byte[] onlyAThumbnail(Directory more) {
    TiffBuilder builder = new TiffBuilder(ByteOrder.BIG_ENDIAN);
    Directory fields = grey(builder, new byte[30], 6, 5).put(Tags.SUBFILE_TYPE, Field.LONG, 1);
    fields.fields().putAll(more.fields());
    return Arrays.copyOf(builder.finish(fields), 50_000);
  }

  @Test
  void aThumbnailIsNeverTakenForThePictureInSilence() throws IOException {
    assertThat(Pictures.read(onlyAThumbnail(new Directory())).warnings())
        .singleElement()
        .asString()
        .contains("marked as a thumbnail");
  }

  static byte[] thumbnailFirst(byte[] samples, int width, boolean asChild) {
    TiffBuilder builder = new TiffBuilder(ByteOrder.BIG_ENDIAN);
    int main = builder.add(grey(builder, samples, width, samples.length / width));
    Directory thumbnail = grey(builder, new byte[30], 6, 5).put(Tags.SUBFILE_TYPE, Field.LONG, 1);
    return builder.finish(
        asChild
            ? thumbnail.put(Tags.SUB_DIRECTORIES, Field.LONG, main)
            : new Directory(thumbnail.fields(), main));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aThumbnailThatComesFirstIsPassedOver(boolean asChild) throws IOException {
    byte[] samples = Pictures.waves(60, 50, 1, Depth.BYTE).bytes();
    byte[] file = thumbnailFirst(samples, 60, asChild);
    assertThat(Pictures.read(file).pixels().bytes()).isEqualTo(samples);
    assertThat(Pictures.read(file).warnings()).isEmpty();
    assertThat(Photos.size(file)).contains(Region.of(60, 50));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aJpegNeedsAllOfItsPixelsButNoEndMarker(boolean progressive) throws IOException {
    byte[] file = throughImageIo(WAVES, "jpeg", progressive);
    byte[] open = Arrays.copyOf(file, file.length - 2);
    for (byte[] trailer :
        List.of(new byte[0], new byte[300], Bytes.of("SEFT\377\341\377\377 a phone's data"))) {
      assertThat(Pictures.read(Bytes.join(open, trailer)).pixels().bytes())
          .isEqualTo(Pictures.read(file).pixels().bytes());
    }
    for (int length = 20; length < open.length - 1; length += 3) {
      assertTruncated(Arrays.copyOf(open, length));
    }
    assertTruncated(Arrays.copyOf(Arrays.copyOf(open, open.length - 200), 9 * open.length));
  }

  @Test
  void strayBytesBeforeTheEndMarkerArePassedOverButLostBlocksAreNot() throws IOException {
    for (byte[] file :
        List.of(
            throughImageIo(WAVES, "jpeg", false),
            Pictures.write(Developed.of(WAVES), Format.JPEG))) {
      byte[] open = Arrays.copyOf(file, file.length - 2);
      for (int count = 9; count < 100; count += 13) {
        byte[] stray = new byte[count];
        SplittableRandom random = new SplittableRandom(count);
        for (int i = 0; i < count; i++) {
          stray[i] = (byte) random.nextInt(255);
        }
        Developed padded = Pictures.read(Bytes.join(open, stray, Bytes.of("\377\331")));
        assertThat(padded.pixels().bytes()).isEqualTo(Pictures.read(file).pixels().bytes());
      }
      // A piece of the scan stands twice, so the decoder is done before the data is.
      byte[] damaged =
          Bytes.join(Arrays.copyOf(file, file.length - 400), Bytes.from(file, file.length - 700));
      assertThatThrownBy(() -> Pictures.read(damaged)).hasMessageContaining("corrupt");
    }
  }

  /** Libjpeg's scans 2 to 5 each bring a new band of one channel, and the later ones refine. */
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 5, 6, 10})
  void strayBytesAfterAProgressiveScanArePassedOver(int scans) throws IOException {
    byte[] open = progressiveScans(scans);
    byte[] whole = Pictures.read(Bytes.join(open, Bytes.of("\377\331"))).pixels().bytes();
    Developed padded =
        Pictures.read(Bytes.join(open, Bytes.of("what a camera left in its buffer\377\331")));
    assertThat(padded.pixels().bytes()).isEqualTo(whole);
    assertThat(padded.warnings()).singleElement().asString().contains("stray bytes");
  }

  @Test
  void aProgressiveBandThatHasLostCountOfItsBlocksIsCorrupt() throws IOException {
    byte[] open = progressiveScans(2);
    byte[] damaged =
        Bytes.join(
            Arrays.copyOf(open, open.length - 100),
            Bytes.from(open, open.length - 200),
            Bytes.of("\377\331"));
    assertThatThrownBy(() -> Pictures.read(damaged)).hasMessageContaining("corrupt");
  }

  /** A progressive JPEG up to the end of one of its scans. */
  private static byte[] progressiveScans(int scans) throws IOException {
    byte[] file = throughImageIo(WAVES, "jpeg", true);
    int end =
        JpegLayout.of(file).segments().stream()
            .filter(segment -> segment.marker() == 0xda)
            .toList()
            .get(scans - 1)
            .end();
    while (file[end] != -1 || file[end + 1] == 0) {
      end++;
    }
    return Arrays.copyOf(file, end);
  }

  static byte[] pngWithGammaAndPrimaries(int channels) throws IOException {
    ByteBuffer primaries = ByteBuffer.allocate(36).put(Bytes.of("cHRM"));
    // Adobe RGB's.
    IntStream.of(31270, 32900, 64000, 33000, 21000, 71000, 15000, 6000).forEach(primaries::putInt);
    Metadata chunks =
        Metadata.NONE.with(
            Kind.PNG_CHUNK,
            List.of(Bytes.join(Bytes.of("gAMA"), Bytes.bigEndian(55556)), primaries.array()));
    return Pictures.write(
        Pictures.photo(Pictures.waves(9, 9, channels, Depth.BYTE), chunks), Format.PNG);
  }

  @ParameterizedTest
  @CsvSource({"3,JPEG", "3,TIFF", "1,TIFF"})
  void aPngsGammaAndPrimariesBecomeAProfile(int channels, Format format) throws IOException {
    Photo png = Pictures.read(pngWithGammaAndPrimaries(channels));
    byte[] profile =
        Pictures.read(Pictures.write(png, format)).metadata().get(Kind.ICC).orElseThrow();
    float[] xyz =
        new ICC_ColorSpace(ICC_Profile.getInstance(profile))
            .toCIEXYZ(channels == 1 ? new float[] {0.5f} : new float[] {0, 0.5f, 0});
    // The luminance of Adobe RGB's green is 0.6257 in its published profile.
    assertThat((double) xyz[1])
        .isCloseTo(Math.pow(0.5, 1.8) * (channels == 1 ? 1 : 0.6257), within(1e-3));
  }

  @ParameterizedTest
  @EnumSource
  void aCompressedTiffIsSmallerAndTheSame(Depth depth) throws IOException {
    Developed photo = Pictures.translucent(Pictures.waves(400, 300, 3, depth));
    WriteOptions options =
        new WriteOptions(
            Format.TIFF,
            OptionalInt.empty(),
            Optional.empty(),
            true,
            RawLook.FLAT,
            ColourSpace.SRGB);
    byte[] file = Pictures.write(photo, options, new Workers(2), new ArrayList<>());
    assertThat(file.length).isLessThan(Pictures.write(photo, Format.TIFF).length);
    assertThat(Pictures.difference(Pictures.read(file).pixels(), photo.pixels()).getMax()).isZero();
  }

  private static byte[] box(String type, String content) {
    return Bytes.join(Bytes.bigEndian(8 + content.length()), Bytes.of(type + content));
  }

  private static String text(byte[]... boxes) {
    return new String(Bytes.join(boxes), ISO_8859_1);
  }

  /** Item 1 is a picture, 2 a tone map of it, and 3 metadata of both. */
  static byte[] heifWithAToneMap() {
    byte[] items =
        box(
            "iinf",
            "\0\0\0\0\0\2"
                + text(box("infe", "\2\0\0\0\0\1\0\0hvc1"), box("infe", "\2\0\0\0\0\2\0\0tmap")));
    byte[] references =
        box(
            "iref",
            "\0\0\0\0" + text(box("dimg", "\0\2\0\1\0\1"), box("cdsc", "\0\3\0\2\0\2\0\1")));
    return box("meta", "\0\0\0\0" + text(items, references));
  }

  @Test
  void referencesToAHeifToneMapAreTakenOut() {
    assertThat(text(HeifReferences.withoutToneMaps(heifWithAToneMap())))
        .hasSize(heifWithAToneMap().length)
        .contains(
            text(box("iref", "\0\0\0\0" + text(box("cdsc", "\0\3\0\1\0\1")))) + "\0\0\0\020free");
  }
}
