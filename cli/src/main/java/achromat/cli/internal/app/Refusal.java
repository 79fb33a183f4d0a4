package achromat.cli.internal.app;

/** A request that is not served, with its HTTP status and a reason for the user. */
final class Refusal extends Exception {
  private static final long serialVersionUID = 1;

  static final int BAD_REQUEST = 400;
  static final int FORBIDDEN = 403;
  static final int NOT_FOUND = 404;
  static final int CONFLICT = 409;
  static final int LENGTH_REQUIRED = 411;
  static final int TOO_LARGE = 413;
  static final int UNPROCESSABLE = 422;

  final int status;

  Refusal(int status, String reason) {
    super(reason);
    this.status = status;
  }
}
