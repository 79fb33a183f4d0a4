package achromat.pipeline.internal;

import achromat.fringenet.internal.Graph;
import achromat.fringenet.internal.Inference;
import achromat.fringenet.internal.ModelFile;
import achromat.fringenet.internal.Network;
import achromat.fringenet.internal.jvm.JvmInference;
import achromat.pipeline.Engine;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.ServiceLoader;

/** Puts a method's network, shipped or the user's, on the chosen engine. */
public final class Networks {
  private Networks() {}

  /**
   * The network of {@code recipe}. A user's may have any layers, but the inputs and outputs of
   * {@code like}.
   */
  public static Inference load(Settings settings, String recipe, Graph like) {
    Network network = settings.model(recipe).orElseGet(() -> shipped(recipe));
    if (!network.graph().fits(like)) {
      throw new IllegalArgumentException("the model's inputs or outputs are not its recipe's");
    } else if (settings.engine() == Engine.JVM) {
      return new JvmInference(network);
    }
    return ServiceLoader.load(Inference.Provider.class)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "the DJL engine needs achromat-training, which a checkout's ./achromat builds"))
        .load(network);
  }

  /** Refuses a user's model of any other recipe than those that the method runs. */
  public static void requireOnly(Settings settings, String... recipes) {
    for (Network network : settings.models()) {
      if (!List.of(recipes).contains(network.recipe())) {
        throw new IllegalArgumentException(
            "the model was trained with --recipe "
                + network.recipe()
                + ", and "
                + settings.method()
                + " needs --recipe "
                + String.join(" or ", recipes));
      }
    }
  }

  /** The weights in achromat-models. */
  public static Network shipped(String recipe) {
    String name = "/achromat/models/" + recipe + ".model";
    try (InputStream in = Networks.class.getResourceAsStream(name)) {
      if (in == null) {
        throw new IllegalStateException(name + " is not on the class path");
      }
      return ModelFile.read(in.readAllBytes(), name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
