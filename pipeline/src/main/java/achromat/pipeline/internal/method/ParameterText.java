package achromat.pipeline.internal.method;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/**
 * Sets options records from text, so that each parameter is declared once: a component {@code
 * horizontalRadius} is the parameter {@code horizontal-radius}.
 */
final class ParameterText {
  private final String method;
  private final Map<String, String> given;
  private final Map<String, Object> known = new LinkedHashMap<>();
  private boolean records;

  ParameterText(String method, Map<String, String> given) {
    this.method = method;
    this.given = given;
  }

  /** One that also looks at options of which nothing was given, which takes time at start-up. */
  static ParameterText recording(String method, Map<String, String> given) {
    ParameterText parameters = new ParameterText(method, given);
    parameters.records = true;
    return parameters;
  }

  /** The value of each parameter that was filled. */
  Map<String, Object> values() {
    return known;
  }

  /** The defaults, with the components that were given replaced. */
  <T extends Record> T fill(T defaults) {
    if (given.isEmpty() && !records) {
      return defaults;
    }
    RecordComponent[] components = defaults.getClass().getRecordComponents();
    Object[] values = new Object[components.length];
    Class<?>[] types = new Class<?>[components.length];
    try {
      for (int i = 0; i < values.length; i++) {
        String name = kebab(components[i].getName());
        String text = given.get(name);
        types[i] = components[i].getType();
        values[i] =
            text == null
                ? components[i].getAccessor().invoke(defaults)
                : parse(name, text.strip(), types[i]);
        known.put(name, values[i] instanceof Enum<?> ? word(values[i]) : values[i]);
      }
      @SuppressWarnings("unchecked") // A record's class is final.
      T filled = (T) defaults.getClass().getDeclaredConstructor(types).newInstance(values);
      return filled;
    } catch (InvocationTargetException e) {
      throw new IllegalArgumentException(
          method + ": " + kebab(String.valueOf(e.getTargetException().getMessage())), e);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("options must be public records", e);
    }
  }

  void requireAllUsed() {
    for (String name : given.keySet()) {
      if (!known.containsKey(name)) {
        String allowed =
            known.isEmpty() ? "it has none" : "it has " + String.join(", ", known.keySet());
        throw new IllegalArgumentException(method + " has no parameter '" + name + "'; " + allowed);
      }
    }
  }

  private Object parse(String name, String text, Class<?> type) {
    String allowed;
    if (type == int.class || type == double.class) {
      allowed = type == int.class ? "a whole number" : "a number, such as 0.5";
      try {
        return type == int.class
            ? (Object) Integer.parseInt(text)
            : (Object) Double.parseDouble(text);
      } catch (NumberFormatException e) {
        throw wrong(name, allowed, text);
      }
    }
    Object[] choices = type == boolean.class ? new Object[] {true, false} : type.getEnumConstants();
    for (Object choice : choices) {
      if (word(choice).equals(word(text))) {
        return choice;
      }
    }
    throw wrong(
        name, String.join(" or ", Arrays.stream(choices).map(ParameterText::word).toList()), text);
  }

  private IllegalArgumentException wrong(String name, String allowed, String text) {
    return new IllegalArgumentException(
        method + ": " + name + " must be " + allowed + ", not '" + text + "'");
  }

  private static String word(Object value) {
    return value.toString().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static String kebab(String text) {
    return text.replace("NaN", "nan")
        .replaceAll("([a-z])([A-Z])", "$1-$2")
        .toLowerCase(Locale.ROOT);
  }
}
