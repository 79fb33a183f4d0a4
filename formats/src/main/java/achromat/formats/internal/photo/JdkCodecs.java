package achromat.formats.internal.photo;

import achromat.core.Depth;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.io.Limits;
import achromat.formats.internal.io.Source;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.spi.ImageWriterSpi;
import javax.imageio.stream.ImageInputStream;
import org.jspecify.annotations.Nullable;

/** The JDK's own ImageIO codecs, whatever plugins are on the class path. */
public final class JdkCodecs {
  private static final String PLUGINS = "com.sun.imageio.plugins.";
  private static final Pattern LACKING =
      Pattern.compile("(?i)unsupported|not (yet )?(supported|implemented)");

  private JdkCodecs() {}

  /** A reader of JPEG, PNG, TIFF, BMP or GIF, named in capitals. */
  public static ImageReader reader(String format) {
    if (direct(format, "Reader") instanceof ImageReaderSpi provider) {
      try {
        return provider.createReaderInstance();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return builtIn(ImageIO.getImageReadersByFormatName(format));
  }

  public static ImageWriter jpegWriter() throws IOException {
    return direct("JPEG", "Writer") instanceof ImageWriterSpi provider
        ? provider.createWriterInstance()
        : builtIn(ImageIO.getImageWritersByFormatName("JPEG"));
  }

  /** Decodes a file's first picture. */
  public static Developed decode(ImageReader reader, Source source) {
    try (ImageInputStream stream = source.stream()) {
      reader.setInput(stream, true, true);
      ImageTypeSpecifier type = reader.getImageTypes(0).next();
      Depth depth = type.getBitsPerBand(0) > 8 ? Depth.SHORT : Depth.BYTE;
      int channels = type.getColorModel().getNumComponents();
      Limits.check(reader.getWidth(0), reader.getHeight(0), channels, depth);
      return BufferedImages.read(reader.read(0));
    } catch (IOException | RuntimeException e) {
      throw refusal(e);
    } finally {
      reader.dispose();
    }
  }

  /** ImageIO tells what it lacks from what is damaged only by its words. */
  private static FormatException refusal(Exception failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      String words = String.valueOf(cause.getMessage()).replaceAll("\\s+", " ");
      if (!(cause instanceof FormatException) && LACKING.matcher(words).find()) {
        return new FormatException(
            "this variant of the format cannot be read (" + words + "); save it again as PNG");
      }
    }
    return FormatException.corrupt(failure);
  }

  /** A provider without ImageIO's scan for plugins, if the JVM was told to export its package. */
  private static @Nullable Object direct(String format, String role) {
    String home = PLUGINS + format.toLowerCase(Locale.ROOT);
    if (!ImageReader.class.getModule().isExported(home, JdkCodecs.class.getModule())) {
      return null;
    }
    try {
      return Class.forName(home + "." + format + "Image" + role + "Spi")
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      return null;
    }
  }

  private static <T> T builtIn(Iterator<T> codecs) {
    T codec = codecs.next();
    while (!codec.getClass().getName().startsWith(PLUGINS) && codecs.hasNext()) {
      codec = codecs.next();
    }
    return codec;
  }
}
