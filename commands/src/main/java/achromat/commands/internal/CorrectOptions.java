package achromat.commands.internal;

import achromat.core.ColourSpace;
import achromat.core.Depth;
import achromat.core.FileException;
import achromat.core.RawLook;
import achromat.core.Workers;
import achromat.core.internal.Parameters;
import achromat.formats.internal.photo.Format;
import achromat.formats.internal.photo.WriteOptions;
import achromat.fringenet.internal.ModelFile;
import achromat.fringenet.internal.Network;
import achromat.fringenet.internal.PaperNet;
import achromat.pipeline.Engine;
import achromat.pipeline.Fringe;
import achromat.pipeline.internal.Settings;
import achromat.pipeline.internal.method.Methods;
import achromat.pipeline.internal.profile.ProfileFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** A picocli mixin: how pictures are corrected and written, for every command that does so. */
public final class CorrectOptions {
  @Option(
      names = "--format",
      paramLabel = "jpg|png|tif|dng|linear-dng",
      description =
          "linear-dng is a raw file with every correction, and dng one that is only aligned. Default: the input's where we can write it, else PNG; TIFF for a raw file.")
  private @Nullable String format;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      completionCandidates = MethodNames.class,
      description = "One of ${COMPLETION-CANDIDATES}. Default: " + Settings.DEFAULT_METHOD + ".")
  private @Nullable String method;

  @Option(
      names = "--fringe",
      paramLabel = "net|chang|none",
      description = "What removes the fringes that are left after deblurring. Default: net.")
  private @Nullable Fringe fringe;

  @Option(
      names = "--sharpen",
      paramLabel = "0..2",
      description = "0 corrects colour only. Default: " + Settings.DEFAULT_SHARPEN + ".")
  private @Nullable Double sharpen;

  @Option(
      names = "--defringe",
      paramLabel = "0..2",
      description =
          "Removal of glow and bokeh colour. 0 is off; 2 takes every trace, at a risk to real"
              + " purple. Default: "
              + Settings.DEFAULT_DEFRINGE
              + ".")
  private @Nullable Double defringe;

  @Option(
      names = "--set",
      paramLabel = "NAME=VALUE",
      description = "Set one of the method's parameters. May be repeated.")
  private Map<String, String> parameters = new LinkedHashMap<>();

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description =
          "Weights from 'achromat train', for the stage and the default method of their recipe."
              + " May be repeated.")
  private List<Path> models = new ArrayList<>();

  @Option(
      names = "--engine",
      paramLabel = "jvm|djl",
      description = "What runs the network. djl can use a GPU, and needs a checkout. Default: jvm.")
  private @Nullable Engine engine;

  @Option(
      names = "--profile",
      paramLabel = "FILE",
      description = "Take the lens from a file of 'achromat profile', not from each picture.")
  private @Nullable Path profile;

  @Option(
      names = "--quality",
      paramLabel = "N",
      description =
          "JPEG quality, 1 to 100. Default: "
              + WriteOptions.DEFAULT_QUALITY
              + ", or the input's if that is higher.")
  private @Nullable Integer quality;

  @Option(
      names = "--depth",
      paramLabel = "8|16",
      description = "Bits a sample. Default: the input's; 16 for a raw file.")
  private @Nullable Integer depth;

  @Option(
      names = "--look",
      paramLabel = "flat|natural",
      description =
          "The tones of a picture from a raw file: for editing, or finished. Default: flat.")
  private @Nullable RawLook look;

  @Option(
      names = "--space",
      paramLabel = "srgb|prophoto",
      description =
          "The colour space of a picture from a raw file. prophoto keeps vivid colours, in a TIFF or PNG. Default: srgb.")
  private @Nullable ColourSpace space;

  @Option(names = "--compress", description = "Compress TIFF results, without loss.")
  private boolean compress;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Default: one for each core; on a cluster, one for each picture.")
  private @Nullable Integer threads;

  @Option(names = "--overwrite", description = "Replace results that exist already.")
  private boolean overwrite;

  /** The options that {@link #arguments} gave. */
  public static CorrectOptions parse(List<String> arguments) {
    CorrectOptions options = new CorrectOptions();
    new CommandLine(options)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExpandAtFiles(false)
        .parseArgs(arguments.toArray(new String[0]));
    return options;
  }

  /** The options that were given, in a serialisable list, for another process. */
  public List<String> arguments() {
    List<String> all = new ArrayList<>();
    add(all, "format", format);
    add(all, "method", method);
    add(all, "fringe", fringe);
    add(all, "sharpen", sharpen);
    add(all, "defringe", defringe);
    parameters.forEach((name, value) -> add(all, "set", name + "=" + value));
    models.forEach(model -> add(all, "model", model));
    add(all, "engine", engine);
    add(all, "profile", profile);
    add(all, "quality", quality);
    add(all, "depth", depth);
    add(all, "look", look);
    add(all, "space", space);
    add(all, "threads", threads);
    if (compress) {
      all.add("--compress");
    }
    if (overwrite) {
      all.add("--overwrite");
    }
    return all;
  }

  private static void add(List<String> all, String name, @Nullable Object value) {
    if (value != null) {
      all.add("--" + name + "=" + value);
    }
  }

  /** Refuses, as wrong usage of {@code line}, all that is wrong without reading a file. */
  public void check(CommandLine line) {
    try {
      check();
    } catch (IllegalArgumentException e) {
      throw new ParameterException(line, e.getMessage(), e);
    }
  }

  /** The same by IllegalArgumentException. */
  public void check() {
    if (format != null && Format.named(format).isEmpty()) {
      throw new IllegalArgumentException(
          "--format must be jpg, png, tif, dng or linear-dng, not " + format);
    } else if (format().filter(Format::isRaw).isPresent()
        && writing(Format.TIFF).needsCameraColour()) {
      throw new IllegalArgumentException(
          "--look and --space are for finished pictures; a DNG leaves both to the editor");
    } else if (depth != null && depth != 8 && depth != 16) {
      throw new IllegalArgumentException("--depth must be 8 or 16, not " + depth);
    } else if (method != null && !Methods.names().contains(method)) {
      String hint = Suggestions.hint(method, Methods.names());
      String choices = "; choose one of " + String.join(", ", Methods.names());
      throw new IllegalArgumentException(
          "unknown method '" + method + "'" + (hint.isEmpty() ? choices : hint));
    }
    Parameters.requireRange("--sharpen", sharpen == null ? 1 : sharpen, 0, 2);
    Parameters.requireRange("--defringe", defringe == null ? 1 : defringe, 0, 2);
    Parameters.requireRange("--quality", quality == null ? 1 : quality, 1, 100);
    Parameters.requireRange("--threads", threads == null ? 1 : threads, 1, 4096);
  }

  /** The file of {@code --profile}. */
  public Optional<Path> profileFile() {
    return Optional.ofNullable(profile);
  }

  /** What {@link Methods#create} takes, with the models and the profile read. */
  public Settings settings() throws FileException {
    List<Network> weights = new ArrayList<>();
    for (Path model : models) {
      weights.add(ModelFile.read(model));
    }
    Settings settings = settings(weights);
    return profile == null ? settings : settings.profile(ProfileFile.read(profile));
  }

  /**
   * The same where the files are out of reach: {@code weights} are the models' content, and the
   * caller sets any profile.
   */
  public Settings settings(List<Network> weights) {
    Settings settings = new Settings();
    weights.forEach(settings::model);
    if (method != null) {
      settings.method(method);
    } else if (settings.model(PaperNet.RECIPE).isPresent()) {
      settings.method("two-step");
    }
    if (fringe != null) {
      settings.fringe(fringe);
    }
    if (sharpen != null) {
      settings.sharpen(sharpen);
    }
    if (defringe != null) {
      settings.defringe(defringe);
    }
    if (engine != null) {
      settings.engine(engine);
    }
    parameters.forEach(settings::parameter);
    return settings;
  }

  /** The format that was asked for. */
  public Optional<Format> format() {
    return format == null ? Optional.empty() : Format.named(format);
  }

  /** How to write a result in {@code as}. */
  public WriteOptions writing(Format as) {
    return new WriteOptions(
        as,
        quality == null ? OptionalInt.empty() : OptionalInt.of(quality),
        depth == null ? Optional.empty() : Optional.of(depth == 8 ? Depth.BYTE : Depth.SHORT),
        compress,
        look == null ? RawLook.FLAT : look,
        space == null ? ColourSpace.SRGB : space);
  }

  public Workers workers() {
    return threads == null ? Workers.all() : new Workers(threads);
  }

  public boolean overwrite() {
    return overwrite;
  }

  /** For the help and for shell completion. */
  static final class MethodNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Methods.names().iterator();
    }
  }
}
