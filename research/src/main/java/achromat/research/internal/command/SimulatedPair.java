package achromat.research.internal.command;

import achromat.core.Depth;
import achromat.core.Pixels;
import achromat.core.Rgb;
import achromat.core.Transfer;
import achromat.simulator.internal.camera.Dice;
import achromat.simulator.internal.camera.FieldCamera;
import achromat.simulator.internal.camera.MeasuredLens;
import achromat.simulator.internal.camera.PaperCamera;
import achromat.simulator.internal.scene.Stage;
import java.lang.reflect.RecordComponent;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * A simulated photograph, its truth, and what is known of the camera, as {@code simulate} writes
 * them.
 */
record SimulatedPair(Pixels photo, Pixels truth, Map<String, Object> parameters) {
  /** The cameras to choose from. */
  enum Camera {
    PAPER,
    REALISTIC
  }

  /** Through a measured lens, or else through a random one of the camera's kind. */
  static SimulatedPair of(Pixels sharp, Camera camera, Optional<MeasuredLens> lens, Dice dice) {
    return camera == Camera.PAPER ? paper(sharp, lens, dice) : realistic(sharp, lens, dice);
  }

  private static SimulatedPair paper(Pixels sharp, Optional<MeasuredLens> lens, Dice dice) {
    Rgb scene = sharp.read(sharp.region().grow(PaperCamera.MARGIN), Transfer.SRGB);
    Map<String, Object> record = new LinkedHashMap<>();
    PaperCamera.Pair pair;
    if (lens.isPresent()) {
      pair = PaperCamera.shoot(scene, sharp.region(), lens.get(), dice);
    } else {
      PaperCamera.Shot shot = PaperCamera.shoot(scene, sharp.region(), dice);
      pair = shot.pair();
      record.put("theta", shot.psf().angle());
      for (int c = 0; c < 3; c++) {
        Map<String, Object> channel = new LinkedHashMap<>();
        channel.put("sigma", shot.psf().spread(c).sigma());
        channel.put("rho", shot.psf().spread(c).rho());
        channel.put("dx", shot.shifts().get(c).x());
        channel.put("dy", shot.shifts().get(c).y());
        record.put(List.of("red", "green", "blue").get(c), channel);
      }
    }
    record.put("bayer", pair.noise().pattern().name());
    record.put("shot_noise", pair.noise().shot());
    record.put("read_noise", pair.noise().read());
    return new SimulatedPair(stored(pair.aberrated()), stored(pair.truth()), record);
  }

  private static SimulatedPair realistic(Pixels sharp, Optional<MeasuredLens> lens, Dice dice) {
    Rgb light = sharp.read(sharp.region(), Transfer.LINEAR);
    Stage.unclip(light, dice);
    Map<String, Object> record = new LinkedHashMap<>();
    FieldCamera.Shot shot;
    if (lens.isPresent()) {
      shot = FieldCamera.shoot(light, lens.get(), dice);
    } else {
      FieldCamera.Traced traced = FieldCamera.shootTraced(light, dice);
      shot = traced.shot();
      record.put("lens", described(traced.lens()));
    }
    return new SimulatedPair(
        stored(shot.photo().read(sharp.region(), Transfer.SRGB)), stored(shot.truth()), record);
  }

  private static Pixels stored(Rgb planes) {
    return Pixels.of(planes.in(Transfer.SRGB), Depth.SHORT);
  }

  /** A record's components, by their names in snake case. */
  private static Map<String, Object> described(Record record) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (RecordComponent component : record.getClass().getRecordComponents()) {
      try {
        component.getAccessor().setAccessible(true);
        Object value = component.getAccessor().invoke(record);
        values.put(
            component.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT),
            value instanceof Record inner ? described(inner) : value);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("a lens's coefficients cannot be read", e);
      }
    }
    return values;
  }
}
