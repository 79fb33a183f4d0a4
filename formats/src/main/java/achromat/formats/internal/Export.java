package achromat.formats.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import achromat.core.ColourSpace;
import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Workers;
import achromat.formats.internal.colour.Icc;
import achromat.formats.internal.dng.DngWriter;
import achromat.formats.internal.io.Bytes;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.jpeg.FrameIndex;
import achromat.formats.internal.jpeg.JpegWriter;
import achromat.formats.internal.metadata.Exif;
import achromat.formats.internal.metadata.Metadata;
import achromat.formats.internal.metadata.Metadata.Kind;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.metadata.Xmp;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.Interleaved;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.photo.WriteOptions;
import achromat.formats.internal.png.PngColour;
import achromat.formats.internal.png.PngWriter;
import achromat.formats.internal.raw.Development;
import achromat.formats.internal.raw.Finishing;
import achromat.formats.internal.raw.LinearRaw;
import achromat.formats.internal.raw.Raw;
import achromat.formats.internal.raw.RawPhoto;
import achromat.formats.internal.raw.Restoration;
import achromat.formats.internal.tiff.TiffWriter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** Fits a photo to a format, says what the format cannot hold, and has it written. */
public final class Export {
  private Export() {}

  static List<String> write(Photo photo, OutputStream out, WriteOptions options, Workers workers)
      throws IOException {
    Format format = options.format();
    List<String> warnings = new ArrayList<>();
    Optional<String> refusal = refusal(photo, format);
    if (refusal.isPresent()) {
      throw new FormatException(refusal.get());
    }
    Developed developed;
    if (photo instanceof RawPhoto raw) {
      if (format.isRaw()) {
        DngWriter.write(format == Format.DNG ? raw : demosaiced(raw, workers), out, workers);
        return warnings;
      }
      developed = Finishing.of(raw, options.look(), options.space(), workers);
      developed.warnings().stream().skip(raw.warnings().size()).forEach(warnings::add);
    } else {
      developed = (Developed) photo;
    }
    Interleaved rows = fit(developed, options, warnings);
    if (photo instanceof RawPhoto
        && options.space() == ColourSpace.PROPHOTO
        && rows.depth() == Depth.BYTE) {
      warnings.add("ProPhoto RGB in 8 bits may show bands; a 16-bit TIFF or PNG does not");
    }
    switch (format) {
      case JPEG -> JpegWriter.write(rows, options.quality(), out, workers, warnings);
      case PNG -> PngWriter.write(rows, true, out, workers);
      default -> TiffWriter.write(rows, options.compress(), out, workers);
    }
    return warnings;
  }

  /** A PNG that is not compressed, for showing at once. Compressing takes longer than sending. */
  public static byte[] quickPng(Developed photo, Depth depth, Workers workers) throws IOException {
    WriteOptions options = new WriteOptions(Format.PNG, OptionalInt.empty(), Optional.of(depth));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    PngWriter.write(fit(photo, options, new ArrayList<>()), false, out, workers);
    return out.toByteArray();
  }

  private static RawPhoto demosaiced(RawPhoto raw, Workers workers) {
    if (raw instanceof LinearRaw) {
      return raw;
    }
    Pixels flat = Development.of(raw, workers).pixels();
    return Restoration.from(raw, flat, workers).of(flat);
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
    if (format != Format.PNG && PngColour.matters(metadata)) {
      metadata = metadata.with(Kind.ICC, PngColour.profile(metadata, pixels.channels()));
      if (!metadata.has(Kind.ICC)) {
        warnings.add("the PNG's gAMA or cHRM colour makes no sense, and was dropped");
      }
    }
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

  /** Whether a chunk holds text other than a date, or names a colour space by number. */
  private static boolean matters(byte[] chunk) {
    return switch (new String(chunk, 0, 4, ISO_8859_1)) {
      case "tEXt", "zTXt", "iTXt" ->
          !Bytes.match(chunk, 4, "date:") && !Bytes.match(chunk, 4, "exif:");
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

  /** Why a photo cannot be written in a format, if it cannot. */
  public static Optional<String> refusal(Photo photo, Format format) {
    if (format == Format.DNG && !(photo instanceof Raw)) {
      return Optional.of(
          photo instanceof RawPhoto
              ? "only a Bayer raw file with square pixels can be written as DNG;"
                  + " this one can be a linear DNG"
              : "only a Bayer raw file can be written as DNG");
    }
    return format == Format.LINEAR_DNG && !(photo instanceof RawPhoto)
        ? Optional.of("only a raw file of three colours can be written as a linear DNG")
        : Optional.empty();
  }
}
