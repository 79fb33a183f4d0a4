package achromat.core;

/**
 * A Bayer sensor's samples in linear camera colour, before white balance: 0 is black and 1 is where
 * the sensor clips.
 *
 * @param samples one sample a site, in a one-channel {@link Transfer#LINEAR} picture; reading past
 *     its borders keeps the pattern
 */
public record Mosaic(Pixels samples, Bayer pattern) {
  public Mosaic {
    if (samples.channels() != 1 || samples.transfer() != Transfer.LINEAR) {
      throw new IllegalArgumentException("a mosaic has one channel of linear samples");
    }
  }
}
