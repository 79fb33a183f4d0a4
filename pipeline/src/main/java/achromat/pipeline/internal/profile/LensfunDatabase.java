package achromat.pipeline.internal.profile;

import achromat.core.FileException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** The database that lensfun installs, in which a lens is looked up as an editor would. */
public final class LensfunDatabase {
  /** For a machine that has none. */
  public static final LensfunDatabase NONE = new LensfunDatabase();

  private static final Pattern WORD = Pattern.compile("\\d[\\d.]*|\\p{L}+");

  private final List<Element> cameras = new ArrayList<>();
  private final List<Element> lenses = new ArrayList<>();
  private final List<Element> mounts = new ArrayList<>();

  private LensfunDatabase() {}

  /** The one that lensfun would load: its latest update, or else the system's. */
  public static LensfunDatabase installed() throws FileException {
    String data =
        Objects.requireNonNullElse(
            System.getenv("XDG_DATA_HOME"), System.getProperty("user.home") + "/.local/share");
    for (String place :
        List.of(
            data + "/lensfun/updates",
            "/var/lib/lensfun-updates",
            "/usr/local/share/lensfun",
            "/opt/homebrew/share/lensfun",
            "/usr/share/lensfun")) {
      if (Files.isDirectory(Path.of(place, "version_1"))) {
        return in(Path.of(place, "version_1"));
      }
    }
    return NONE;
  }

  /** The XML files of a folder. */
  public static LensfunDatabase in(Path folder) throws FileException {
    LensfunDatabase database = new LensfunDatabase();
    try (Stream<Path> files = Files.list(folder)) {
      DocumentBuilder parser = parser();
      for (Path file : files.filter(f -> f.toString().endsWith(".xml")).sorted().toList()) {
        Element root = parse(parser, file);
        database.cameras.addAll(children(root, "camera"));
        database.lenses.addAll(children(root, "lens"));
        database.mounts.addAll(children(root, "mount"));
      }
    } catch (FileException e) {
      throw e;
    } catch (IOException e) {
      throw FileException.of(folder, e);
    }
    if (database.isEmpty()) {
      throw new FileException(folder, "holds no lensfun database");
    }
    return database;
  }

  private static Element parse(DocumentBuilder parser, Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return parser.parse(in).getDocumentElement();
    } catch (SAXException e) {
      throw new FileException(file, "is not a lensfun database: " + e.getMessage());
    }
  }

  /** The files name a DTD, which is not fetched; nor is anything else. */
  private static DocumentBuilder parser() {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      DocumentBuilder parser = factory.newDocumentBuilder();
      parser.setErrorHandler(new DefaultHandler());
      return parser;
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("the JDK's parser has these features", e);
    }
  }

  boolean isEmpty() {
    return lenses.isEmpty();
  }

  /** The entry of the setup's camera. */
  Optional<Element> camera(Setup setup) {
    return cameras.stream()
        .filter(
            camera ->
                !setup.model().isEmpty() && text(camera, "model").equalsIgnoreCase(setup.model()))
        .findFirst();
  }

  /**
   * The entry that an editor would pick: one that fits the camera, whose name has every word of the
   * lens's and the fewest others. A fixed lens is the only one on its camera's mount.
   */
  Optional<Element> lens(Setup setup) {
    Optional<Element> camera = camera(setup);
    double crop = camera.map(LensfunDatabase::cropFactor).orElse(setup.cropFactor());
    List<String> fits = camera.map(this::mountsOf).orElse(List.of());
    List<String> wanted = words(setup.lens());
    // lensfun starts the name of a fixed lens's mount in lower case.
    boolean fixed = !fits.isEmpty() && fits.get(0).matches("\\p{Ll}.*");
    return lenses.stream()
        .filter(
            lens -> fixed || (!wanted.isEmpty() && words(text(lens, "model")).containsAll(wanted)))
        .filter(
            lens ->
                fits.isEmpty()
                    || children(lens, "mount").stream()
                        .anyMatch(mount -> fits.contains(mount.getTextContent())))
        .filter(lens -> crop == 0 || cropFactor(lens) < 1.04 * crop)
        .min(
            Comparator.comparingInt((Element lens) -> words(text(lens, "model")).size())
                .thenComparingDouble(lens -> -cropFactor(lens)));
  }

  /** The camera's own mount, and then those that it takes. */
  private List<String> mountsOf(Element camera) {
    List<String> names = new ArrayList<>(List.of(text(camera, "mount")));
    for (Element mount : mounts) {
      if (text(mount, "name").equals(names.get(0))) {
        children(mount, "compat").forEach(other -> names.add(other.getTextContent()));
      }
    }
    return names;
  }

  private static List<String> words(String name) {
    return WORD.matcher(name.toLowerCase(Locale.ROOT))
        .results()
        .map(word -> word.group())
        .filter(word -> !word.equals("f"))
        .toList();
  }

  static double cropFactor(Element entry) {
    return number(text(entry, "cropfactor"), 1);
  }

  /** A number, or a ratio such as 4:3. */
  static double number(String text, double otherwise) {
    try {
      String[] parts = text.split(":", 2);
      return Double.parseDouble(parts[0]) / (parts.length == 2 ? Double.parseDouble(parts[1]) : 1);
    } catch (NumberFormatException e) {
      return otherwise;
    }
  }

  /** The text of the first child with this tag and no language of its own; empty if none. */
  static String text(Element entry, String tag) {
    return children(entry, tag).stream()
        .filter(child -> !child.hasAttribute("lang"))
        .map(child -> child.getTextContent().strip())
        .findFirst()
        .orElse("");
  }

  /** The child elements with this tag, or all of them for "*". */
  static List<Element> children(Element parent, String tag) {
    List<Element> found = new ArrayList<>();
    for (var node = parent.getFirstChild(); node != null; node = node.getNextSibling()) {
      if (node instanceof Element child && (tag.equals("*") || child.getTagName().equals(tag))) {
        found.add(child);
      }
    }
    return found;
  }
}
