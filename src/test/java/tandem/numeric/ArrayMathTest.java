package tandem.numeric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** JUnit's assertArrayEquals compares bits, so it tells the zeros apart and matches NaN. */
class ArrayMathTest {
  private static final double[] ARGUMENTS = MathArguments.of(5000);

  @ParameterizedTest
  @EnumSource
  void givesTheScalarBitsBeforeAndAfterCompilation(ArrayFunction function) {
    double[] expected = function.scalarResults(ARGUMENTS);
    double[] out = new double[ARGUMENTS.length];
    function.apply(ARGUMENTS, 0, out, 0, out.length);
    assertArrayEquals(expected, out);

    double[] ordinary = IntStream.range(0, 300).mapToDouble(i -> 0.013 + 0.07 * i).toArray();
    Compiled.untilAllocationFree(() -> function.apply(ordinary, 0, out, 0, ordinary.length));
    assertArrayEquals(function.scalarResults(ordinary), Arrays.copyOf(out, ordinary.length));
    function.apply(ARGUMENTS, 0, out, 0, out.length);
    assertArrayEquals(expected, out);
  }

  @ParameterizedTest
  @EnumSource
  void worksInPlaceAndWritesOnlyItsSlice(ArrayFunction function) {
    double[] in = Arrays.copyOf(ARGUMENTS, 700);
    double[] results = function.scalarResults(in);
    for (int count : new int[] {0, 1, 3, 8, 9, 31, 256, 257, 690}) {
      double[] expected = in.clone();
      System.arraycopy(results, 5, expected, 5, count);
      double[] inPlace = in.clone();
      function.apply(inPlace, 5, inPlace, 5, count);
      assertArrayEquals(expected, inPlace);

      double[] shifted = new double[count + 4];
      function.apply(in, 5, shifted, 2, count);
      assertArrayEquals(
          Arrays.copyOfRange(results, 5, 5 + count), Arrays.copyOfRange(shifted, 2, 2 + count));
      assertThat(shifted).startsWith(0, 0).endsWith(0, 0);
    }
  }

  @Test
  void powPairsEachBaseWithItsExponent() {
    int count = ARGUMENTS.length - 3;
    double[] exponents =
        IntStream.range(0, count + 1).mapToDouble(i -> (i % 701 - 350) / 9.9).toArray();
    double[] expected = exponents.clone();
    for (int i = 0; i < count; i++) {
      expected[1 + i] = ScalarMath.pow(ARGUMENTS[3 + i], exponents[1 + i]);
    }
    ArrayMath.pow(ARGUMENTS, 3, exponents, 1, exponents, 1, count);
    assertArrayEquals(expected, exponents);
  }
}
