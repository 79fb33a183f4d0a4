package achromat.core;

/** The colour space of a finished picture that is made from a raw file. */
public enum ColourSpace {
  /** What every screen and browser shows. More vivid colours are clipped. */
  SRGB,

  /** ProPhoto RGB (ISO 22028-2), which holds nearly all that a camera sees. It needs 16 bits. */
  PROPHOTO
}
