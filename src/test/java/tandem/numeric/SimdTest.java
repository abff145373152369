package tandem.numeric;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import tandem.numeric.vector.Simd;

class SimdTest {
  private static final String MODULE = "--add-modules=jdk.incubator.vector";

  @Test
  void withoutTheModuleTheBitsAreTheSame() throws Exception {
    assertThat(printedBy()).isEqualTo("false " + Digest.compute());
  }

  @Test
  void thePropertyTurnsVectorsOff() throws Exception {
    assertThat(printedBy(MODULE, "-Dtandem.scalar=true")).isEqualTo("false " + Digest.compute());
  }

  @Test
  void narrowVectorsGiveTheSameBits() throws Exception {
    assertThat(printedBy(MODULE, "-XX:MaxVectorSize=16")).isEqualTo("true " + Digest.compute());
  }

  /** Published results rest on these numbers, so no JDK, processor or edit may change them. */
  @Test
  void theBitsAreTheSameEverywhere() {
    assertThat(Digest.compute()).isEqualTo("635589881a90fef6");
  }

  private static String printedBy(String... options) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-XX:TieredStopAtLevel=1");
    command.addAll(List.of(options));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Digest.class.getName()));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(printed).isZero();
    return printed.lines().reduce("", (earlier, last) -> last);
  }

  /** A hash of the results of the first release's functions and samplers. */
  static final class Digest {
    private Digest() {}

    public static void main(String[] arguments) {
      System.out.println(Simd.isAvailable() + " " + compute());
    }

    static String compute() {
      double[] in = MathArguments.of(1500);
      double[] out = new double[in.length];
      long hash = 0;
      for (ArrayFunction function : EnumSet.range(ArrayFunction.EXP, ArrayFunction.POW)) {
        function.apply(in, 0, out, 0, in.length);
        hash = 31 * hash + Arrays.hashCode(out);
      }
      RandomStream random = RandomStream.of(1, "digest", 2).fork("child");
      random.normals(out, 0, out.length);
      hash = 31 * hash + Arrays.hashCode(out);
      random.uniforms(out, 0, out.length);
      hash = 31 * hash + Arrays.hashCode(out);
      for (int i = 1; i < 500; i++) {
        double[] draws = {
          random.below(i),
          random.gamma(i / 50.0),
          random.beta(i / 50.0, 2),
          random.poisson(i / 5.0),
          random.binomial(i * i, 0.01),
          random.truncatedNormal(0, 1, i / 50.0 - 3, i / 20.0 - 2),
          ScalarMath.normalQuantile(i / 500.0),
          ScalarMath.logNormalCdf(in[i])
        };
        hash = 31 * hash + Arrays.hashCode(draws);
      }
      return Long.toHexString(hash);
    }
  }
}
