package achromat.formats.internal;

import static org.assertj.core.api.Assertions.assertThat;

import achromat.core.Depth;
import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import achromat.formats.internal.colour.MatrixProfile;
import achromat.formats.internal.io.Bytes;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Exif;
import achromat.formats.internal.metadata.Field;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.metadata.Metadata.Kind;
import achromat.formats.internal.metadata.Photoshop;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.photo.WriteOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;

/** Photos made for tests, and the differences between them. */
final class Pictures {
  static final String XMP =
      "<x:xmpmeta xmlns:x='adobe:ns:meta/'>"
          + "<rdf:RDF xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>"
          + "<rdf:Description xmlns:dc='http://purl.org/dc/elements/1.1/' dc:source='%s'/>"
          + "</rdf:RDF></x:xmpmeta>";
  static final byte[] IPTC = Bytes.of("\034\002\005\000\003Owl");

  private Pictures() {}

  /** Smooth waves, different in each channel, that use all of a depth's bits. */
  static Pixels waves(int width, int height, int channels, Depth depth) {
    Region all = Region.of(width, height);
    IntFunction<Plane> wave =
        c -> Plane.of(all, (x, y) -> 0.5 + 0.45 * Math.sin(x / (19.0 + 5 * c) + y / 23.0 + c));
    Pixels pixels = Pixels.allocate(width, height, channels, depth, Transfer.SRGB);
    pixels.write(new Rgb(wave.apply(0), wave.apply(1), wave.apply(2), Transfer.SRGB), all);
    return pixels;
  }

  static Developed photo(Pixels pixels, Metadata metadata) {
    return new Developed(pixels, Optional.empty(), metadata, Format.PNG, List.of());
  }

  static Developed translucent(Pixels pixels) {
    Pixels alpha =
        Developed.relabel(
            waves(pixels.width(), pixels.height(), 1, pixels.depth()), Transfer.LINEAR);
    return new Developed(pixels, Optional.of(alpha), Metadata.NONE, Format.PNG, List.of());
  }

  static Exif exif(ByteOrder order) {
    return new Exif(
        order,
        new Directory()
            .put(Tags.MAKE, Field.of("Açme"))
            .put(Tags.MODEL, Field.of("One"))
            .put(Tags.ORIENTATION, Field.SHORT, 6),
        new Directory()
            .put(Tags.F_NUMBER, Field.RATIONAL, 2.8)
            .put(Tags.FOCAL_LENGTH, Field.RATIONAL, 50)
            .put(Tags.FOCAL_LENGTH_35, Field.SHORT, 75)
            .put(Tags.LENS_MODEL, Field.of("Fifty"))
            .put(
                Tags.MAKER_NOTE,
                new Field(Field.UNDEFINED, Bytes.of("a maker's note"), order, 300)),
        new Directory().put(2, Field.RATIONAL, 51, 30, 12.5),
        new Directory());
  }

  static Metadata metadata(ByteOrder order) {
    return Metadata.NONE
        .with(Kind.EXIF, exif(order).block())
        .with(Kind.ICC, MatrixProfile.of(12, false))
        .with(Kind.XMP, Bytes.of(XMP.formatted("test")))
        .with(Kind.PHOTOSHOP, Photoshop.withIptc(new byte[0], IPTC))
        .withDensity(300, 300);
  }

  static byte[] write(Photo photo, Format format) throws IOException {
    return write(photo, WriteOptions.of(format), Workers.ONE, new ArrayList<>());
  }

  static byte[] write(Photo photo, WriteOptions options, Workers workers, List<String> warnings)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    warnings.addAll(Photos.write(photo, out, options, workers));
    return out.toByteArray();
  }

  static Developed read(byte[] file) throws FileException {
    return (Developed) Photos.read(file, "test");
  }

  /** The largest and the mean difference of stored values, with white at 1. */
  static DoubleSummaryStatistics difference(Pixels a, Pixels b) {
    assertThat(a.region()).isEqualTo(b.region());
    var differences = new DoubleSummaryStatistics();
    for (int c = 0; c < Math.max(a.channels(), b.channels()); c++) {
      float[] first = a.read(c, a.transfer(), new Plane(a.region())).data();
      float[] second = b.read(c, b.transfer(), new Plane(b.region())).data();
      for (int i = 0; i < first.length; i++) {
        differences.accept(Math.abs(first[i] - second[i]));
      }
    }
    return differences;
  }
}
