package achromat.align.internal.registration.baseline;

import achromat.core.Plane;
import java.util.stream.IntStream;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * Two-dimensional transforms of interleaved complex values. They are made of JTransforms's
 * one-dimensional ones, because its own would start threads outside {@code Workers}.
 */
final class Fourier {
  private final int width;
  private final int height;
  private final FloatFFT_1D rows;
  private final FloatFFT_1D columns;

  Fourier(int width, int height) {
    this.width = width;
    this.height = height;
    rows = new FloatFFT_1D(width);
    columns = new FloatFFT_1D(height);
  }

  /** The spectrum of a plane less its mean, under a Hann window that hides its borders. */
  float[] ofWindowed(Plane plane) {
    float[] values = plane.data();
    double mean = IntStream.range(0, plane.size()).mapToDouble(i -> values[i]).sum() / plane.size();
    double[] across = hann(width);
    double[] down = hann(height);
    float[] data = new float[2 * width * height];
    for (int y = 0, i = 0; y < height; y++) {
      for (int x = 0; x < width; x++, i++) {
        data[2 * i] = (float) ((values[i] - mean) * across[x] * down[y]);
      }
    }
    transform(data, true);
    return data;
  }

  /** The inverse transform in place, not divided by the number of values. */
  void invert(float[] data) {
    transform(data, false);
  }

  private static double[] hann(int size) {
    return IntStream.range(0, size)
        .mapToDouble(i -> 0.5 - 0.5 * Math.cos(2 * Math.PI * (i + 0.5) / size))
        .toArray();
  }

  private void transform(float[] data, boolean forward) {
    transformLines(rows, data, height, 2 * width, width, 2, forward);
    transformLines(columns, data, width, 2, height, 2 * width, forward);
  }

  private static void transformLines(
      FloatFFT_1D fft, float[] data, int lines, int jump, int length, int step, boolean forward) {
    float[] line = new float[2 * length];
    for (int start = 0; start < lines * jump; start += jump) {
      for (int i = 0; i < length; i++) {
        line[2 * i] = data[start + i * step];
        line[2 * i + 1] = data[start + i * step + 1];
      }
      if (forward) {
        fft.complexForward(line);
      } else {
        fft.complexInverse(line, false);
      }
      for (int i = 0; i < length; i++) {
        data[start + i * step] = line[2 * i];
        data[start + i * step + 1] = line[2 * i + 1];
      }
    }
  }
}
