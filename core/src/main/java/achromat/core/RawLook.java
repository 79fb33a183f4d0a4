package achromat.core;

/** The tones of a finished picture that is made from a raw file. */
public enum RawLook {
  /** Proportional to the light, with white where the sensor clips. It is meant for editing. */
  FLAT,

  /** As a camera would show it: its exposure and crop, contrast, and highlights that roll off. */
  NATURAL
}
