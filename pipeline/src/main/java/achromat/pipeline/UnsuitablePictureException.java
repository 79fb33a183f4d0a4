package achromat.pipeline;

/** A method cannot work on a picture. The message says why, in words for a user. */
public final class UnsuitablePictureException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public UnsuitablePictureException(String reason) {
    super(reason);
  }
}
