package achromat.commands.internal;

import achromat.commands.internal.Inputs.Input;
import achromat.core.FileException;
import achromat.formats.internal.Photos;
import achromat.formats.internal.photo.Format;
import java.io.File;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides where every result goes, and which may not be written, before any is. */
public final class Plan {
  /**
   * One input's part.
   *
   * @param done whether an earlier run left the result
   * @param fault why there will be no result
   */
  public record Job(
      Path input, Path output, Format format, boolean done, Optional<FileException> fault) {
    public boolean runs() {
      return !done && fault.isEmpty();
    }
  }

  private final CorrectOptions options;
  private final Set<Path> originals = new HashSet<>();
  private final Set<Path> claimed = new HashSet<>();

  private Plan(CorrectOptions options, List<Input> inputs) {
    this.options = options;
    inputs.forEach(input -> originals.add(Inputs.real(input.file())));
  }

  /** The jobs for {@code -o out}. Wrong usage throws IllegalArgumentException. */
  public static List<Job> of(List<Path> arguments, @Nullable String out, CorrectOptions options)
      throws FileException {
    if (out == null) {
      List<Input> inputs = withoutResults(Inputs.find(arguments, Optional.empty()));
      return new Plan(options, inputs).named(inputs, null);
    } else if (out.isEmpty()) {
      throw new IllegalArgumentException("-o names nothing");
    }
    Path target = Path.of(out);
    boolean folder =
        Files.isDirectory(target)
            || out.endsWith("/")
            || out.endsWith(File.separator)
            || arguments.size() > 1
            || Files.isDirectory(arguments.get(0));
    if (folder && Files.exists(target) && !Files.isDirectory(target)) {
      throw new FileException(target, "is a file, and the results need a folder");
    }
    List<Input> inputs = Inputs.find(arguments, Optional.of(target));
    Plan plan = new Plan(options, inputs);
    return folder
        ? plan.named(inputs, target)
        : List.of(plan.job(inputs.get(0), target, plan.formatOf(target, arguments.get(0))));
  }

  /** The jobs for files whose results go beside them. None replaces any of the files. */
  public static List<Job> beside(List<Path> files, CorrectOptions options) {
    List<Input> inputs = Inputs.find(files, Optional.empty());
    return new Plan(options, inputs).named(inputs, null);
  }

  /** A second {@code correct *.jpg} names the first one's results beside their inputs. */
  private static List<Input> withoutResults(List<Input> inputs) {
    Set<String> results = new HashSet<>();
    inputs.forEach(input -> results.add(stem(input.file()) + OutputNames.MARK));
    return inputs.stream().filter(input -> !results.contains(stem(input.file()))).toList();
  }

  private static String stem(Path file) {
    String name = slashed(file.toAbsolutePath().normalize());
    return name.lastIndexOf('.') > name.lastIndexOf('/')
        ? name.substring(0, name.lastIndexOf('.'))
        : name;
  }

  private Format formatOf(Path target, Path input) {
    String name = String.valueOf(target.getFileName());
    Optional<Format> asked = options.format();
    if (!name.contains(".") && asked.isPresent()) {
      return asked.get();
    }
    Optional<Format> implied = name.contains(".") ? Format.ofName(name) : Optional.empty();
    if (implied.isEmpty() && !name.contains(".") && !Files.exists(input)) {
      // A mistyped folder of inputs, which is the fault to report.
      return Format.PNG;
    } else if (implied.isEmpty()) {
      throw new IllegalArgumentException(
          "-o " + target + " must end in .jpg, .png, .tif or .dng, or in / for a folder");
    } else if (asked.isPresent() && !asked.get().suits(implied.get())) {
      throw new IllegalArgumentException(
          "--format " + asked.get().extension() + " contradicts -o " + target);
    }
    return asked.orElse(implied.get());
  }

  /** Jobs whose results are in {@code folder}, or without one beside their inputs. */
  private List<Job> named(List<Input> inputs, @Nullable Path folder) {
    List<OutputNames.Input> wishes = new ArrayList<>();
    for (Input input : inputs) {
      String source = slashed(input.file().toAbsolutePath().normalize());
      Format format =
          options
              .format()
              .or(() -> Photos.defaultFormat(input.file()))
              .or(() -> Format.ofName(source))
              // Only a headerless raw file can be read without being known by its first bytes.
              .orElse(Format.TIFF);
      wishes.add(
          new OutputNames.Input(
              source, folder == null ? source : slashed(input.relative()), format));
    }
    List<String> names = OutputNames.of(wishes, folder == null ? OutputNames.MARK : "");
    List<Job> jobs = new ArrayList<>();
    for (int i = 0; i < inputs.size(); i++) {
      Input input = inputs.get(i);
      String name = names.get(i);
      Format format = wishes.get(i).format();
      try {
        Path output =
            folder == null
                ? input.file().resolveSibling(name.substring(name.lastIndexOf('/') + 1))
                : folder.resolve(name);
        jobs.add(job(input, output, format));
      } catch (InvalidPathException e) {
        FileException fault = new FileException(input.file(), "this locale cannot spell its name");
        jobs.add(new Job(input.file(), input.file(), format, false, Optional.of(fault)));
      }
    }
    return jobs;
  }

  private Job job(Input input, Path output, Format format) {
    Path real = Inputs.real(output);
    boolean itself = real.equals(Inputs.real(input.file()));
    boolean kept = Files.exists(output) && !options.overwrite();
    FileException fault = null;
    if (input.fault().isPresent()) {
      fault = input.fault().get();
    } else if (Files.notExists(input.file())) {
      fault = new FileException(input.file(), "no such file or folder");
    } else if (Files.isDirectory(output)) {
      fault = new FileException(output, "is a folder");
    } else if (itself && kept) {
      fault = new FileException(output, "is the input itself; pass --overwrite to replace it");
    } else if ((!itself && originals.contains(real)) || !claimed.add(real)) {
      fault =
          new FileException(input.file(), "its result would replace " + output + " of this run");
    } else if (kept && input.named()) {
      fault =
          new FileException(
              output.toString(),
              "exists already; pass --overwrite to replace it",
              new FileAlreadyExistsException(output.toString()));
    }
    return new Job(input.file(), output, format, kept && fault == null, Optional.ofNullable(fault));
  }

  private static String slashed(Path path) {
    return path.toString().replace(File.separatorChar, '/');
  }
}
