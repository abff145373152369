package tandem.benchmark;

import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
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
import tandem.numeric.ArrayFunction;

/** Nanoseconds an element of each array function, in vectors and on the scalar path. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(MathBenchmark.BLOCK)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class MathBenchmark {
  static final int BLOCK = 256;

  @Param public ArrayFunction function;

  private final double[] in =
      IntStream.range(0, BLOCK).mapToDouble(i -> 0.013 + 0.07 * i).toArray();
  private final double[] out = new double[BLOCK];

  @Benchmark
  @Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
  public double[] vector() {
    return apply();
  }

  @Benchmark
  @Fork(value = 1, jvmArgsAppend = "-Dtandem.scalar=true")
  public double[] scalar() {
    return apply();
  }

  private double[] apply() {
    function.apply(in, 0, out, 0, BLOCK);
    return out;
  }
}
