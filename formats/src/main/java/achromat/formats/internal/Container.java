package achromat.formats.internal;

import achromat.core.Region;
import achromat.core.Workers;
import achromat.formats.internal.bitmap.BitmapReader;
import achromat.formats.internal.bitmap.PnmReader;
import achromat.formats.internal.heif.HeifReader;
import achromat.formats.internal.io.Bytes;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.io.Source;
import achromat.formats.internal.jpeg.JpegLayout;
import achromat.formats.internal.jpeg.JpegReader;
import achromat.formats.internal.libraw.LibRawReader;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.png.PngReader;
import achromat.formats.internal.system.NativeDecoder;
import achromat.formats.internal.webp.WebpReader;
import java.util.Optional;

/** The kinds of file that are known by their first bytes. */
enum Container {
  JPEG,
  PNG,
  /** Also DNG, and the makers' raw formats that only their directories give away. */
  TIFF,
  WEBP,
  HEIF,
  BMP,
  GIF,
  PNM,
  /** Known only so that its refusal can name it. */
  JPEG_XL,
  MAKER_RAW,
  UNKNOWN;

  static final int HEAD = 64;

  static Container of(Source source) {
    byte[] head = source.bytes(0, Math.min(source.length(), HEAD));
    if (any(head, 0, "\377\330\377")) {
      return JPEG;
    } else if (any(head, 0, PngReader.SIGNATURE)) {
      return PNG;
    } else if (any(head, 0, "II*\0", "MM\0*", "II+\0", "MM\0+")) {
      // Canon's CR2 and Phase One's IIQ.
      return any(head, 8, "CR\2", "IIII", "MMMM") ? MAKER_RAW : TIFF;
    } else if (any(head, 0, "RIFF") && any(head, 8, "WEBP")) {
      return WEBP;
    } else if (any(head, 0, "GIF87a", "GIF89a")) {
      return GIF;
    } else if (any(head, 0, "BM") && any(head, 15, "\0\0\0")) {
      return BMP;
    } else if (PnmReader.starts(head)) {
      return PNM;
    } else if (any(head, 0, "\377\n") || any(head, 4, "JXL ")) {
      return JPEG_XL;
    } else if (any(head, 0, "IIRO", "IIRS", "MMOR", "IIU\0", "FUJIFILM", "\0MRM", "FOVb")
        || any(head, 6, "HEAPCCDR")
        || any(head, 4, "ftypcrx ")) {
      // ORF in three forms, RW2, RAF, MRW, X3F, CRW and CR3.
      return MAKER_RAW;
    }
    return any(head, 4, "ftyp") && any(head, 8, "hei", "hev", "mif1", "msf1", "avif", "avis")
        ? HEIF
        : UNKNOWN;
  }

  private static boolean any(byte[] head, int at, String... signatures) {
    for (String signature : signatures) {
      if (Bytes.match(head, at, signature)) {
        return true;
      }
    }
    return false;
  }

  Photo read(Source source, Workers workers) {
    return switch (this) {
      case JPEG -> JpegReader.read(source);
      case PNG -> PngReader.read(source);
      case TIFF -> TiffFamily.read(source, workers);
      case WEBP -> WebpReader.read(source);
      case HEIF -> NativeDecoder.read(HeifReader.Decoder.class, source);
      case BMP -> BitmapReader.bmp(source);
      case GIF -> BitmapReader.gif(source);
      case PNM -> PnmReader.read(source);
      case JPEG_XL ->
          throw new FormatException(
              "JPEG XL cannot be read; convert it to PNG first, as with djxl");
      case MAKER_RAW -> NativeDecoder.read(LibRawReader.class, source);
      case UNKNOWN -> headerless(source);
    };
  }

  private static Photo headerless(Source source) {
    String known = "not a JPEG, PNG, TIFF, WebP, HEIC, AVIF, BMP, GIF";
    Optional<Photo> raw;
    try {
      raw = LibRawReader.recognise(source);
    } catch (FormatException e) {
      throw new FormatException(known + " or PNM file; if it is a raw file: " + e.getMessage());
    }
    return raw.orElseThrow(() -> new FormatException(known + ", PNM or raw file"));
  }

  Optional<Region> size(Source source) {
    return switch (this) {
      case JPEG -> Optional.of(JpegLayout.size(source));
      case PNG ->
          Optional.of(Region.of(source.buffer(16, 4).getInt(), source.buffer(20, 4).getInt()));
      case TIFF -> TiffFamily.size(source);
      default -> Optional.empty();
    };
  }
}
