package achromat.core.internal;

import achromat.core.FileException;

/** The heap is too small for a picture. The message says how to get a larger one. */
public final class MemoryShortage extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String problem;
  private final long bytes;

  /** For work that needs so many {@code bytes}, and some room beside them. */
  public MemoryShortage(String problem, long bytes) {
    super(reason(problem, bytes, "ACHROMAT_OPTS=-Xmx"));
    this.problem = problem;
    this.bytes = bytes;
  }

  /** For a heap that has run out. */
  public static MemoryShortage exhausted() {
    return new MemoryShortage("out of memory", Runtime.getRuntime().maxMemory());
  }

  public String problem() {
    return problem;
  }

  public long bytes() {
    return bytes;
  }

  /** The message for a process whose heap another {@code setting} gives. */
  public String reasonFor(String setting) {
    return reason(problem, bytes, setting);
  }

  /** The failure of a file that did not fit. */
  public FileException in(String file) {
    return new FileException(file, String.valueOf(getMessage()), this);
  }

  private static String reason(String problem, long bytes, String setting) {
    return problem + "; set " + setting + (((bytes + bytes / 2) >> 30) + 1) + "g";
  }
}
