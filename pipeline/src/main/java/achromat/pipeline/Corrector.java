package achromat.pipeline;

import achromat.core.ColourSpace;
import achromat.core.Depth;
import achromat.core.FileException;
import achromat.core.Pixels;
import achromat.core.RawLook;
import achromat.core.Workers;
import achromat.formats.internal.Original;
import achromat.formats.internal.photo.BufferedImages;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.WriteOptions;
import achromat.pipeline.internal.Outcome;
import achromat.pipeline.internal.PhotoCorrector;
import achromat.pipeline.internal.Settings;
import achromat.pipeline.internal.method.Methods;
import achromat.pipeline.internal.profile.ProfileFile;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Removes a lens's blur and colour fringes from photographs.
 *
 * <pre>{@code
 * Corrector corrector = Corrector.create();
 * corrector.correct(Path.of("photo.jpg"), Path.of("better.jpg"));
 * BufferedImage better = corrector.correct(image);
 * }</pre>
 *
 * <p>A corrector can be shared between threads, and is worth keeping. Start Java with {@code
 * --add-modules jdk.incubator.vector}, or it runs several times slower.
 */
public final class Corrector {
  private final PhotoCorrector corrector;
  private final WriteOptions writing;
  private final boolean overwrite;

  private Corrector(PhotoCorrector corrector, WriteOptions writing, boolean overwrite) {
    this.corrector = corrector;
    this.writing = writing;
    this.overwrite = overwrite;
  }

  /** The {@code auto} method on all cores. */
  public static Corrector create() {
    return builder().build();
  }

  /** For anything other than the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** The names that {@link Builder#method(String)} takes. */
  public static List<String> methods() {
    return Methods.names();
  }

  /** A corrected copy, with the image's alpha and depth. */
  public BufferedImage correct(BufferedImage image) {
    Developed photo = BufferedImages.read(image);
    return BufferedImages.write(photo.withPixels(corrected(photo)));
  }

  /** A corrected copy. */
  public Pixels correct(Pixels picture) {
    return corrected(Developed.of(picture));
  }

  private Pixels corrected(Developed photo) {
    return corrector.correct(photo, writing.depth().orElse(photo.pixels().depth())).pixels();
  }

  /**
   * Corrects a file, with its metadata. The result appears whole or not at all.
   *
   * @param output its extension gives the format: jpg, png, tif or dng
   * @throws FileException if the input cannot be read or corrected, or the output exists already or
   *     cannot be written
   */
  public Result correct(Path input, Path output) throws FileException {
    Format format =
        Format.ofName(output.toString())
            .orElseThrow(() -> new FileException(output, "must end in .jpg, .png, .tif or .dng"));
    if (!overwrite && Files.exists(output)) {
      throw new FileException(output, "exists already, and overwriting is off");
    }
    WriteOptions options = writing.as(writing.format().suits(format) ? writing.format() : format);
    Outcome outcome = corrector.correct(Original.of(input), options);
    return new Result(outcome.findings(), outcome.write(output));
  }

  /** What correcting a file found, and what could not be carried over. */
  public static final class Result {
    private final Findings findings;
    private final List<String> warnings;

    private Result(Findings findings, List<String> warnings) {
      this.findings = findings;
      this.warnings = List.copyOf(warnings);
    }

    public Findings findings() {
      return findings;
    }

    /** One line each, such as that a gain map was dropped. */
    public List<String> warnings() {
      return warnings;
    }
  }

  /** A corrector's options. A wrong one throws IllegalArgumentException, by {@link #build}. */
  public static final class Builder {
    private final Settings settings = new Settings();
    private @Nullable Method own;
    private Workers workers = Workers.all();
    private OptionalInt quality = OptionalInt.empty();
    private Optional<Depth> depth = Optional.empty();
    private boolean compress;
    private boolean linearDng;
    private RawLook look = RawLook.FLAT;
    private ColourSpace space = ColourSpace.SRGB;
    private boolean overwrite;

    private Builder() {}

    /** One of {@link #methods}; {@code auto} by default. */
    public Builder method(String name) {
      settings.method(name);
      own = null;
      return this;
    }

    /** A method of your own, to which no other option of a method applies. */
    public Builder method(Method method) {
      own = method;
      return this;
    }

    /** Sets one of the method's parameters, which docs/methods.md lists. */
    public Builder parameter(String name, Object value) {
      settings.parameter(name, value.toString());
      return this;
    }

    /** {@link Fringe#NET} by default. */
    public Builder fringe(Fringe fringe) {
      settings.fringe(fringe);
      return this;
    }

    /** Scales the sharpening, from 0 (colour only) to 2; 1 by default. */
    public Builder sharpen(double amount) {
      settings.sharpen(amount);
      return this;
    }

    /**
     * Scales {@code auto}'s removal of glow and bokeh colour: 0 is off and 1 the default. Towards 2
     * it takes every trace, and more real purple with it.
     */
    public Builder defringe(double amount) {
      settings.defringe(amount);
      return this;
    }

    /** Reads weights from {@code achromat train}, to use instead of their stage's shipped ones. */
    public Builder model(Path file) throws FileException {
      settings.model(file);
      return this;
    }

    /**
     * Reads a profile from {@code achromat profile}, from which {@code auto} then takes the lens. A
     * picture that it does not cover is measured as usual; a file's result then has a warning.
     */
    public Builder profile(Path file) throws FileException {
      settings.profile(ProfileFile.read(file));
      return this;
    }

    /** {@link Engine#JVM} by default. */
    public Builder engine(Engine engine) {
      settings.engine(engine);
      return this;
    }

    /** One for each core by default. The result does not depend on it. */
    public Builder threads(int count) {
      workers = new Workers(count);
      return this;
    }

    /** JPEG quality, 1 to 100; by default 95, or the input's if that is higher. */
    public Builder quality(int value) {
      quality = OptionalInt.of(value);
      return this;
    }

    /** The result's depth where its format allows; the input's by default. */
    public Builder depth(Depth value) {
      depth = Optional.of(value);
      return this;
    }

    /** Whether a TIFF is compressed, without loss; not by default. */
    public Builder compress(boolean value) {
      compress = value;
      return this;
    }

    /**
     * Whether a .dng result is demosaiced and fully corrected. By default it is the mosaic, which
     * is only aligned.
     */
    public Builder linearDng(boolean value) {
      linearDng = value;
      return this;
    }

    /** The tones of a finished picture from a raw file; {@link RawLook#FLAT} by default. */
    public Builder look(RawLook value) {
      look = value;
      return this;
    }

    /** The colour space of such a picture; {@link ColourSpace#SRGB} by default. */
    public Builder space(ColourSpace value) {
      space = value;
      return this;
    }

    /** Whether an existing file may be replaced; not by default. */
    public Builder overwrite(boolean allowed) {
      overwrite = allowed;
      return this;
    }

    public Corrector build() {
      Format dng = linearDng ? Format.LINEAR_DNG : Format.DNG;
      return new Corrector(
          own == null
              ? PhotoCorrector.of(settings, workers)
              : new PhotoCorrector(own, Optional.empty(), workers),
          new WriteOptions(dng, quality, depth, compress, look, space),
          overwrite);
    }
  }
}
