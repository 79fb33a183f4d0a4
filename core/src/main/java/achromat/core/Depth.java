package achromat.core;

/** How a sample is stored. */
public enum Depth {
  /** 0 to 255. */
  BYTE(1),
  /** 0 to 65535. */
  SHORT(2),
  /** White is 1, and nothing is clipped. */
  FLOAT(4);

  private final int bytes;

  Depth(int bytes) {
    this.bytes = bytes;
  }

  /** The size of one sample. */
  public int bytes() {
    return bytes;
  }
}
