package achromat.cli.internal;

/** Text for a terminal. */
public final class Words {
  private Words() {}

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

  /** Such as "1 picture" or "3 pictures". */
  public static String count(int number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }
}
