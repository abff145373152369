package tandem.model.kernel;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.codehaus.commons.compiler.CompileException;
import org.codehaus.janino.ClassBodyEvaluator;

/** Compiles loops with Janino, each shape once in a JVM. */
final class LoopCompiler {
  private static final Map<String, Routine> COMPILED = new ConcurrentHashMap<>();

  private LoopCompiler() {}

  static Routine compile(String source) {
    return COMPILED.computeIfAbsent(source, LoopCompiler::instantiate);
  }

  private static Routine instantiate(String source) {
    ClassBodyEvaluator evaluator = new ClassBodyEvaluator();
    evaluator.setParentClassLoader(Routine.class.getClassLoader());
    evaluator.setClassName("GeneratedLoop");
    evaluator.setDefaultImports("jdk.incubator.vector.*");
    evaluator.setImplementedInterfaces(new Class<?>[] {Routine.class});
    try {
      evaluator.cook(source);
      return evaluator.getClazz().asSubclass(Routine.class).getConstructor().newInstance();
    } catch (CompileException | ReflectiveOperationException failure) {
      throw new IllegalStateException("A generated loop does not compile: " + failure, failure);
    }
  }
}
