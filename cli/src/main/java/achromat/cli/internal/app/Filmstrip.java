package achromat.cli.internal.app;

import achromat.cli.internal.report.Previews;
import achromat.commands.internal.FileResult;
import achromat.core.ColourSpace;
import achromat.core.FileException;
import achromat.core.RawLook;
import achromat.core.Workers;
import achromat.formats.internal.Photos;
import achromat.formats.internal.photo.Developed;
import achromat.formats.internal.photo.Photo;
import achromat.formats.internal.raw.Finishing;
import achromat.formats.internal.raw.RawPhoto;
import achromat.formats.internal.raw.Shrinking;
import achromat.pipeline.internal.PhotoCorrector;
import achromat.pipeline.internal.Preview;
import achromat.pipeline.internal.Settings;
import achromat.pipeline.internal.auto.Amounts;
import achromat.pipeline.internal.profile.Setup;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;

/**
 * The open pictures. One thread looks at each in turn and keeps only a thumbnail and a few words.
 * The pixels of the one that is being shown stay in memory.
 */
final class Filmstrip {
  private static final int THUMBNAIL = 280;
  private static final int OVERVIEW = 2000;

  /** The longest side of the copy of a raw file that is searched for fringes. */
  private static final int SEARCHED = 1500;

  /**
   * Looking ahead waits this long after the page last asked for pixels, so that sliders stay quick.
   */
  private static final long QUIET_NANOS = 1_200_000_000L;

  private final List<Item> items = new CopyOnWriteArrayList<>();
  private final PhotoCorrector corrector = PhotoCorrector.of(new Settings(), Workers.all());
  private final Object opening = new Object();
  private final ReentrantLock lookingAhead = new ReentrantLock(true);
  private volatile Optional<Open> open = Optional.empty();
  private volatile long lastUse = System.nanoTime();

  private record Open(Item item, Preview preview) {}

  List<Item> items() {
    return items;
  }

  synchronized Item add(Path file, boolean uploaded, Optional<FileException> fault) {
    Item item = new Item(items.size(), file, uploaded, fault.map(FileException::reason));
    items.add(item);
    return item;
  }

  Item item(int id) throws Refusal {
    if (id < 0 || id >= items.size()) {
      throw new Refusal(Refusal.NOT_FOUND, "no such picture");
    }
    return items.get(id);
  }

  /**
   * The picture, measured. It takes the place of the one that was in memory. One that failed before
   * is tried again, with no other picture being measured, since memory may have been short.
   */
  Preview open(Item item) throws Refusal {
    lastUse = System.nanoTime();
    synchronized (opening) {
      Optional<Open> kept = open.filter(last -> last.item().id == item.id);
      if (kept.isEmpty()) {
        open = Optional.empty();
        if (item.fault.isPresent()) {
          awaitLookAhead();
        }
        kept = look(item, Workers.all()).map(preview -> new Open(item, preview));
        open = kept;
      }
      lastUse = System.nanoTime();
      if (kept.isEmpty()) {
        throw new Refusal(Refusal.UNPROCESSABLE, item.fault.orElse(""));
      }
      item.fault = Optional.empty();
      return kept.get().preview();
    }
  }

  /** The whole original as a small JPEG. */
  byte[] overview(Item item, RawLook look) throws Refusal {
    Photo photo = open(item).original();
    return jpeg(photo, developed(photo, OVERVIEW, look, Workers.all()), OVERVIEW);
  }

  /** Waits until the picture that is being looked at ahead has left memory, and delays the next. */
  void awaitLookAhead() {
    lookingAhead.lock();
    try {
      lastUse = System.nanoTime();
    } finally {
      lookingAhead.unlock();
    }
  }

  /** Looks at the waiting pictures whenever {@code free} allows, until it is interrupted. */
  void lookAhead(BooleanSupplier free) {
    try {
      while (true) {
        Optional<Item> next = items.stream().filter(Item::isWaiting).findFirst();
        boolean quiet;
        synchronized (opening) {
          quiet = System.nanoTime() - lastUse > QUIET_NANOS;
        }
        if (next.isEmpty() || !quiet || !lookAheadAt(next.get(), free)) {
          Thread.sleep(100);
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Asks {@code free} under the lock, so that no look starts just after it was waited for. */
  private boolean lookAheadAt(Item item, BooleanSupplier free) {
    lookingAhead.lock();
    try {
      boolean allowed = item.isWaiting() && free.getAsBoolean();
      if (allowed) {
        look(item, Workers.ONE);
      }
      return allowed;
    } finally {
      lookingAhead.unlock();
    }
  }

  /** Measures a picture, and notes in it what was found or what went wrong. */
  private Optional<Preview> look(Item item, Workers workers) {
    if (item.refusal.isPresent()) {
      return Optional.empty();
    }
    try {
      Photo photo = Photos.read(item.file, workers);
      Preview preview = corrector.on(workers).preview(photo);
      if (item.found.isEmpty()) {
        Amounts usual = new Amounts(Settings.DEFAULT_SHARPEN, Settings.DEFAULT_DEFRINGE);
        Developed whole = developed(photo, SEARCHED, RawLook.NATURAL, workers);
        item.found =
            Optional.of(
                new Item.Found(
                    preview.frame(),
                    photo instanceof RawPhoto,
                    preview.findings(usual).summary(),
                    Setup.of(photo).describe(),
                    photo.warnings(),
                    Hotspots.of(preview, whole.pixels(), usual, workers),
                    ByteBuffer.wrap(jpeg(photo, whole, THUMBNAIL))));
      }
      return Optional.of(preview);
    } catch (FileException e) {
      item.fault = Optional.of(e.reason());
    } catch (RuntimeException | OutOfMemoryError e) {
      item.fault = Optional.of(FileResult.unforeseen(item.file, e).reason());
    }
    return Optional.empty();
  }

  /** The photo itself, or a raw one developed with no side longer than {@code side}. */
  private static Developed developed(Photo photo, int side, RawLook look, Workers workers) {
    return photo instanceof RawPhoto raw
        ? Finishing.of(
            Shrinking.of(raw, raw.frame(), side, workers), look, ColourSpace.SRGB, workers)
        : (Developed) photo;
  }

  private static byte[] jpeg(Photo photo, Developed picture, int side) {
    return new Previews(picture, photo.shot().orientation(), 85).wholeJpeg(side);
  }
}
