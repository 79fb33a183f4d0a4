package achromat.core;

/** The colours of a Bayer sensor's top-left 2x2 sites, row by row. */
public enum Bayer {
  RGGB(0, 0),
  GRBG(1, 0),
  GBRG(0, 1),
  BGGR(1, 1);

  private final int redColumn;
  private final int redRow;

  Bayer(int redColumn, int redRow) {
    this.redColumn = redColumn;
    this.redRow = redRow;
  }

  /** The colour of a site: 0 for red, 1 for green, 2 for blue. */
  public int channel(int x, int y) {
    return ((x ^ redColumn) & 1) + ((y ^ redRow) & 1);
  }
}
