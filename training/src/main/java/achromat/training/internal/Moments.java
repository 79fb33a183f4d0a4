package achromat.training.internal;

/** Adam's running means of the gradients and of their squares, as a checkpoint stores them. */
public final class Moments {
  final float[] first;
  final float[] second;

  Moments(float[] first, float[] second) {
    this.first = first;
    this.second = second;
  }
}
