package achromat.core.internal;

import java.awt.geom.Path2D;

/** Capitals as pen strokes, so that drawn text needs no installed font and is the same anywhere. */
public final class StrokeFont {
  /** For A to Z: strokes parted by spaces, each a run of x and y digits on a 4 by 6 grid. */
  private static final String[] LETTERS = {
    "062046 1434",
    "0600304142334445360603 0333",
    "4130100105163645",
    "00304145360600",
    "40000646 0333",
    "400006 0333",
    "41301001051636454323",
    "0006 4046 0343",
    "1030 2026 1636",
    "4045361605",
    "0006 400346",
    "000646",
    "0600234046",
    "06004640",
    "100105163645413010",
    "06003041423303",
    "100105163645413010 2446",
    "06003041423303 2346",
    "413010010213334445361605",
    "0040 2026",
    "000516364540",
    "002640",
    "0016223640",
    "0046 4006",
    "002340 2326",
    "00400646"
  };

  private StrokeFont() {}

  /** The strokes of {@code text} from its top-left corner. What is not A to Z is a space. */
  public static Path2D outline(String text, double left, double top, double height) {
    Path2D path = new Path2D.Double();
    double unit = height / 6;
    for (int i = 0; i < text.length(); i++) {
      int letter = text.charAt(i) - 'A';
      String strokes = letter >= 0 && letter < LETTERS.length ? LETTERS[letter] : "";
      for (String stroke : strokes.split(" ", -1)) {
        for (int k = 0; k < stroke.length(); k += 2) {
          double x = left + unit * (6 * i + stroke.charAt(k) - '0');
          double y = top + unit * (stroke.charAt(k + 1) - '0');
          if (k == 0) {
            path.moveTo(x, y);
          } else {
            path.lineTo(x, y);
          }
        }
      }
    }
    return path;
  }
}
