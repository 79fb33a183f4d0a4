package achromat.formats.internal;

import static org.assertj.core.api.Assertions.assertThat;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Interleaved;
import achromat.formats.internal.tiff.TiffWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ways in which other programs store a picture, each read as that program reads it. */
@Tag("external")
class VariantsTest {
  private static final String FLOAT = "-define quantum:format=floating-point";

  @TempDir Path folder;

  private Path source(Tools tools) throws IOException {
    return tools.write(
        Pictures.translucent(Pictures.waves(150, 110, 3, Depth.SHORT)), "source.png");
  }

  @ParameterizedTest
  @CsvSource({
    "a.tif, 0, -compress LZW",
    "a.tif, 0, -compress LZW -depth 8 -alpha off",
    "a.tif, 0, -compress LZW -define tiff:endian=msb -interlace plane",
    "a.tif, 0, -compress Zip -define tiff:tile-geometry=64x32",
    "a.tif, 0, -compress RLE -colorspace Gray",
    "a.tif, 0, -compress None -define tiff:endian=msb",
    "a.tif, 0.1, -compress None -depth 12 -alpha off",
    "a.tif, 0.1, -define tiff:alpha=associated",
    "a.tif, 0.1, -compress Zip -depth 32",
    "a.tif, 0.1, -compress Zip -depth 16 " + FLOAT,
    "a.tif, 0.1, -compress Zip -depth 32 " + FLOAT,
    "a.tif, 0.1, -compress LZW -depth 64 -define tiff:predictor=1 " + FLOAT,
    "a.tif, 0, -compress JPEG -depth 8 -alpha off",
    "a.tif, 1, -alpha off -depth 8 -colors 100 -type palette",
    "a.tif, 0, -alpha off -monochrome -compress Group4",
    "a.tif, 0.1, -colorspace CMYK",
    "TIFF64:a.tif, 0, -compress Zip",
    "TIFF64:a.tif, 1, -alpha off -depth 8 -colors 100 -type palette",
    "TIFF64:a.tif, 0, -alpha off -monochrome -compress Group4",
    "a.tif, 1, -alpha off -colors 12 -type palette -compress LZW -define tiff:fill-order=lsb",
    "a.jpg, 0, -interlace plane -sampling-factor 2x2",
    "a.jpg, 0, -colorspace Gray",
    "a.jpg, 1, -colorspace CMYK",
    "a.png, 0, -interlace PNG",
    "a.png, 0, -colorspace Gray",
    "a.png, 0, -alpha off -colorspace Gray -depth 2",
    "a.png, 0, -alpha off -depth 8 -fill red -draw rectangle\t0\t0\t9\t9 -transparent red -define png:color-type=2",
    "PNG8:a.png, 0, -strip",
    "a.webp, 0, -define webp:lossless=true",
    "a.webp, 0, -alpha off -define webp:lossless=true",
    "a.webp, 2, -quality 90",
    "a.webp, 2, -quality 90 -alpha off"
  })
  void imageMagicksFileReadsAsItShowsIt(String target, double levels, String options)
      throws IOException {
    Tools tools = new Tools(folder);
    tools.run("convert", source(tools), options, target);
    Path file = folder.resolve(target.substring(target.indexOf(':') + 1));
    Developed photo = (Developed) Photos.read(file);
    assertThat(
            Pictures.difference(photo.pixels(), tools.pixels(file, "-alpha off -colorspace sRGB"))
                    .getAverage()
                * 255)
        .isLessThan(levels + 1e-4);
    assertThat(photo.pixels().channels()).isEqualTo(options.matches(".*(Gray|mono).*") ? 1 : 3);
    Pixels alpha =
        photo
            .alpha()
            .orElseGet(
                () ->
                    Pixels.wrap(150, 110, 1, new Plane(150, 110).fill(1).data(), Transfer.LINEAR));
    assertThat(Pictures.difference(alpha, tools.pixels(file, "-alpha extract")).getMax())
        .isLessThan(1e-3);
  }

  @ParameterizedTest
  @CsvSource({"a.heic, -b 10, SHORT", "a.avif, -A -b 12, SHORT"})
  void deepHeifKeepsItsDepthAndAlpha(String name, String options, Depth depth) throws IOException {
    Tools tools = new Tools(folder);
    Path source = source(tools);
    tools.run("heif-enc -q 95", options, source, "-o", name);
    Developed photo = (Developed) Photos.read(folder.resolve(name));
    assertThat(photo.pixels().depth()).isEqualTo(depth);
    assertThat(Pictures.difference(photo.pixels(), tools.pixels(source, "-alpha off")).getAverage())
        .isLessThan(0.02);
    assertThat(
            Pictures.difference(photo.alpha().orElseThrow(), tools.pixels(source, "-alpha extract"))
                .getAverage())
        .isLessThan(0.01);
  }

  @Test
  void subsampledJpegInATiffReadsAsLibtiffShowsIt() throws IOException {
    Tools tools = new Tools(folder);
    tools.run(
        "tiffcp -c jpeg -r 32",
        tools.write(Developed.of(Pictures.waves(150, 110, 3, Depth.BYTE)), "plain.tif"),
        "a.tif");
    tools.run("tiff2rgba a.tif shown.tif");
    Developed photo = (Developed) Photos.read(folder.resolve("a.tif"));
    assertThat(
            Pictures.difference(
                    photo.pixels(), tools.pixels(folder.resolve("shown.tif"), "-alpha off"))
                .getMax())
        .isLessThan(1.5 / 255);
  }

  @Test
  void ourBigTiffOpensElsewhereWithItsExif() throws IOException {
    Tools tools = new Tools(folder);
    Developed photo =
        Pictures.photo(
            Pictures.waves(50, 40, 3, Depth.SHORT), Pictures.metadata(ByteOrder.BIG_ENDIAN));
    Path file = folder.resolve("big.tif");
    try (OutputStream out = Files.newOutputStream(file)) {
      TiffWriter.write(new Interleaved(photo, Depth.SHORT), false, true, out, Workers.ONE);
    }
    assertThat(tools.pixels(file, "-alpha off").shorts()).isEqualTo(photo.pixels().shorts());
    assertThat(tools.text("exiftool -s3 -FileType -LensModel -ObjectName", file).lines())
        .containsExactly("BTF", "Fifty", "Owl");
  }
}
