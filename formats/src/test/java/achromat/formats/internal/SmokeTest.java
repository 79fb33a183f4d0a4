package achromat.formats.internal;

import static org.assertj.core.api.Assertions.assertThat;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Plane;
import achromat.core.Region;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.core.Workers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SmokeTest {
  @ParameterizedTest
  @EnumSource(names = {"JPEG", "PNG"})
  void rampSurvivesARoundTrip(Format format) throws IOException {
    Region all = Region.of(1001, 700);
    Plane ramp = Plane.of(all, (x, y) -> (x + y) / 1700.0);
    Pixels pixels = Pixels.of(new Rgb(ramp, ramp, new Plane(all), Transfer.SRGB), Depth.BYTE);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Photos.write(Developed.of(pixels), out, WriteOptions.of(format), new Workers(2));
    byte[] back = ((Developed) Photos.read(out.toByteArray(), "ramp")).pixels().bytes();
    assertThat(
            IntStream.range(0, back.length)
                .map(i -> Math.abs((back[i] & 255) - (pixels.bytes()[i] & 255)))
                .max()
                .orElseThrow())
        .isLessThan(5);
  }
}
