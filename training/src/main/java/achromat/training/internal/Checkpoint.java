package achromat.training.internal;

import achromat.core.FileException;
import achromat.core.internal.AtomicFile;
import achromat.fringenet.internal.Envelope;
import achromat.fringenet.internal.ModelFile;
import achromat.fringenet.internal.Network;
import achromat.simulator.internal.camera.Dice;
import achromat.training.internal.LossCurve.Point;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * All of a run's state, which training changes in place.
 *
 * @param steps the step at which the run ends
 */
public record Checkpoint(long seed, int steps, Network network, Moments moments, LossCurve curve) {
  private static final Envelope ENVELOPE = new Envelope("checkpoint", 2);

  /** A small output layer makes the untrained network change next to nothing. */
  private static final double OUTPUT_GAIN = 0.01;

  public static Checkpoint start(Recipe recipe, long seed, int steps) {
    return start(
        Network.random(
            recipe.name(),
            recipe.graph(),
            OUTPUT_GAIN,
            Dice.of(seed, Dice.Purpose.WEIGHTS, 0).generator()),
        seed,
        steps);
  }

  /** A new run that begins with a copy of the weights of {@code network}. */
  public static Checkpoint start(Network network, long seed, int steps) {
    int length = network.values().length;
    Moments moments = new Moments(new float[length], new float[length]);
    return new Checkpoint(seed, steps, network.copy(), moments, new LossCurve(List.of()));
  }

  public Checkpoint endingAt(int step) {
    return new Checkpoint(seed, step, network, moments, curve);
  }

  public static Checkpoint read(Path file) throws FileException {
    return ENVELOPE.open(file, Checkpoint::read);
  }

  private static Checkpoint read(DataInputStream in) throws IOException {
    long seed = in.readLong();
    int steps = in.readInt();
    Network network = ModelFile.readNetwork(in);
    Moments moments = new Moments(Envelope.readFloats(in), Envelope.readFloats(in));
    if (moments.first.length != network.values().length
        || moments.second.length != network.values().length) {
      throw new IllegalArgumentException("the optimiser does not fit the network");
    }
    List<Point> points = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      points.add(
          new Point(
              in.readInt(), in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble()));
    }
    return new Checkpoint(seed, steps, network, moments, new LossCurve(points));
  }

  public void write(Path file) throws FileException {
    AtomicFile.write(
        file,
        ENVELOPE.seal(
            out -> {
              out.writeLong(seed);
              out.writeInt(steps);
              ModelFile.writeNetwork(out, network);
              Envelope.writeFloats(out, moments.first);
              Envelope.writeFloats(out, moments.second);
              out.writeInt(curve.points().size());
              for (Point point : curve.points()) {
                out.writeInt(point.step());
                out.writeDouble(point.seconds());
                out.writeDouble(point.learningRate());
                out.writeDouble(point.training());
                out.writeDouble(point.validation());
              }
            }));
  }
}
