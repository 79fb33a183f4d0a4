package achromat.pipeline.internal.method;

import achromat.fringefilter.internal.ChangOptions;
import achromat.pipeline.Method;
import achromat.pipeline.internal.Settings;
import achromat.pipeline.internal.auto.Auto;
import java.util.List;

/** Every method by its name. A new one needs its name in the list and a case in the switch. */
public final class Methods {
  private static final List<String> NAMES = List.of("auto", "two-step", "chang", "none");

  private Methods() {}

  public static List<String> names() {
    return NAMES;
  }

  /** The method that the settings name. Throws IllegalArgumentException with what is allowed. */
  public static Method create(Settings settings) {
    ParameterText parameters = new ParameterText(settings.method(), settings.parameters());
    Method method =
        switch (settings.method()) {
          case "auto" -> new Auto(settings, parameters.fill(Auto.Options.DEFAULTS));
          case "two-step" ->
              new TwoStep(
                  settings,
                  parameters.fill(TwoStep.Options.DEFAULTS),
                  parameters.fill(ChangOptions.DEFAULTS));
          case "chang" -> new Chang(parameters.fill(ChangOptions.DEFAULTS));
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
