package achromat.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import achromat.commands.internal.CorrectOptions;
import achromat.commands.internal.OutputNames;
import achromat.formats.internal.Original;
import achromat.formats.internal.photo.Format;
import achromat.fringenet.internal.ModelFile;
import achromat.pipeline.internal.Networks;
import achromat.testing.internal.Run;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CorrectCommandTest {
  @TempDir Path dir;

  private Path flat(String name, int level) throws IOException {
    return Pictures.flat(dir.resolve(name), level);
  }

  private List<String> files(String folder) throws IOException {
    Path root = dir.resolve(folder);
    try (Stream<Path> all = Files.walk(root)) {
      return all.filter(Files::isRegularFile).map(f -> root.relativize(f).toString()).toList();
    }
  }

  @Test
  void resultLiesBesideItsInputAndItsLineSaysWhatWasFound() throws IOException {
    Path photo = Pictures.jpeg(dir.resolve("my photo.JPG"), Pictures.fringed(2, 0), 1, "Camera");
    Run run = Run.of("correct", photo);
    assertThat(run.code()).isZero();
    assertThat(run.out()).singleElement().asString().containsPattern("colour (1.[89]|2.[0-2]) px");
    assertThat(ImageIO.read(dir.resolve("my photo.corrected.JPG").toFile()).getWidth())
        .isEqualTo(400);
  }

  @Test
  void badFilesGetALineEachAndTheRestIsDone() throws IOException {
    Path empty = Files.createFile(dir.resolve("empty.jpg"));
    Path text = Files.writeString(dir.resolve("text\n.jpg"), "not a picture");
    Run run =
        Run.convert(
            dir.resolve("gone.jpg"), empty, flat("a.png", 9), text, "-o", dir.resolve("out"));
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).hasSize(3);
    assertThat(run.err().get(0)).endsWith("gone.jpg: no such file or folder");
    assertThat(run.err().get(1)).endsWith("empty.jpg: the file is empty");
    assertThat(run.err().get(2)).contains("text?.jpg: not a JPEG");
    assertThat(files("out")).containsExactly("a.png");
  }

  @Test
  void damagedModelIsOneLineForTheWholeRun() throws IOException {
    byte[] whole = ModelFile.bytes(Networks.shipped("paper"));
    Path model = Files.write(dir.resolve("m.model"), Arrays.copyOf(whole, whole.length / 2));
    Run run = Run.of("correct", flat("in/a.png", 1), flat("in/b.png", 2), "--model", model);
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).singleElement().asString().startsWith("achromat: " + model + ": ");
    assertThat(files("in")).hasSize(2);
  }

  @Test
  void modelPicksTheMethodOfItsRecipe() throws IOException {
    Path model = Files.write(dir.resolve("m.model"), ModelFile.bytes(Networks.shipped("paper")));
    Path input = flat("a.png", 90);
    assertThat(Run.of("correct", input, "--model", model, "--method", "auto").code()).isEqualTo(2);
    assertThat(Run.of("correct", input, "--model", model).code()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --format png -o b.jpg | contradicts
          -o b.webp | must end in
          --format gif | --format must be
          --format linear-dng -o b.tif | contradicts
          --format dng --look natural | for finished pictures
          --depth 12 | 8 or 16
          --quality 0 | from 1 to 100
          --threads 0 | --threads must be
          --sharpen NaN | from 0 to 2
          --method twostep | did you mean 'two-step'
          --htreads 2 | did you mean '--threads'
          --set colour=1 | no parameter 'colour'
          --report notes.txt | must end in .html
          """)
  void wrongUsageExitsWithTwoAndWritesNothing(String options, String complaint) throws IOException {
    List<Object> arguments = new ArrayList<>(List.of("correct", flat("a.png", 1)));
    arguments.addAll(List.of(options.split(" ", -1)));
    Run run = Run.of(arguments.toArray());
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err().get(0)).contains(complaint);
    assertThat(files("")).containsExactly("a.png");
  }

  @Test
  void existingFileIsReplacedOnlyOnRequest() throws IOException {
    Path input = flat("a.png", 10);
    Path output = flat("b.png", 200);
    assertThat(Run.convert(input, "-o", output).code()).isEqualTo(1);
    assertThat(Pictures.level(output)).isEqualTo(200);
    assertThat(Run.convert(input, "-o", output, "--overwrite").code()).isZero();
    assertThat(Pictures.level(output)).isEqualTo(10);
  }

  @Test
  void inputIsNeverTheOutputUnasked() throws IOException {
    Path input = flat("in/a.jpg", 10);
    byte[] original = Files.readAllBytes(input);
    Path link = Files.createSymbolicLink(dir.resolve("link"), input.getParent());
    for (Run run :
        List.of(Run.convert(input, "-o", input), Run.convert(input.getParent(), "-o", link))) {
      assertThat(run.code()).isEqualTo(1);
      assertThat(run.err()).singleElement().asString().contains("is the input itself");
    }
    assertThat(input).hasBinaryContent(original);
  }

  @Test
  void resultNeverReplacesAnotherInput() throws IOException {
    flat("in/sub/b.png", 10);
    Path other = flat("out/sub/b.png", 200);
    Run run = Run.convert(dir.resolve("in"), other, "-o", dir.resolve("out"), "--overwrite");
    assertThat(run.err()).singleElement().asString().contains("would replace " + other);
    assertThat(Pictures.level(other)).isEqualTo(200);
  }

  @Test
  void inputsWithOneStemKeepTheirOwnResultsInAnyOrder() throws IOException {
    Path a = flat("x/a.jpg", 40);
    Path b = flat("x/a.png", 120);
    Path c = flat("y/a.png", 200);
    Path out = dir.resolve("out");
    assertThat(Run.convert(a, b, c, "-o", out, "--format", "png").code()).isZero();
    assertThat(Run.convert(c, b, a, "-o", out, "--format", "png", "--overwrite").code()).isZero();
    assertThat(files("out")).hasSize(3);
    assertThat(Pictures.level(out.resolve("a-jpg.png"))).isEqualTo(40);
    assertThat(Pictures.level(out.resolve("a-x.png"))).isEqualTo(120);
    assertThat(Pictures.level(out.resolve("a-y.png"))).isEqualTo(200);
  }

  @Test
  void namesDifferEvenWhereCaseIsIgnored() {
    List<OutputNames.Input> inputs =
        Stream.of(
                "/p/a.jpg",
                "/p/a.JPG",
                "/q/p/a.jpg",
                "/p/a-jpg.png",
                "/p/a",
                "/p/Aa/p/a.jpg",
                "/p/BB/p/a.jpg")
            .map(s -> new OutputNames.Input(s, s.substring(s.lastIndexOf('/') + 1), Format.PNG))
            .toList();
    assertThat(OutputNames.of(inputs, ""))
        .hasSize(7)
        .usingElementComparator(String.CASE_INSENSITIVE_ORDER)
        .doesNotHaveDuplicates();
  }

  @Test
  void folderIsMirroredAndARerunSkipsWhatIsDone() throws IOException {
    Path in = flat("in/a.png", 1).getParent();
    flat("in/deep/er/b.jpg", 2);
    flat("in/a.corrected.png", 3);
    flat("in/.thumbnails/c.png", 4);
    Files.writeString(in.resolve("notes.txt"), "no picture");
    Files.createSymbolicLink(in.resolve("deep/loop"), in);
    assertThat(Run.convert(in, "-o", in.resolve("out")).code()).isZero();
    assertThat(files("in/out")).containsExactlyInAnyOrder("a.png", "deep/er/b.jpg");

    flat("in/out/a.png", 99);
    flat("in/new.png", 5);
    Run again = Run.convert(in, "-o", in.resolve("out"), "--json");
    assertThat(again.code()).isZero();
    assertThat(again.out()).hasSize(3);
    assertThat(again.json(0)).containsEntry("status", "skipped");
    assertThat(again.json(2))
        .containsEntry("status", "corrected")
        .containsEntry("output", in.resolve("out/new.png").toString());
    assertThat(Pictures.level(in.resolve("out/a.png"))).isEqualTo(99);
  }

  @Test
  void secondRunOverAWildcardLeavesResultsOut() throws IOException {
    Run run = Run.convert(flat("a.corrected.png", 1), flat("a.png", 2), "--overwrite");
    assertThat(run.code()).isZero();
    assertThat(files("")).hasSize(2);
  }

  @Test
  void eachKindOfResultOfARawFileIsWhatItSays() throws IOException {
    BufferedImage grey = new BufferedImage(64, 48, BufferedImage.TYPE_3BYTE_BGR);
    grey.getRaster()
        .setPixels(0, 0, 64, 48, IntStream.generate(() -> 60).limit(64 * 48 * 3).toArray());
    Path raw = Pictures.raw(dir.resolve("a.dng"), grey);
    assertThat(Run.of("correct", raw, "--format", "dng").err())
        .singleElement()
        .asString()
        .contains("left out", "linear-dng");
    assertThat(Run.of("correct", raw, "--format", "linear-dng", "-o", dir.resolve("b.dng")).err())
        .isEmpty();
    assertThat(Original.of(dir.resolve("b.dng")).format()).contains(Format.LINEAR_DNG);
    // 11% of white is 93 in sRGB, and the natural look shows it as 20%, which is 123.6.
    Run.of("correct", raw, "--depth", "8", "-o", dir.resolve("flat.png"));
    Run.of("correct", raw, "--depth", "8", "-o", dir.resolve("natural.png"), "--look", "natural");
    assertThat(Pictures.level(dir.resolve("flat.png"))).isEqualTo(93);
    assertThat(Pictures.level(dir.resolve("natural.png"))).isBetween(123, 124);
    assertThat(Run.of("correct", flat("c.png", 9), "--format", "linear-dng").err())
        .singleElement()
        .asString()
        .contains("only a raw file");
  }

  @Test
  void folderWithoutPicturesIsAnError() {
    assertThat(Run.convert(dir).err()).containsExactly("achromat: " + dir + ": holds no pictures");
  }

  @Test
  void optionsSurviveTheirArgumentList() {
    List<String> given =
        List.of(
            "--format=tif",
            "--method=chang",
            "--fringe=NONE",
            "--sharpen=0.5",
            "--set=a=1",
            "--set=b=x y",
            "--model=m",
            "--engine=DJL",
            "--profile=p",
            "--quality=80",
            "--depth=16",
            "--look=NATURAL",
            "--space=PROPHOTO",
            "--threads=3",
            "--compress",
            "--overwrite");
    assertThat(CorrectOptions.parse(given).arguments()).isEqualTo(given);
  }
}
