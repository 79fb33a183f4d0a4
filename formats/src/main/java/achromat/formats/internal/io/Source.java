package achromat.formats.internal.io;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageInputStreamImpl;
import org.jspecify.annotations.Nullable;

/** A file's content, on disk or in memory. Any thread may read any part, but none past the end. */
public final class Source {
  /** A channel reads through a native buffer as large as the request. */
  private static final int PIECE = 1 << 20;

  private final @Nullable FileChannel channel;
  private final byte[] content;
  private final long length;

  public Source(byte[] content) {
    this.channel = null;
    this.content = content;
    this.length = content.length;
  }

  public Source(FileChannel channel) throws IOException {
    this.channel = channel;
    this.content = new byte[0];
    this.length = channel.size();
  }

  public long length() {
    return length;
  }

  public boolean holds(long at, long count) {
    return at >= 0 && count >= 0 && count <= length - at;
  }

  /** A copy of everything. */
  public byte[] bytes() {
    return bytes(0, length);
  }

  /** A copy of a part. */
  public byte[] bytes(long at, long count) {
    if (!holds(at, count)) {
      throw FormatException.truncated();
    } else if (count > Limits.MAX_ARRAY) {
      throw new FormatException("more than 2 GB in one piece cannot be read");
    }
    byte[] part = new byte[(int) count];
    read(at, part, 0, part.length);
    return part;
  }

  /** Writes everything to a stream, which is left open. */
  public void copyTo(OutputStream out) throws IOException {
    for (long at = 0; at < length; at += PIECE) {
      out.write(bytes(at, Math.min(PIECE, length - at)));
    }
  }

  /** A big-endian copy of a part. */
  public ByteBuffer buffer(long at, long count) {
    return ByteBuffer.wrap(bytes(at, count));
  }

  private void read(long at, byte[] into, int offset, int count) {
    if (channel == null) {
      System.arraycopy(content, (int) at, into, offset, count);
      return;
    }
    try {
      for (int done = 0; done < count; ) {
        ByteBuffer piece = ByteBuffer.wrap(into, offset + done, Math.min(PIECE, count - done));
        int read = channel.read(piece, at + done);
        if (read < 0) {
          throw FormatException.truncated();
        }
        done += read;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The content for an ImageIO reader, with no cache of its own. */
  public ImageInputStream stream() {
    return new ImageInputStreamImpl() {
      private final byte[] one = new byte[1];

      @Override
      public int read() {
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
      }

      @Override
      public int read(byte[] into, int offset, int wanted) {
        bitOffset = 0;
        int count = (int) Math.min(wanted, length - streamPos);
        if (count <= 0) {
          return wanted == 0 ? 0 : -1;
        }
        Source.this.read(streamPos, into, offset, count);
        streamPos += count;
        return count;
      }

      @Override
      public long length() {
        return length;
      }
    };
  }
}
