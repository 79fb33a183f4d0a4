package achromat.formats.internal.libraw;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Region;
import achromat.core.Transfer;
import achromat.formats.internal.io.FormatException;
import achromat.formats.internal.io.Limits;
import achromat.formats.internal.io.Source;
import achromat.formats.internal.metadata.Directory;
import achromat.formats.internal.metadata.Field;
import achromat.formats.internal.metadata.Tags;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.system.SystemLibrary;
import com.sun.jna.Callback;
import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import java.lang.ref.Reference;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One file open in LibRaw, through its C functions. Where there is no function, only the leading
 * members of a structure are read, and the layout is checked against the functions first.
 */
public final class LibRaw implements AutoCloseable {
  public static final SystemLibrary LIBRARY =
      new SystemLibrary(
          "raw files other than Bayer DNG",
          List.of("raw_r", "raw", "libraw"),
          "libraw-dev",
          "libraw");

  private static final int UNSUPPORTED = -2;
  private static final int DATA_ERROR = -100008;
  private static final int IO_ERROR = -100009;

  /** Version 0.20.0, whose structures this class knows. */
  private static final int OLDEST = 20 << 8;

  /** Where libraw_iparams_t holds the number of colours. */
  private static final int COLOURS = 340;

  /** libraw_data_t starts with a pointer to the image, then libraw_image_sizes_t. */
  private static final int SIZES = 8;

  private final NativeLibrary library;
  private final Memory file;
  private final Pointer data;
  private final Damage damage = new Damage();

  /** LibRaw reports damage to a callback, and carries on. JNA needs this to be public. */
  public static final class Damage implements Callback {
    private volatile boolean found;
    private volatile boolean truncated;

    /** Called with an offset of -1 at the end of the file. */
    public void callback(Pointer context, Pointer name, int offset) {
      found = true;
      truncated = offset == -1;
    }
  }

  LibRaw(Source source) {
    library = LIBRARY.load();
    if (library.getFunction("libraw_versionNumber").invokeInt(new Object[0]) < OLDEST) {
      throw new FormatException("LibRaw " + version() + " is too old; install 0.20 or newer");
    }
    file = SystemLibrary.copy(source);
    data = library.getFunction("libraw_init").invokePointer(new Object[] {0});
  }

  /** Reads the headers. */
  void open() {
    call("set_dataerror_handler", damage, Pointer.NULL);
    check(integer("open_buffer", file, SystemLibrary.size(file.size())));
    if (Native.POINTER_SIZE != SIZES || data.getShort(SIZES + 14) != (short) width()) {
      throw new FormatException("this build of LibRaw is not supported");
    }
  }

  void unpack() {
    check(integer("unpack"));
  }

  int width() {
    return integer("get_iwidth");
  }

  int height() {
    return integer("get_iheight");
  }

  double pixelAspect() {
    return data.getDouble(SIZES + 24);
  }

  /** EXIF's code for dcraw's, whose bits mirror columns, mirror rows and transpose. */
  int orientation() {
    return new int[] {1, 2, 4, 3, 5, 8, 6, 7}[data.getInt(SIZES + 32) & 7];
  }

  String version() {
    return library.getFunction("libraw_version").invokeString(new Object[0], false);
  }

  /** 1 for a grey sensor, 3 for most, and 4 for a few old ones. */
  int colours() {
    return pointer("get_iparams").getInt(COLOURS);
  }

  /** Puts the sensor's whole size and the place of the picture in it, as a DNG gives them. */
  void describeBorder(Directory fields) {
    int[] sizes = IntStream.range(0, 6).map(i -> data.getShort(SIZES + 2L * i) & 0xffff).toArray();
    Region active = new Region(sizes[5], sizes[4], width(), height());
    if (Region.of(sizes[1], sizes[0]).contains(active)) {
      fields
          .put(Tags.WIDTH, Field.LONG, sizes[1])
          .put(Tags.HEIGHT, Field.LONG, sizes[0])
          .put(
              Tags.ACTIVE_AREA,
              Field.LONG,
              active.y(),
              active.x(),
              active.bottom(),
              active.right());
    }
  }

  /** Four 16-bit channels a site, as stored; a site's colour says which holds its value. */
  Pointer image() {
    check(integer("raw2image"));
    return data.getPointer(0);
  }

  /**
   * Demosaics with the settings that were set. The result is like {@link #image}, and not turned.
   */
  Pointer process() {
    check(integer("dcraw_process"));
    return data.getPointer(0);
  }

  /** It differs from the sensor's where sites are not square, or lie diagonally. */
  Region processedSize() {
    return Region.of(data.getShort(SIZES + 6) & 0xffff, data.getShort(SIZES + 4) & 0xffff);
  }

  /** Runs LibRaw's own development, whose settings are those that were set. */
  Developed develop() {
    process();
    IntByReference status = new IntByReference();
    Pointer image = pointer("dcraw_make_mem_image", status);
    check(status.getValue());
    try {
      int height = image.getShort(4) & 0xffff;
      int width = image.getShort(6) & 0xffff;
      int channels = image.getShort(8);
      FormatException.require(channels == 1 || channels == 3, "unknown channels");
      Limits.check(width, height, channels, Depth.SHORT);
      short[] samples = image.getShortArray(16, width * height * channels);
      return Developed.of(Pixels.wrap(width, height, channels, samples, Transfer.SRGB));
    } finally {
      library.getFunction("libraw_dcraw_clear_mem").invokeVoid(new Object[] {image});
    }
  }

  void call(String name, Object... arguments) {
    library.getFunction("libraw_" + name).invokeVoid(withData(arguments));
  }

  int integer(String name, Object... arguments) {
    return library.getFunction("libraw_" + name).invokeInt(withData(arguments));
  }

  float real(String name, Object... arguments) {
    return library.getFunction("libraw_" + name).invokeFloat(withData(arguments));
  }

  Pointer pointer(String name, Object... arguments) {
    return library.getFunction("libraw_" + name).invokePointer(withData(arguments));
  }

  private Object[] withData(Object[] arguments) {
    Object[] all = new Object[arguments.length + 1];
    all[0] = data;
    System.arraycopy(arguments, 0, all, 1, arguments.length);
    return all;
  }

  private void check(int status) {
    if (status == IO_ERROR || damage.truncated) {
      throw FormatException.truncated();
    } else if (status == UNSUPPORTED) {
      throw FormatException.unrecognised(
          "the file is damaged, or of a kind that LibRaw "
              + version()
              + " does not know; a newer LibRaw may read it");
    } else if (status != 0) {
      String reason =
          library.getFunction("libraw_strerror").invokeString(new Object[] {status}, false);
      throw status == DATA_ERROR
          ? FormatException.corrupt(reason)
          : new FormatException("LibRaw " + version() + " could not read it (" + reason + ")");
    }
    FormatException.require(!damage.found, "its sensor data is damaged");
  }

  @Override
  public void close() {
    try {
      call("close");
    } finally {
      file.close();
      Reference.reachabilityFence(damage);
    }
  }
}
