package achromat.core.internal;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Lends scratch objects to threads, and makes one only when all the others are in use. */
public final class Pool<T> {
  private final Queue<T> idle = new ConcurrentLinkedQueue<>();
  private final Supplier<T> maker;

  public Pool(Supplier<T> maker) {
    this.maker = maker;
  }

  /** Runs {@code action} with an object that no other thread has. */
  public void use(Consumer<T> action) {
    T found = idle.poll();
    T lent = found == null ? maker.get() : found;
    action.accept(lent);
    idle.add(lent);
  }
}
