package achromat.commands.internal;

import achromat.core.FileException;
import java.nio.file.Path;

/** Text for a terminal. */
public final class TerminalText {
  private TerminalText() {}

  /** {@code text} as one harmless line: a file's name or EXIF may hold any control character. */
  public static String line(String text) {
    char[] characters = text.toCharArray();
    for (int i = 0; i < characters.length; i++) {
      if (Character.isISOControl(characters[i])) {
        characters[i] = '?';
      }
    }
    return new String(characters);
  }

  /** The line for a file that failed. */
  public static String complaint(FileException fault) {
    return line("achromat: " + fault.getMessage());
  }

  /** The line for something to know of a file. */
  public static String warning(Path file, String text) {
    return warning(file.toString(), text);
  }

  /** The same for a name that need not be a local path. */
  public static String warning(String file, String text) {
    return line("achromat: " + file + ": warning: " + text);
  }

  /** Such as "1 picture" or "3 pictures". */
  public static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
