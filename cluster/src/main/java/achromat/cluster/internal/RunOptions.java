package achromat.cluster.internal;

import achromat.commands.internal.CorrectOptions;
import achromat.core.FileException;
import achromat.fringenet.internal.ModelFile;
import achromat.fringenet.internal.Network;
import achromat.pipeline.internal.Settings;
import achromat.pipeline.internal.profile.ProfileFile;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The options of a run, with the content of the files that they name, which only the driver may be
 * able to reach.
 */
final class RunOptions implements Serializable {
  private static final long serialVersionUID = 1;

  private final List<String> arguments;
  private final List<byte[]> models;
  private final byte @Nullable [] profile;

  private RunOptions(List<String> arguments, List<byte[]> models, byte @Nullable [] profile) {
    this.arguments = List.copyOf(arguments);
    this.models = List.copyOf(models);
    this.profile = profile;
  }

  static RunOptions of(CorrectOptions options) throws FileException {
    Settings settings = options.settings();
    return new RunOptions(
        options.arguments(),
        settings.models().stream().map(ModelFile::bytes).toList(),
        options.profileFile().isPresent() ? content(options.profileFile().get()) : null);
  }

  /** As it is: writing a profile again would round one that was edited by hand. */
  private static byte[] content(java.nio.file.Path file) throws FileException {
    try {
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw FileException.of(file, e);
    }
  }

  /** With the content of a profile's file. */
  RunOptions withProfile(byte[] content) {
    return new RunOptions(arguments, models, content);
  }

  CorrectOptions options() {
    return CorrectOptions.parse(arguments);
  }

  Settings settings() throws FileException {
    List<Network> weights = new ArrayList<>();
    for (byte[] model : models) {
      weights.add(ModelFile.read(model, "model"));
    }
    Settings settings = options().settings(weights);
    return profile == null ? settings : settings.profile(ProfileFile.read(profile, "profile"));
  }
}
