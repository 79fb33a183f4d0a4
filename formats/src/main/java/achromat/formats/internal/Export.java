package achromat.formats.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Workers;
import achromat.formats.internal.Metadata.Kind;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Fits a photo to a format, says what the format cannot hold, and has it written. */
final class Export {
  private Export() {}

  static List<String> write(Photo photo, OutputStream out, WriteOptions options, Workers workers)
      throws IOException {
    Format format = options.format();
    List<String> warnings = new ArrayList<>();
    if (format == Format.DNG) {
      if (!(photo instanceof Raw raw)) {
        throw new FormatException("only a Bayer raw file can be written as DNG");
      }
      DngWriter.write(raw, out);
      return warnings;
    }
    Developed developed = photo instanceof Raw raw ? raw.develop(workers) : (Developed) photo;
    Interleaved rows = fit(developed, options, warnings);
    switch (format) {
      case JPEG -> JpegWriter.write(rows, options.quality(), out, workers, warnings);
      case PNG -> PngWriter.write(rows, out, workers);
      default -> TiffWriter.write(rows, out);
    }
    return warnings;
  }

  private static Interleaved fit(Developed photo, WriteOptions options, List<String> warnings) {
    Format format = options.format();
    Pixels pixels = photo.pixels();
    Depth deepest =
        format == Format.JPEG ? Depth.BYTE : format == Format.PNG ? Depth.SHORT : Depth.FLOAT;
    Depth depth = options.depth().orElse(pixels.depth());
    if (depth.bytes() > deepest.bytes()) {
      depth = deepest;
      if (options.depth().isPresent()) {
        warnings.add(format + " holds only " + 8 * depth.bytes() + " bits a sample");
      }
    }
    if (pixels.depth() == Depth.FLOAT && depth != Depth.FLOAT && passesWhite(pixels.floats())) {
      warnings.add("values above white were clipped; a float TIFF keeps them");
    }
    Optional<Pixels> alpha = photo.alpha();
    if (format == Format.JPEG && alpha.isPresent()) {
      warnings.add("JPEG holds no transparency: alpha was dropped");
      alpha = Optional.empty();
    }
    Metadata metadata = fit(photo.metadata(), format, warnings);
    if (metadata.has(Kind.ICC) && !Icc.suits(metadata.all(Kind.ICC).get(0), pixels.channels())) {
      warnings.add("a colour profile for another kind of picture was dropped");
      metadata = metadata.without(Kind.ICC);
    }
    return new Interleaved(new Developed(pixels, alpha, metadata, format, List.of()), depth);
  }

  private static Metadata fit(Metadata metadata, Format format, List<String> warnings) {
    if (format != Format.PNG && metadata.all(Kind.PNG_CHUNK).stream().anyMatch(Export::matters)) {
      warnings.add("text or colour information that only PNG holds was dropped");
    }
    if (format != Format.JPEG && metadata.has(Kind.JPEG_SEGMENT)) {
      warnings.add("a maker's data that only JPEG holds was dropped");
    }
    if (format == Format.TIFF
        && metadata.has(Kind.COMMENT)
        && Exif.of(metadata).main().text(Tags.DESCRIPTION).isPresent()) {
      warnings.add("the comment was dropped; a TIFF holds only the description");
    }
    if (format == Format.JPEG && metadata.has(Kind.JPEG_TRAILER)) {
      if (metadata.get(Kind.JPEG_INDEX).filter(FrameIndex::hasFrames).isPresent()) {
        warnings.add("only the first frame was corrected; the others were copied as they are");
      }
      return metadata;
    } else if (metadata.has(Kind.JPEG_TRAILER)) {
      warnings.add("the attached gain map, frames or video were dropped; only JPEG keeps them");
    }
    Metadata fitted = metadata;
    for (byte[] packet : metadata.all(Kind.XMP)) {
      Optional<byte[]> extension = metadata.get(Kind.EXTENDED_XMP);
      boolean merged = extension.isPresent() && format != Format.JPEG;
      fitted =
          fitted.with(
              Kind.XMP,
              Xmp.withoutAttachments(merged ? Xmp.merge(packet, extension.get()) : packet));
    }
    return fitted;
  }

  /** Whether a chunk says more than a date or that the picture is sRGB. */
  private static boolean matters(byte[] chunk) {
    return switch (new String(chunk, 0, 4, ISO_8859_1)) {
      case "tEXt", "zTXt", "iTXt" ->
          !Bytes.match(chunk, 4, "date:") && !Bytes.match(chunk, 4, "exif:");
      case "gAMA" -> chunk.length == 8 && Math.abs(ByteBuffer.wrap(chunk).getInt(4) - 45455) > 1000;
      case "cICP" -> !Bytes.match(chunk, 4, "\1\15");
      default -> false;
    };
  }

  private static boolean passesWhite(float[] samples) {
    for (float sample : samples) {
      if (sample > 1.01f) {
        return true;
      }
    }
    return false;
  }
}
