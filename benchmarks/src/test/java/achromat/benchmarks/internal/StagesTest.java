package achromat.benchmarks.internal;

import static org.assertj.core.api.Assertions.assertThat;

import achromat.align.internal.Aligner;
import achromat.deblur.internal.PsfEstimator;
import achromat.fringenet.internal.jvm.JvmInference;
import achromat.pipeline.internal.Tiling;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StagesTest {
  private static String stage(Class<?>... stack) {
    return Stages.stage(Stream.of(stack).map(Class::getName).toList());
  }

  @Test
  void aSampleBelongsToTheStageThatItServes() {
    assertThat(stage(Aligner.class, PsfEstimator.class)).isEqualTo("measure the lens");
    assertThat(stage(Aligner.class, Tiling.class)).isEqualTo("read tiles and align");
    assertThat(stage(JvmInference.class, Tiling.class)).isEqualTo("network");
    assertThat(stage(String.class)).isEqualTo("start-up and the rest");
  }
}
