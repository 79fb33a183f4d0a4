package achromat.pipeline.internal.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import achromat.align.Cubic;
import achromat.align.LateralColour;
import achromat.align.ShiftField;
import achromat.core.FileException;
import achromat.deblur.GaussianPsf;
import achromat.deblur.GaussianPsf.Spread;
import achromat.deblur.PsfField;
import achromat.pipeline.LensEstimate;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * A profile as JSON; docs/usage.md gives the fields. It is written in ASCII, which survives any
 * editor's code page, and read in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
 */
public final class ProfileFile {
  private static final String FORMAT = "achromat-profile";
  private static final int VERSION = 1;
  private static final int MAX_BYTES = 64 << 20;

  /** Far past any lens, in pixels; a kernel for much more would not fit in memory. */
  private static final double MAX_SPREAD = 16;

  private static final double MAX_COEFFICIENT = 1e6;

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
          .build();

  private ProfileFile() {}

  public static LensProfile read(Path file) throws FileException {
    byte[] content;
    try (InputStream in = Files.newInputStream(file)) {
      content = in.readNBytes(MAX_BYTES);
    } catch (IOException e) {
      throw FileException.of(file, e);
    }
    return read(content, file.toString());
  }

  /** Reads a file's content. Errors carry {@code name}. */
  public static LensProfile read(byte[] content, String name) throws FileException {
    try (JsonParser parser = FACTORY.createParser(content)) {
      if (parser.nextToken() == null) {
        throw new IllegalArgumentException("the file is empty");
      }
      Object root = JSON.std.anyFrom(parser);
      if (!(root instanceof Map<?, ?> map) || !FORMAT.equals(map.get("format"))) {
        throw new IllegalArgumentException("not an achromat profile");
      } else if (parser.nextToken() != null) {
        throw new IllegalArgumentException("text follows the end of the profile");
      }
      return profile(new Node("", root));
    } catch (JsonProcessingException e) {
      String where = e.getLocation() == null ? "" : " at line " + e.getLocation().getLineNr();
      throw new FileException(name, "not an achromat profile: broken JSON or UTF-8" + where, e);
    } catch (IOException e) {
      throw new FileException(name, "not an achromat profile", e);
    } catch (IllegalArgumentException e) {
      throw new FileException(name, String.valueOf(e.getMessage()), e);
    }
  }

  private static LensProfile profile(Node root) {
    int version = root.get("version").count();
    if (version > VERSION) {
      throw new IllegalArgumentException(
          "the profile is of version " + version + ", which needs a newer achromat");
    }
    List<Calibration> all =
        root.get("calibrations").list().stream().map(ProfileFile::calibration).toList();
    if (all.isEmpty()) {
      throw new IllegalArgumentException("the profile holds no calibration");
    }
    return new LensProfile(all);
  }

  private static Calibration calibration(Node node) {
    Setup setup =
        new Setup(
            node.get("make").text(),
            node.get("model").text(),
            node.get("lens").text(),
            node.get("focal_length").number(0, Double.MAX_VALUE),
            node.get("aperture").number(0, Double.MAX_VALUE),
            node.get("crop_factor").number(0, Double.MAX_VALUE),
            node.get("raw").flag());
    LateralColour lateral =
        new LateralColour(
            field(node.get("red")), field(node.get("blue")), node.get("softness").number(0, 4));
    Node blur = node.get("blur");
    PsfField psfs =
        new PsfField(
            blur.get("columns").count(),
            blur.get("rows").count(),
            blur.get("nodes").list().stream().map(ProfileFile::psf).toList(),
            blur.get("confidence").number(0, 1));
    return new Calibration(
        setup,
        node.get("pictures").count(),
        new LensEstimate(node.get("width").count(), node.get("height").count(), lateral, psfs));
  }

  private static ShiftField field(Node node) {
    return new ShiftField(
        cubic(node.get("dx")), cubic(node.get("dy")), node.get("confidence").number(0, 1));
  }

  private static Cubic cubic(Node node) {
    return new Cubic(
        node.list(Cubic.TERMS).stream()
            .map(term -> term.number(-MAX_COEFFICIENT, MAX_COEFFICIENT))
            .toList());
  }

  private static GaussianPsf psf(Node node) {
    List<Node> numbers = node.list(7);
    List<Spread> spreads = new ArrayList<>();
    for (int i = 1; i < 7; i += 2) {
      spreads.add(
          new Spread(
              numbers.get(i).number(0, MAX_SPREAD), numbers.get(i + 1).number(0, MAX_SPREAD)));
    }
    return new GaussianPsf(
        numbers.get(0).number(-7, 7), spreads.get(0), spreads.get(1), spreads.get(2));
  }

  /** The content of a profile's file. */
  public static byte[] bytes(LensProfile profile) {
    Map<String, Object> root = new LinkedHashMap<>();
    root.put("format", FORMAT);
    root.put("version", VERSION);
    root.put("calibrations", profile.calibrations().stream().map(ProfileFile::record).toList());
    try {
      JSON writer = JSON.builder(FACTORY).enable(JSON.Feature.PRETTY_PRINT_OUTPUT).build();
      return (writer.asString(root) + "\n").getBytes(UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Map<String, Object> record(Calibration calibration) {
    Setup setup = calibration.setup();
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("make", setup.make());
    map.put("model", setup.model());
    map.put("lens", setup.lens());
    map.put("focal_length", setup.focalLength());
    map.put("aperture", setup.aperture());
    map.put("crop_factor", setup.cropFactor());
    map.put("raw", setup.mosaic());
    map.put("pictures", calibration.pictures());
    map.putAll(record(calibration.lens()));
    return map;
  }

  /** The fields of a calibration that hold its estimate. */
  public static Map<String, Object> record(LensEstimate lens) {
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("width", lens.width());
    map.put("height", lens.height());
    map.put("red", record(lens.lateral().red()));
    map.put("blue", record(lens.lateral().blue()));
    map.put("softness", rounded(lens.lateral().softness()));
    Map<String, Object> blur = new LinkedHashMap<>();
    blur.put("confidence", rounded(lens.blur().confidence()));
    blur.put("columns", lens.blur().columns());
    blur.put("rows", lens.blur().rows());
    blur.put("nodes", lens.blur().nodes().stream().map(ProfileFile::numbers).toList());
    map.put("blur", blur);
    return map;
  }

  private static Map<String, Object> record(ShiftField field) {
    Map<String, Object> map = new LinkedHashMap<>();
    map.put("confidence", rounded(field.confidence()));
    map.put("dx", field.dx().coefficients().stream().map(ProfileFile::rounded).toList());
    map.put("dy", field.dy().coefficients().stream().map(ProfileFile::rounded).toList());
    return map;
  }

  private static List<Double> numbers(GaussianPsf psf) {
    return Stream.concat(
            Stream.of(psf.angle()),
            Stream.of(psf.red(), psf.green(), psf.blue())
                .flatMap(spread -> Stream.of(spread.sigma(), spread.rho())))
        .map(ProfileFile::rounded)
        .toList();
  }

  private static double rounded(double value) {
    return Math.round(value * 1e4) / 1e4;
  }
}
