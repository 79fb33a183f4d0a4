package achromat.core.internal;

/** Which achromat this is. */
public final class Release {
  private Release() {}

  /** The version in the jar's manifest. */
  public static String version() {
    String version = Release.class.getPackage().getImplementationVersion();
    return version == null ? "(not packaged)" : version;
  }
}
