package achromat.pipeline.internal.defringe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.internal.GaussianBlur;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProposalTest {
  @ParameterizedTest
  @CsvSource({"0,0,4,4", "0,0,37,19", "12,8,20,52"})
  void blurringInPlaceEqualsBlurringCopies(int left, int top, int width, int height) {
    Region squares = new Region(left, top, width, height);
    Random random = new Random(width);
    Plane.Pattern noise = (x, y) -> random.nextDouble();
    List<Plane> planes =
        List.of(Plane.of(squares, noise), Plane.of(squares, noise), Plane.of(squares, noise));
    GaussianBlur blur = new GaussianBlur(0.5);
    List<Plane> copies = planes.stream().map(blur::apply).toList();

    new Proposal(planes.get(0), planes.get(1), planes.get(2)).blur(blur);

    for (int i = 0; i < planes.size(); i++) {
      assertThat(planes.get(i).data()).containsExactly(copies.get(i).data(), within(1e-6f));
    }
  }
}
