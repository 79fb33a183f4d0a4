package achromat.cluster.internal;

import achromat.formats.internal.photo.Format;
import java.io.Serializable;
import org.apache.hadoop.fs.Path;

/** One picture to correct, and the size of its file. */
record Job(String inputUrl, String outputUrl, Format format, long bytes) implements Serializable {
  Path input() {
    return new Path(inputUrl);
  }

  Path output() {
    return new Path(outputUrl);
  }

  String inputName() {
    return Storage.name(input());
  }

  String outputName() {
    return Storage.name(output());
  }
}
