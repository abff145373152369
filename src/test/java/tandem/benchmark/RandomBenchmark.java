package tandem.benchmark;

import java.util.concurrent.TimeUnit;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import tandem.numeric.RandomStream;

/** Nanoseconds a draw, with Commons RNG's scalar ziggurat as the yardstick for normals. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
public class RandomBenchmark {
  private static final int BLOCK = 256;

  private final RandomStream random = RandomStream.of(1, "benchmark", 0);
  private final ZigguratSampler.NormalizedGaussian ziggurat =
      ZigguratSampler.NormalizedGaussian.of(new XoShiRo256PlusPlus(1, 2, 3, 4));
  private final double[] block = new double[BLOCK];
  private long replicate;

  /** The mean of a sampler's draws, which decides the algorithm. */
  @State(Scope.Thread)
  public static class Mean {
    @Param({"0.5", "5", "100", "100000"})
    public double value;
  }

  @Benchmark
  @OperationsPerInvocation(BLOCK)
  public double[] normals() {
    random.normals(block, 0, BLOCK);
    return block;
  }

  @Benchmark
  @OperationsPerInvocation(BLOCK)
  public double[] zigguratNormals() {
    for (int i = 0; i < BLOCK; i++) {
      block[i] = ziggurat.sample();
    }
    return block;
  }

  @Benchmark
  @OperationsPerInvocation(BLOCK)
  public double[] uniforms() {
    random.uniforms(block, 0, BLOCK);
    return block;
  }

  @Benchmark
  public double firstNormalOfANewStream() {
    return RandomStream.of(1, "benchmark", replicate++).normal();
  }

  @Benchmark
  public double gamma(Mean mean) {
    return random.gamma(mean.value);
  }

  @Benchmark
  public double poisson(Mean mean) {
    return random.poisson(mean.value);
  }

  @Benchmark
  public double binomial(Mean mean) {
    return random.binomial(50 * mean.value, 0.02);
  }

  @Benchmark
  public double truncatedNormal(Mean mean) {
    return random.truncatedNormal(mean.value, 1, 0, Double.POSITIVE_INFINITY);
  }
}
