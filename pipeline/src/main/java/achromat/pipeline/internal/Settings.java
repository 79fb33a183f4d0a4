package achromat.pipeline.internal;

import achromat.core.FileException;
import achromat.core.internal.Parameters;
import achromat.fringenet.internal.DefringeNet;
import achromat.fringenet.internal.LightAutoNet;
import achromat.fringenet.internal.ModelFile;
import achromat.fringenet.internal.Network;
import achromat.pipeline.Engine;
import achromat.pipeline.Fringe;
import achromat.pipeline.internal.profile.LensProfile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a user chose for a method, from Java or from the command line. */
public final class Settings {
  public static final String DEFAULT_METHOD = "auto";
  public static final double DEFAULT_SHARPEN = 1;
  public static final double DEFAULT_DEFRINGE = 1;

  private String method = DEFAULT_METHOD;
  private final Map<String, String> parameters = new LinkedHashMap<>();
  private Fringe fringe = Fringe.NET;
  private double sharpen = DEFAULT_SHARPEN;
  private double defringe = DEFAULT_DEFRINGE;
  private Engine engine = Engine.JVM;
  private final List<Network> models = new ArrayList<>();
  private Optional<LensProfile> profile = Optional.empty();

  public String method() {
    return method;
  }

  public Settings method(String name) {
    method = name;
    return this;
  }

  public Map<String, String> parameters() {
    return new LinkedHashMap<>(parameters);
  }

  public Settings parameter(String name, String value) {
    parameters.put(name, value);
    return this;
  }

  public Fringe fringe() {
    return fringe;
  }

  public Settings fringe(Fringe stage) {
    fringe = stage;
    return this;
  }

  public double sharpen() {
    return sharpen;
  }

  public Settings sharpen(double amount) {
    Parameters.requireRange("sharpen", amount, 0, 2);
    sharpen = amount;
    return this;
  }

  public double defringe() {
    return defringe;
  }

  public Settings defringe(double amount) {
    Parameters.requireRange("defringe", amount, 0, 2);
    defringe = amount;
    return this;
  }

  public Engine engine() {
    return engine;
  }

  public Settings engine(Engine choice) {
    engine = choice;
    return this;
  }

  /** Where the lens is taken from, if not from each picture. */
  public Optional<LensProfile> profile() {
    return profile;
  }

  public Settings profile(LensProfile lenses) {
    profile = Optional.of(lenses);
    return this;
  }

  /** The user's own weights. */
  public List<Network> models() {
    return List.copyOf(models);
  }

  /** The user's own weights of one recipe. */
  public Optional<Network> model(String recipe) {
    return models.stream().filter(network -> network.recipe().equals(recipe)).findFirst();
  }

  public Settings model(Path file) throws FileException {
    return model(ModelFile.read(file));
  }

  /** Takes the place of any earlier model for the same stage. */
  public Settings model(Network network) {
    models.removeIf(other -> stage(other).equals(stage(network)));
    models.add(network);
    return this;
  }

  /** The recipes of the networks that restore a picture share one stage. */
  private static String stage(Network network) {
    boolean own = List.of(DefringeNet.RECIPE, LightAutoNet.RECIPE).contains(network.recipe());
    return own ? network.recipe() : "";
  }
}
