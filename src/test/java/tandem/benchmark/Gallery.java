package tandem.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import tandem.model.ModelFile;
import tandem.study.run.RunResult;

/** The time of a particle's step under {@code bpf}, on the problem of each gallery study. */
public final class Gallery {
  private static final int PARTICLES = 5_000;

  private Gallery() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    Ratios.print("%-26s %8s %18s", "model", "steps", "ns/particle-step");
    List<String> names =
        ModelFile.builtInNames().stream().filter(name -> name.startsWith("gallery-")).toList();
    for (String name : names) {
      String study = Files.readString(Path.of("conf/studies", name + ".yaml"));
      String method = "methods: [{filter: bpf, particles: " + PARTICLES + "}]";
      String problem = study.replaceAll("(?m)^(traces|budget|methods|reference):.*$", "");
      Workload workload = Workload.of(problem + method);
      RunResult run = workload.fastest();
      double steps = workload.config().problem().steps();
      Ratios.print("%-26s %8.0f %18.1f", name, steps, 1e9 * run.cpuSeconds() / (PARTICLES * steps));
    }
  }
}
