package achromat.formats.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import achromat.core.Bayer;
import achromat.core.Depth;
import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.Workers;
import achromat.formats.internal.heif.LibHeif;
import achromat.formats.internal.io.Bytes;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.io.Source;
import achromat.formats.internal.jpeg.JpegLayout;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Field;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.metadata.TiffBuilder;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.photo.WriteOptions;
import achromat.formats.internal.system.NativeDecoder;
import achromat.formats.internal.system.SystemLibrary;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
  private static final Developed PHOTO = Developed.of(Pictures.waves(16, 16, 3, Depth.SHORT));

  @Test
  void whatIsNoPictureIsNamedWithItsCause(@TempDir Path folder) throws IOException {
    Map<Path, String> causes =
        Map.of(
            Files.createFile(folder.resolve("empty.jpg")), "the file is empty",
            Files.writeString(folder.resolve("text.jpg"), "some words"), "not a JPEG",
            Files.createDirectory(folder.resolve("folder.jpg")), "is a folder",
            folder.resolve("missing.jpg"), "no such file");
    causes.forEach(
        (file, cause) -> {
          assertThatThrownBy(() -> Photos.read(file))
              .isInstanceOf(FileException.class)
              .hasMessageStartingWith(file + ": " + cause);
          assertThat(Photos.looksLikePicture(file)).isFalse();
          assertThat(Photos.size(file)).isEmpty();
        });
  }

  @ParameterizedTest
  @CsvSource({"60000,limit of 700 megapixels", "26000,ACHROMAT_OPTS=-Xmx"})
  void hugeHeaderIsRefusedWithAdvice(int side, String advice) throws IOException {
    byte[] jpeg = Pictures.write(PHOTO, Format.JPEG);
    ByteBuffer.wrap(jpeg).putInt(JpegLayout.of(jpeg).frame().start() + 1, side << 16 | side);
    byte[] png = Pictures.write(PHOTO, Format.PNG);
    ByteBuffer.wrap(png).putInt(16, side).putInt(20, side);
    Directory size =
        new Directory().put(Tags.WIDTH, Field.LONG, side).put(Tags.HEIGHT, Field.LONG, side);
    byte[] dng = new TestDng(Bayer.RGGB, 16, false, 0, false).file(size);
    byte[] tiff =
        new TiffBuilder(ByteOrder.BIG_ENDIAN).finish(size.put(Tags.CHANNELS, Field.SHORT, 3));
    for (byte[] file : List.of(jpeg, png, dng, tiff)) {
      assertThatThrownBy(() -> Photos.read(file, "huge"))
          .hasMessageStartingWith("huge: " + side + " x " + side)
          .hasMessageContaining(advice);
    }
  }

  @ParameterizedTest
  @CsvSource({"60000,limit of", "23000,ACHROMAT_OPTS=-Xmx"})
  void hugeBitmapHeaderIsRefusedWithAdvice(int side, String advice) throws IOException {
    Pixels grey = Pictures.waves(16, 16, 1, Depth.BYTE);
    byte[] bmp = OrdinaryFilesTest.throughImageIo(grey, "bmp", false);
    ByteBuffer.wrap(bmp).order(ByteOrder.LITTLE_ENDIAN).putInt(18, side).putInt(22, side);
    byte[] gif = Bytes.of("GIF89a\1\0\1\0\0\0\0,\0\0\0\0????\0\2\1\0\0;");
    ByteBuffer.wrap(gif).order(ByteOrder.LITTLE_ENDIAN).putInt(18, side << 16 | side);
    byte[] ppm = Bytes.of("P6\n" + side + " " + side + "\n65535\n\0\0");
    for (byte[] file : List.of(bmp, gif, ppm)) {
      assertThatThrownBy(() -> Photos.read(file, "huge"))
          .hasMessageStartingWith("huge: " + side + " x " + side)
          .hasMessageContaining(advice);
    }
  }

  /** A library with none of LibRaw's functions is found before the real one. */
  @Test
  void aLibRawThatDoesNotWorkIsNamedWhereAFileMayBeRaw(@TempDir Path folder) throws IOException {
    Files.copy(
        Path.of(System.getProperty("sun.boot.library.path"), System.mapLibraryName("prefs")),
        folder.resolve(System.mapLibraryName("raw_r")));
    byte[] camera =
        OrdinaryFilesTest.onlyAThumbnail(new Directory().put(Tags.MAKE, Field.of("Acme")));
    String before = System.getProperty("jna.library.path", "");
    System.setProperty("jna.library.path", folder.toString());
    try {
      assertThatThrownBy(() -> Photos.read(camera, "a.nef"))
          .hasMessageContainingAll("only its thumbnail", "LibRaw", "too old");
      assertThatThrownBy(() -> Photos.read(new byte[1392 * 1040], "a.raw"))
          .hasMessageContainingAll("if it is a raw file", "LibRaw", "too old");
    } finally {
      System.setProperty("jna.library.path", before);
    }
  }

  @Test
  void failedWriteLeavesWhatWasThere(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.dng"), "before");
    assertThatThrownBy(() -> Photos.write(PHOTO, file, WriteOptions.of(Format.DNG), Workers.ONE))
        .hasMessage(file + ": only a Bayer raw file can be written as DNG");
    assertThat(file).hasContent("before");
    assertThat(folder.toFile().list()).hasSize(1);
  }

  @Test
  void missingLibrarySaysHowToInstallIt() {

    SystemLibrary absent =
        new SystemLibrary("raw files", List.of("achromat-absent"), "libraw-dev", "libraw");
    assertThatThrownBy(absent::load)
        .hasMessageContainingAll(
            "apt install libraw", "brew install libraw", "vcpkg install libraw");
  }

  /** Writes to an address that no process may. */
  public static final class Crashing implements NativeDecoder.Decoder {
    @Override
    public Photo decode(Source source) {
      if (source.length() > 1) {
        new Pointer(8).setMemory(0, 1 << 20, (byte) 1);
      }
      return PHOTO;
    }
  }

  @Test
  void aCrashInACLibraryCostsOnlyThatFile() {
    assertThatThrownBy(() -> NativeDecoder.read(Crashing.class, new Source(new byte[2])))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining("crashed on this one");
    Photo next = NativeDecoder.read(Crashing.class, new Source(new byte[1]));
    assertThat(((Developed) next).pixels().shorts()).isEqualTo(PHOTO.pixels().shorts());
  }

  @ParameterizedTest
  @CsvSource({
    "11,6003,install libheif-plugin",
    "4,3000,has no decoder",
    "4,3001,a newer libheif",
    "2,2000,too new for libheif 1.18"
  })
  void whatLibheifLacksIsNotCalledCorrupt(int code, int subcode, String remedy) {
    assertThat(LibHeif.failure(code, subcode, "detail", "1.18"))
        .hasMessageContaining(remedy)
        .hasMessageNotContaining("corrupt");
  }

  @Test
  void jpegXlIsNamedWithARemedy() {
    assertThatThrownBy(() -> Photos.read(Bytes.of("\377\nany"), "a"))
        .hasMessageContainingAll("JPEG XL", "djxl");
  }
}
