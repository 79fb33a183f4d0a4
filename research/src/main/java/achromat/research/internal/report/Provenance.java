package achromat.research.internal.report;

import achromat.commands.internal.TerminalText;
import achromat.core.FileException;
import achromat.core.internal.Release;
import achromat.fringenet.internal.AutoNet;
import achromat.fringenet.internal.DefringeNet;
import achromat.fringenet.internal.LightAutoNet;
import achromat.fringenet.internal.ModelFile;
import achromat.fringenet.internal.Network;
import achromat.fringenet.internal.PaperNet;
import achromat.pipeline.Fringe;
import achromat.pipeline.Method;
import achromat.pipeline.internal.Networks;
import achromat.pipeline.internal.Settings;
import achromat.pipeline.internal.auto.Auto;
import achromat.pipeline.internal.auto.AutoNetworks;
import achromat.pipeline.internal.method.Methods;
import achromat.pipeline.internal.method.TwoStep;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.TreeMap;

/** What made a result: the version, the command, each method's settings and weights, and inputs. */
public final class Provenance {
  private final List<String> command;
  private final Map<String, Object> methods = new LinkedHashMap<>();
  private final Map<String, String> inputs = new LinkedHashMap<>();
  private OptionalLong seed = OptionalLong.empty();
  private OptionalInt size = OptionalInt.empty();

  /** For a run with these arguments. */
  public Provenance(List<String> command) {
    this.command = List.copyOf(command);
  }

  public void seed(long value) {
    seed = OptionalLong.of(value);
  }

  /** Notes an experiment's size, which the command does not show if it is the default. */
  public void size(int value) {
    size = OptionalInt.of(value);
  }

  /** Notes a method under a name, and gives it. */
  public Method method(String name, Settings settings) {
    Method method = Methods.create(settings);
    Map<String, Object> parameters = new LinkedHashMap<>(Methods.parameters(settings));
    Map<String, String> models = new LinkedHashMap<>();
    if (method instanceof Auto || method instanceof TwoStep) {
      parameters.put("fringe", settings.fringe().name().toLowerCase(Locale.ROOT));
      parameters.put("sharpen", settings.sharpen());
      if (method instanceof Auto) {
        parameters.put("defringe", settings.defringe());
      }
      networks(settings, method instanceof Auto)
          .forEach(network -> models.put(network.recipe(), checksum(network)));
    }
    note(name, settings.method(), parameters, models);
    return method;
  }

  /** Notes a step that an experiment runs by itself, outside any method. */
  public void step(String name, String step, Map<String, ?> parameters) {
    note(name, step, new TreeMap<>(parameters), Map.of());
  }

  private void note(
      String name, String method, Map<String, ?> parameters, Map<String, String> models) {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("method", method);
    record.put("parameters", parameters);
    record.put("models_sha256", models);
    methods.put(name, record);
  }

  /** The user's weights, and the shipped ones that stand beside them. */
  private static List<Network> networks(Settings settings, boolean auto) {
    if (settings.fringe() != Fringe.NET) {
      return List.of();
    }
    Settings used = new Settings();
    (auto ? List.of(AutoNet.RECIPE, DefringeNet.RECIPE) : List.of(PaperNet.RECIPE))
        .forEach(recipe -> used.model(Networks.shipped(recipe)));
    settings.models().forEach(used::model);
    if (auto && AutoNetworks.hasLight(settings) && used.model(LightAutoNet.RECIPE).isEmpty()) {
      used.model(Networks.shipped(LightAutoNet.RECIPE));
    }
    return used.models();
  }

  /** Notes a file that was read. */
  public void input(Path file) throws FileException {
    if (inputs.containsKey(file.toString())) {
      return;
    }
    try (DigestInputStream in = new DigestInputStream(Files.newInputStream(file), sha256())) {
      in.transferTo(OutputStream.nullOutputStream());
      inputs.put(file.toString(), HexFormat.of().formatHex(in.getMessageDigest().digest()));
    } catch (IOException e) {
      throw FileException.of(file, e);
    }
  }

  Map<String, Object> record() {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put("achromat", Release.version());
    record.put("java", System.getProperty("java.version"));
    record.put("command", command);
    seed.ifPresent(value -> record.put("seed", value));
    size.ifPresent(value -> record.put("size", value));
    record.put("methods", methods);
    record.put("inputs_sha256", inputs);
    return record;
  }

  /** One line, for the foot of a table. */
  String line() {
    return TerminalText.line(
            "Made by achromat " + Release.version() + ": " + String.join(" ", command))
        + ". Settings and checksums are in table.json.";
  }

  /** Of its file; for weights that were trained in memory, of the file that they would make. */
  private static String checksum(Network network) {
    byte[] content = network.source().orElseGet(() -> ModelFile.bytes(network));
    return HexFormat.of().formatHex(sha256().digest(content));
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
