package achromat.formats.internal;

import static org.assertj.core.api.Assertions.assertThat;

import achromat.core.Bayer;
import achromat.core.Depth;
import achromat.core.FileException;
import achromat.core.internal.MemoryShortage;
import achromat.formats.internal.heif.HeifReferences;
import achromat.formats.internal.io.Bytes;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.io.Source;
import achromat.formats.internal.libraw.RawMetadata;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Exif;
import achromat.formats.internal.metadata.Field;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.metadata.Metadata.Kind;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.metadata.TiffBuilder;
import achromat.formats.internal.photo.BufferedImages;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.png.PngReader;
import achromat.formats.internal.raw.Opcode;
import achromat.formats.internal.raw.Raw;
import com.sun.management.ThreadMXBean;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeded mutations give a photo that can be written, or a failure that a parser foresaw. */
class FuzzTest {
  private static final int ROUNDS = Integer.getInteger("fuzz.rounds", 200);
  private static final long MOST_ALLOCATED = 256L << 20;
  private static final ThreadMXBean THREAD = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  static Stream<Named<byte[]>> seeds() throws IOException {
    Developed photo =
        Pictures.photo(
            Pictures.waves(12, 9, 3, Depth.BYTE), Pictures.metadata(ByteOrder.BIG_ENDIAN));
    byte[] index =
        Arrays.copyOf(
            HexFormat.of().parseHex("4d4d002a00000008" + "0001" + "b0020007000000200000001a"), 58);
    Metadata attached =
        photo
            .metadata()
            .with(Kind.JPEG_INDEX, index)
            .with(Kind.JPEG_TRAILER, Bytes.of("\377\330\377\331"));
    Directory levels =
        new Directory()
            .put(Tags.ACTIVE_AREA, Field.SHORT, 2, 2, 40, 60)
            .put(Tags.BLACK_SIZE, Field.SHORT, 2, 2)
            .put(Tags.BLACK, Field.RATIONAL, 1, 2, 3, 4)
            .put(Tags.LINEARISATION, Field.SHORT, 0, 500, 1000)
            .put(Tags.OPCODES_3, Field.of(Field.UNDEFINED, new byte[40]));
    byte[] progressive = OrdinaryFilesTest.throughImageIo(photo.pixels(), "jpeg", true);
    Directory opcodes = TestDng.opcodes(Tags.OPCODES_2, Opcode.GAIN_MAP, TestDng.gainMap(1, 1, 2));
    ByteBuffer bad = ByteBuffer.allocate(36).putInt(4, 1).putInt(8, 1).putInt(28, 9).putInt(32, 9);
    opcodes.fields().putAll(TestDng.opcodes(Tags.OPCODES_1, Opcode.FIX_BAD_LIST, bad).fields());
    opcodes
        .put(Tags.BLACK, Field.LONG, 64)
        .put(Tags.CROP_ORIGIN, Field.LONG, 2, 2)
        .put(Tags.CROP_SIZE, Field.LONG, 60, 40);
    return Stream.of(
        Named.of("JPEG", Pictures.write(Pictures.photo(photo.pixels(), attached), Format.JPEG)),
        Named.of("PNG", Pictures.write(photo, Format.PNG)),
        Named.of("TIFF", Pictures.write(photo, Format.TIFF)),
        Named.of("LZW TIFF", compressed(photo, "LZW")),
        Named.of("PackBits TIFF", compressed(photo, "PackBits")),
        Named.of("JPEG TIFF", compressed(photo, "JPEG")),
        Named.of(
            "old LZW TIFF",
            OrdinaryFilesTest.oldLzwTiff(photo.pixels().bytes(), 12, new Directory())),
        Named.of(
            "palette TIFF",
            OrdinaryFilesTest.oldLzwTiff(
                photo.pixels().bytes(), 12, OrdinaryFilesTest.palette(257))),
        Named.of(
            "thumbnail first", OrdinaryFilesTest.thumbnailFirst(photo.pixels().bytes(), 12, true)),
        Named.of("PNG with gAMA and cHRM", OrdinaryFilesTest.pngWithGammaAndPrimaries(3)),
        Named.of("OS/2 BMP", OrdinaryFilesTest.os2Bitmap(photo.pixels(), 64)),
        Named.of(
            "PBM", Bytes.join(Bytes.of("P4\n20 9\n"), Arrays.copyOf(photo.pixels().bytes(), 27))),
        Named.of("text PBM", Bytes.of("P1\n4 3\n" + "01 1 0\n".repeat(3))),
        Named.of(
            "padded JPEG",
            Bytes.join(
                Arrays.copyOf(progressive, progressive.length - 2),
                Bytes.of("what a camera left in its buffer\377\331"))),
        Named.of("JPEG with no end", Arrays.copyOf(progressive, progressive.length - 2)),
        Named.of("BMP", OrdinaryFilesTest.throughImageIo(photo.pixels(), "bmp", false)),
        Named.of("GIF", OrdinaryFilesTest.throughImageIo(photo.pixels(), "gif", false)),
        Named.of("PPM", Bytes.join(Bytes.of("P6\n# made\n12 9\n255\n"), photo.pixels().bytes())),
        Named.of("text PGM", Bytes.of("P2\n4 3\n999\n" + "512 7 ".repeat(6))),
        Named.of("DNG with opcodes", new TestDng(Bayer.RGGB, 10, false, 0, true).file(opcodes)),
        Named.of("packed DNG", new TestDng(Bayer.RGGB, 10, false, 0, true).file(levels)),
        Named.of("lossless DNG", new TestDng(Bayer.GBRG, 10, true, 6, false).file(levels)));
  }

  private static byte[] compressed(Developed photo, String compression) throws IOException {
    ImageWriter writer = ImageIO.getImageWritersByFormatName("TIFF").next();
    ImageWriteParam param = writer.getDefaultWriteParam();
    param.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
    param.setCompressionType(compression);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(out)) {
      writer.setOutput(stream);
      writer.write(
          null,
          new IIOImage(BufferedImages.write(Developed.of(photo.pixels())), null, null),
          param);
    }
    return out.toByteArray();
  }

  /** The timeout only turns a hang into a failure. */
  @ParameterizedTest
  @MethodSource("seeds")
  @Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void mutationsNeverSurpriseAParser(byte[] seed) throws IOException {
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      byte[] file = mutate(seed, new SplittableRandom(round));
      long before = THREAD.getCurrentThreadAllocatedBytes();
      try {
        Photo photo = Photos.read(file, "fuzz");
        assertThat(photo.shot().orientation()).isBetween(1, 8);
        if (photo instanceof Raw raw) {
          assertThat(
                  Pictures.write(
                      raw.alignedBy(1, 1), round % 2 == 0 ? Format.DNG : Format.LINEAR_DNG))
              .isNotEmpty();
        }
        assertThat(
                Pictures.write(photo, List.of(Format.JPEG, Format.PNG, Format.TIFF).get(round % 3)))
            .isNotEmpty();
      } catch (FileException e) {
        assertThat(e.getCause())
            .as("round %d", round)
            .isInstanceOfAny(FormatException.class, MemoryShortage.class);
        assertThat(e.getMessage()).hasLineCount(1);
        refused++;
      }
      assertThat(THREAD.getCurrentThreadAllocatedBytes() - before)
          .as("round %d", round)
          .isLessThan(MOST_ALLOCATED);
    }
    assertThat(refused).isStrictlyBetween(0, ROUNDS);
  }

  @Test
  void mutationsNeverSurpriseTheSearchForHeifToneMaps() {
    byte[] seed = OrdinaryFilesTest.heifWithAToneMap();
    for (int round = 0; round < 10 * ROUNDS; round++) {
      assertThat(HeifReferences.withoutToneMaps(mutate(seed, new SplittableRandom(round))))
          .hasSameSizeAs(seed);
    }
  }

  @Test
  void mutationsNeverSurpriseTheReaderOfAnRw2sMetadata() throws IOException {
    Metadata metadata = Pictures.metadata(ByteOrder.LITTLE_ENDIAN).without(Kind.ICC);
    byte[] preview =
        Pictures.write(Pictures.photo(Pictures.waves(8, 8, 3, Depth.BYTE), metadata), Format.JPEG);
    byte[] seed =
        new TiffBuilder(ByteOrder.LITTLE_ENDIAN)
            .finish(
                new Directory()
                    .put(0x2e, Field.of(Field.UNDEFINED, preview))
                    .put(Tags.MAKE, Field.of("Panasonic")));
    seed[2] = 'U';
    assertThat(Exif.of(RawMetadata.read(new Source(seed))).shot().lens()).contains("Fifty");
    for (int round = 0; round < 5 * ROUNDS; round++) {
      Metadata found = RawMetadata.read(new Source(mutate(seed, new SplittableRandom(round))));
      assertThat(Exif.of(found).shot().orientation()).isBetween(1, 8);
    }
  }

  /** Half of the changes fall near the ends, where the headers are. */
  private static byte[] mutate(byte[] seed, SplittableRandom random) {
    byte[] file = seed.clone();
    for (int n = 1 + random.nextInt(4); n > 0; n--) {
      int at = random.nextInt(random.nextBoolean() ? file.length : Math.min(500, file.length));
      at = random.nextBoolean() ? at : file.length - 1 - at;
      switch (random.nextInt(4)) {
        case 0 -> file[at] = (byte) (file[at] ^ (1 << random.nextInt(8)));
        case 1 -> file[at] = (byte) random.nextInt(random.nextBoolean() ? 18 : 256);
        default ->
            Arrays.fill(
                file,
                at,
                Math.min(file.length, at + 1 + random.nextInt(4)),
                (byte) -random.nextInt(2));
      }
    }
    if (Bytes.match(seed, 0, PngReader.SIGNATURE)) {
      repairChecksums(seed, file);
    }
    return file;
  }

  /** Or no mutation would get past them to a parser. */
  private static void repairChecksums(byte[] seed, byte[] file) {
    for (int at = 8; at < seed.length; ) {
      int length = ByteBuffer.wrap(seed).getInt(at);
      CRC32 sum = new CRC32();
      sum.update(file, at + 4, length + 4);
      ByteBuffer.wrap(file).putInt(at + 8 + length, (int) sum.getValue());
      at += length + 12;
    }
  }
}
