package achromat.commands.internal;

import achromat.formats.internal.photo.Format;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * Names results, on any file system. A result keeps its input's stem. Where several would share a
 * name, none of them gets it, so that a rerun with the inputs in another order, or with a new one,
 * never takes one picture's result for another's.
 */
public final class OutputNames {
  /** What ends the stem of a result that lies beside its input. */
  public static final String MARK = ".corrected";

  private static final int LAST_TRY = 4;

  /**
   * One picture. Folders are parted by '/'.
   *
   * @param source where it is, in full; no two are the same
   * @param name where it would be in the folder of results, with its own extension
   * @param format its result's
   */
  public record Input(String source, String name, Format format) {}

  private OutputNames() {}

  /** Whether a file is named as a result beside its input is. */
  public static boolean isResult(String name) {
    return stem(name).endsWith(MARK);
  }

  /**
   * Each input's result, in order, with {@code mark} after its stem. No two differ only in case,
   * which many disks ignore.
   */
  public static List<String> of(List<Input> inputs, String mark) {
    if (inputs.size() == 1) {
      // It has no rivals, and Java takes a while to load Unicode's tables.
      return List.of(name(inputs.get(0), 0, mark, 0));
    }
    int[] tries = new int[inputs.size()];
    while (true) {
      List<String> names = new ArrayList<>();
      Map<String, List<Integer>> claims = new HashMap<>();
      for (int i = 0; i < tries.length; i++) {
        String name = name(inputs.get(i), tries[i], mark, i);
        String key = Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
        claims.computeIfAbsent(key, unused -> new ArrayList<>()).add(i);
        names.add(name);
      }
      if (claims.size() == tries.length) {
        return names;
      }
      for (List<Integer> rivals : claims.values()) {
        if (rivals.size() > 1) {
          rivals.forEach(i -> tries[i] = Math.min(LAST_TRY, tries[i] + 1));
        }
      }
    }
  }

  /** Tries the stem alone, then with the input's extension, its folder, or a hash of its path. */
  private static String name(Input input, int attempt, String mark, int place) {
    String stem = stem(input.name());
    String own = input.name().substring(Math.min(input.name().length(), stem.length() + 1));
    String folder = input.source().substring(0, Math.max(0, input.source().lastIndexOf('/')));
    String tag =
        switch (attempt) {
          case 0 -> "";
          case 1 -> "-" + own;
          case 2 -> "-" + folder.substring(folder.lastIndexOf('/') + 1).replace(":", "");
          case 3 -> "-" + Integer.toHexString(input.source().hashCode());
          default -> "-" + Integer.toHexString(input.source().hashCode()) + "-" + place;
        };
    boolean fits = Format.ofName(own).filter(input.format()::suits).isPresent();
    return stem + tag + mark + "." + (fits ? own : input.format().extension());
  }

  private static String stem(String name) {
    int dot = name.lastIndexOf('.');
    return dot > name.lastIndexOf('/') + 1 ? name.substring(0, dot) : name;
  }
}
