package achromat.align.internal.registration;

import achromat.core.Pixels;
import achromat.core.Workers;

/** A way to measure how red and blue lie against green. It may be shared between threads. */
public interface Registration {
  /** The warps of a picture of any size; no shift where it holds no evidence. */
  ChannelWarps estimate(Pixels picture, Workers workers);
}
