package achromat.pipeline.internal.method;

import achromat.align.internal.registration.baseline.PhaseCorrelation;
import achromat.align.internal.registration.baseline.PhaseCorrelationOptions;
import achromat.align.internal.registration.baseline.PlkOptions;
import achromat.align.internal.registration.baseline.PlkRegistration;
import achromat.align.internal.registration.baseline.RadialOptions;
import achromat.align.internal.registration.baseline.RadialRegistration;
import achromat.align.internal.registration.bayer.BayerRadialOptions;
import achromat.align.internal.registration.keypoint.KeypointOptions;
import achromat.align.internal.registration.keypoint.KeypointRegistration;
import achromat.align.internal.registration.pde.PdeOptions;
import achromat.align.internal.registration.pde.PdeRegistration;
import achromat.fringefilter.internal.ChangOptions;
import achromat.pipeline.Method;
import achromat.pipeline.internal.Settings;
import achromat.pipeline.internal.Unchanged;
import achromat.pipeline.internal.auto.Auto;
import java.util.List;
import java.util.Map;

/** Every method by its name. A new one needs its name in the list and a case in the switch. */
public final class Methods {
  private static final List<String> NAMES =
      List.of(
          "auto",
          "two-step",
          "chang",
          "bayer-radial",
          "keypoint",
          "pde",
          "radial",
          "phase-correlation",
          "plk-translation",
          "plk-similarity",
          "none");

  private Methods() {}

  public static List<String> names() {
    return NAMES;
  }

  /** The method that the settings name. Throws IllegalArgumentException with what is allowed. */
  public static Method create(Settings settings) {
    return create(settings, new ParameterText(settings.method(), settings.parameters()));
  }

  /** Each parameter of that method with its value, the defaults included. */
  public static Map<String, Object> parameters(Settings settings) {
    ParameterText parameters = ParameterText.recording(settings.method(), settings.parameters());
    create(settings, parameters);
    return parameters.values();
  }

  private static Method create(Settings settings, ParameterText parameters) {
    Method method =
        switch (settings.method()) {
          case "auto" -> new Auto(settings, parameters.fill(Auto.Options.DEFAULTS));
          case "two-step" ->
              new TwoStep(
                  settings,
                  parameters.fill(TwoStep.Options.DEFAULTS),
                  parameters.fill(ChangOptions.DEFAULTS));
          case "chang" -> new Chang(parameters.fill(ChangOptions.DEFAULTS));
          case "bayer-radial" -> new BayerRadial(parameters.fill(BayerRadialOptions.DEFAULTS));
          case "keypoint" ->
              new Registered(new KeypointRegistration(parameters.fill(KeypointOptions.DEFAULTS)));
          case "pde" -> new Registered(new PdeRegistration(parameters.fill(PdeOptions.DEFAULTS)));
          case "radial" ->
              new Registered(new RadialRegistration(parameters.fill(RadialOptions.DEFAULTS)));
          case "phase-correlation" ->
              new Registered(
                  new PhaseCorrelation(parameters.fill(PhaseCorrelationOptions.DEFAULTS)));
          case "plk-translation" ->
              new Registered(PlkRegistration.translation(parameters.fill(PlkOptions.DEFAULTS)));
          case "plk-similarity" ->
              new Registered(PlkRegistration.similarity(parameters.fill(PlkOptions.DEFAULTS)));
          case "none" -> new Unchanged();
          default ->
              throw new IllegalArgumentException(
                  "unknown method '"
                      + settings.method()
                      + "'; choose one of "
                      + String.join(", ", NAMES));
        };
    parameters.requireAllUsed();
    return method;
  }
}
