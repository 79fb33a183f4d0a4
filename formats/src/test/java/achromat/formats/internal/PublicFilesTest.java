package achromat.formats.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import achromat.core.Pixels;
import achromat.core.Workers;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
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
          "IFD1:.*|XMP-(hdrgm|Container|GContainer|xmpNote|Device):.*|.*(Offset|Start).*|"
              + "IFD0:(Image(Width|Height)|BitsPerSample|Compression|Photometric.*|SamplesPerPixel|"
              + "RowsPerStrip|Strip.*|Tile.*|Planar.*|YCbCr.*|SubfileType|Predictor|JPEGTables|"
              + "PageNumber|FillOrder|SampleFormat|ExtraSamples|ReferenceBlackWhite|M..SampleValue)");

  @TempDir Path folder;

  static Stream<Path> files() throws IOException {
    return Tools.photos("formats");
  }

  @ParameterizedTest
  @MethodSource("files")
  void pixelsAndMetadataSurviveIntoEveryFormat(Path file) throws IOException {
    Tools tools = new Tools(folder);
    String name = file.getFileName().toString();
    Developed photo = (Developed) Photos.read(file);
    boolean ink = name.startsWith("cmyk");
    Path srgb =
        Files.write(
            folder.resolve("srgb.icc"), ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData());
    String crop = "-crop 600x600+0+0 -alpha off";
    Pixels expected =
        tools.pixels(file, crop + (ink ? " -profile " + srgb.getFileName() : " -colorspace sRGB"));
    Map<String, String> tags = tags(tools, file);
    tags.keySet().removeIf(tag -> STORAGE.matcher(tag).matches() || (ink && tag.startsWith("ICC")));
    for (Format format : List.of(Format.JPEG, Format.PNG, Format.TIFF)) {
      Path result = tools.write(photo, "result." + format.extension());
      boolean exact = format != Format.JPEG && !ink && !name.matches(".*(heic|avif|webp)");
      assertThat(Pictures.difference(expected, tools.pixels(result, crop)).getAverage() * 255)
          .as("%s", format)
          .isLessThanOrEqualTo(exact ? 0 : 2);
      Map<String, String> lost = new TreeMap<>(tags);
      lost.entrySet().removeAll(tags(tools, result).entrySet());
      assertThat(lost).as("%s", format).isEmpty();
    }
    String shape = "identify -ping -format %w,%h,%z";
    assertThat(tools.text(shape, folder.resolve("result.tif")))
        .isEqualTo(tools.text(shape, Path.of(file + "[0]")));
    if (photo.alpha().isPresent()
        || tools.text("identify -ping -format %A", Path.of(file + "[0]")).equals("True")) {
      assertThat(
              Pictures.difference(
                      tools.pixels(file, "-alpha extract"),
                      tools.pixels(folder.resolve("result.png"), "-alpha extract"))
                  .getMax())
          .isZero();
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

  @ParameterizedTest
  @MethodSource("files")
  void halfAFileIsAnError(Path file) throws IOException {
    byte[] whole = Files.readAllBytes(file);
    // The first picture of a file with several may end before the middle.
    int length = whole.length / (file.toString().matches(".*(mpo|gainmap.jpg)") ? 4 : 2);
    assertThatThrownBy(() -> Photos.read(Arrays.copyOf(whole, length), "half"))
        .hasMessage("half: the file is truncated");
  }

  private static Map<String, String> tags(Tools tools, Path file) throws IOException {
    Map<String, String> tags = new TreeMap<>();
    tools
        .text(
            "exiftool -args -G1 -n -EXIF:all -MakerNotes:all -XMP:all -IPTC:all -ICC_Profile:all",
            file)
        .lines()
        .forEach(
            line ->
                tags.put(
                    line.substring(1, line.indexOf('=')), line.substring(line.indexOf('=') + 1)));
    return tags;
  }
}
