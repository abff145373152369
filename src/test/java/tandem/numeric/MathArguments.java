package tandem.numeric;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;

/** Arguments that reach every branch of the mathematical functions. */
final class MathArguments {
  private MathArguments() {}

  /** Limits and the edges of branches, with both neighbours and both signs of each. */
  static double[] special() {
    return DoubleStream.of(
            0,
            Double.MIN_NORMAL,
            0x1p-54,
            0.25,
            0.5,
            Math.sqrt(0.5),
            1,
            Math.PI / 2,
            2,
            3,
            Math.PI,
            8,
            20,
            32,
            40,
            708.4,
            709.782712893384,
            745.1332191019411,
            746,
            1e9,
            0x1p52,
            Double.MAX_VALUE,
            Double.NaN)
        .flatMap(x -> DoubleStream.of(Math.nextDown(x), x, Math.nextUp(x)))
        .flatMap(x -> DoubleStream.of(x, -x))
        .toArray();
  }

  /** The special arguments, then random ones in runs of a kind, so that whole vectors are alike. */
  static double[] of(int count) {
    SplittableRandom random = new SplittableRandom(1);
    double[] special = special();
    double[] arguments = Arrays.copyOf(special, count);
    for (int i = special.length; i < count; i++) {
      arguments[i] =
          switch (i / 37 % 9) {
            case 0 -> 2 * random.nextDouble() - 1;
            case 1 -> 12 * random.nextDouble();
            case 2 -> 100 * random.nextDouble() - 50;
            case 3 -> 1500 * random.nextDouble() - 750;
            case 4 -> Math.scalb(random.nextDouble(), random.nextInt(100) - 60);
            case 5 -> 1 + Math.scalb(random.nextDouble() - 0.5, -random.nextInt(50));
            case 6 -> random.nextInt(1 << random.nextInt(30)) * (Math.PI / 2);
            case 7 -> random.nextInt(40) - 1;
            default -> Double.longBitsToDouble(random.nextLong());
          };
    }
    return arguments;
  }
}
