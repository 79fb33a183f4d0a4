package achromat.formats.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Workers;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.photo.WriteOptions;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real files of every format, converted, and judged by exiftool and ImageMagick. */
@Tag("external")
class PublicFilesTest {
  /** Tags that tell how or where data is stored, or that point at what another format drops. */
  private static final Pattern STORAGE =
      Pattern.compile(
          "-IFD[1-9]|-XMP-(hdrgm|Container|GContainer|xmpNote|Device):|[^=]*(Offset|Start)=|"
              + "-IFD0:(Image(Width|Height)|BitsPerSample|Compression|Photometric.*|SamplesPerPixel|"
              + "RowsPerStrip|Strip.*|Tile.*|Planar.*|YCbCr.*|SubfileType|Predictor|JPEGTables|"
              + "PageNumber|FillOrder|SampleFormat|ExtraSamples|ReferenceBlackWhite|M..SampleValue)=");

  @TempDir Path folder;

  static Stream<Path> files() throws IOException {
    return Tools.photos("formats");
  }

  @ParameterizedTest
  @MethodSource("files")
  void pixelsSurvive(Path file) throws IOException {
    Tools tools = new Tools(folder);
    String name = file.getFileName().toString();
    Developed photo = (Developed) Photos.read(file);
    Files.write(folder.resolve("srgb.icc"), ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData());
    String crop = "-crop 600x600+0+0 -alpha off";
    Pixels expected =
        tools.pixels(
            file, crop + (name.startsWith("cmyk") ? " -profile srgb.icc" : " -colorspace sRGB"));
    boolean sameDecoder = !name.matches("cmyk.*|.*(heic|avif|webp)");
    // Large pictures take ImageMagick long, and show nothing of the encoders that small ones do
    // not.
    boolean large = photo.pixels().width() > 2000;
    for (Format format :
        large ? Set.of(Format.TIFF) : EnumSet.of(Format.TIFF, photo.defaultFormat())) {
      Path result = tools.write(photo, "result." + format.extension());
      assertThat(Pictures.difference(expected, tools.pixels(result, crop)).getAverage() * 255)
          .as("%s", format)
          .isLessThanOrEqualTo(sameDecoder && format != Format.JPEG ? 0 : 2);
    }
    Path result = folder.resolve("result.tif");
    String shape = "identify -ping -format %w,%h,%z";
    assertThat(tools.text(shape, result)).isEqualTo(tools.text(shape, Path.of(file + "[0]")));
    if (tools.text("identify -ping -format %A", Path.of(file + "[0]")).equals("True")) {
      assertThat(
              Pictures.difference(
                      tools.pixels(file, "-alpha extract"), tools.pixels(result, "-alpha extract"))
                  .getMax())
          .isZero();
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void metadataSurvivesIntoEveryFormat(Path file) throws IOException {
    Tools tools = new Tools(folder);
    Developed photo = (Developed) Photos.read(file);
    Photo small =
        Pictures.photo(
            Pictures.waves(8, 8, photo.pixels().channels(), Depth.BYTE), photo.metadata());
    String[] listings =
        tools
            .text(
                "exiftool -a -args -G1 -n -EXIF:all -MakerNotes:all -XMP:all -IPTC:all -ICC_Profile:all -FileName",
                file,
                tools.write(small, "a.jpg"),
                tools.write(small, "a.png"),
                tools.write(small, "a.tif"))
            .split("-System:FileName=.*", -1);
    boolean ink = file.getFileName().toString().startsWith("cmyk");
    List<String> tags =
        listings[0]
            .lines()
            .filter(
                line ->
                    line.startsWith("-")
                        && !STORAGE.matcher(line).lookingAt()
                        && !(ink && line.startsWith("-ICC")))
            .toList();
    assertThat(listings).hasSize(5);
    for (int i = 1; i <= 3; i++) {
      List<String> lost = new ArrayList<>(tags);
      lost.removeAll(listings[i].lines().toList());
      assertThat(lost).as("result %d", i).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"adobe_gainmap.jpg", "ultrahdr_gainmap.jpg", "stereo.mpo"})
  void secondPictureIsStillFoundThroughTheIndex(String name) throws IOException {
    Tools tools = new Tools(folder);
    Path file = Tools.SHARED.resolve("photos/formats").resolve(name);
    Photo photo = Photos.read(file);
    byte[] second = tools.run("exiftool -b -MPImage2", file);
    assertThat(tools.run("exiftool -b -MPImage2", tools.write(photo, "result.jpg")))
        .isNotEmpty()
        .isEqualTo(second);
    Path png = folder.resolve("result.png");
    assertThat(Photos.write(photo, png, WriteOptions.of(Format.PNG), Workers.ONE))
        .anyMatch(w -> w.contains("gain map"));
    assertThat(tools.text("exiftool -G1 -s", png)).doesNotContain("hdrgm", "GainMap", "MPImage");
  }

  @Test
  void gainMapThatIsCutShortLeavesNoPointer() throws IOException {
    Tools tools = new Tools(folder);
    byte[] whole = Files.readAllBytes(Tools.SHARED.resolve("photos/formats/ultrahdr_gainmap.jpg"));
    Photo photo = Photos.read(Arrays.copyOf(whole, whole.length - 100), "cut");
    assertThat(photo.warnings()).singleElement().asString().contains("cut short");
    assertThat(tools.text("exiftool -G1 -s", tools.write(photo, "a.jpg")))
        .doesNotContain("hdrgm", "GainMap", "MPImage");
  }

  @ParameterizedTest
  @MethodSource("files")
  void halfAFileIsAnError(Path file) throws IOException {
    byte[] whole = Files.readAllBytes(file);
    // The first picture of a file with several may end before the middle.
    int length = whole.length / (file.toString().matches(".*(mpo|gainmap.jpg)") ? 4 : 2);
    assertThatThrownBy(() -> Photos.read(Arrays.copyOf(whole, length), "half"))
        .hasMessage("half: the file is truncated");
  }
}
