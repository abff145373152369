package tandem.report.plot;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Round numbers for an axis. Lets-Plot's own put a comma in years, and 0.316 on log axes. */
final class Ticks {
  record Tick(double value, String label) {}

  private Ticks() {}

  /** Multiples of 1, 2 or 5 times a power of ten. */
  static List<Tick> linear(double low, double high, int most) {
    double rough = (high - low) / most;
    BigDecimal power = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(rough)));
    double ratio = rough / power.doubleValue();
    BigDecimal step = power.multiply(BigDecimal.valueOf(ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10));
    List<Tick> ticks = new ArrayList<>();
    double size = step.doubleValue();
    for (long count = (long) Math.ceil(low / size); count * size <= high; count++) {
      ticks.add(tick(step.multiply(BigDecimal.valueOf(count))));
    }
    return ticks;
  }

  /** Between two powers of ten, which need not be whole. */
  static List<Tick> logarithmic(double low, double high, int most) {
    double decades = high - low;
    int[] digits =
        decades < 2 ? new int[] {1, 2, 5} : decades < 3 ? new int[] {1, 3} : new int[] {1};
    int stride = (int) Math.ceil(decades / most);
    List<Tick> ticks = new ArrayList<>();
    for (int power = (int) Math.floor(low); power <= high; power++) {
      for (int digit : digits) {
        double place = power + Math.log10(digit);
        if (power % stride == 0 && place >= low && place <= high && Math.abs(place) < 307) {
          ticks.add(tick(BigDecimal.valueOf(digit).scaleByPowerOfTen(power)));
        }
      }
    }
    return ticks;
  }

  private static Tick tick(BigDecimal value) {
    BigDecimal stripped = value.stripTrailingZeros();
    int exponent = stripped.precision() - stripped.scale() - 1;
    String label =
        exponent >= -4 && exponent < 6
            ? stripped.toPlainString()
            : stripped.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
    return new Tick(value.doubleValue(), label.replace('-', '−'));
  }
}
