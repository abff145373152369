package tandem.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tandem.model.Prior;

class RealLineTest {
  @ParameterizedTest
  @CsvSource({"-1, 3", "-1, Infinity", "-Infinity, 3", "-Infinity, Infinity"})
  void agreesWithThePriorAndStaysInItsSupport(double lower, double upper) {
    Prior prior = new Prior(1, 1, lower, upper);
    double[] values = IntStream.rangeClosed(0, 40).mapToDouble(i -> -1 + i / 10.0).toArray();
    double[] images = Arrays.stream(values).map(prior::toRealLine).toArray();
    RealLine.to(prior, values);
    assertThat(values).containsExactly(images, within(1e-12));
    RealLine.from(prior, values);
    assertThat(values)
        .containsExactly(Arrays.stream(images).map(prior::fromRealLine).toArray(), within(1e-12));

    double[] extremes = {-1000, -50, 50, 1000};
    RealLine.from(prior, extremes);
    assertThat(Arrays.stream(extremes).allMatch(prior::contains)).isTrue();
  }
}
