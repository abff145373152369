package tandem.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static tandem.study.StudyTexts.HEAD;
import static tandem.study.StudyTexts.plan;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tandem.input.InputException;
import tandem.input.Location;
import tandem.score.ReferenceScores;
import tandem.score.Score;
import tandem.study.design.Target;
import tandem.study.plan.Config;
import tandem.study.plan.Plan;
import tandem.study.run.Pilot;
import tandem.study.run.Pilot.Obstacle;
import tandem.study.run.RunResult;

/** The keys {@code reference}, {@code budget}, {@code tune} and {@code replicates}. */
class DesignTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          referance: ekf                          | bpf | 3 | Did you mean 'reference'?
          reference: efk                          | bpf | 3 | Did you mean 'ekf'?
          reference: [ekf, ukf]                   | bpf | 3 | takes no list
          reference: {filter: rpf, c: [1, 2]}     | bpf | 3 | takes no list
          budget: fast                            | bpf | 3 | such as 500ms
          budget: 2s                              | ekf | 3 | applies to no method
          timeout: 1s | {filter: bpf, budget: 2s}       | 4 | less than the study's 'timeout'
          seed: 1 | {filter: bpf, budgit: 2s}           | 4 | Did you mean 'budget'?
          seed: 1 | {filter: ekf, budget: 2s}           | 4 | ekf has no such setting
          seed: 1 | {filter: bpf, budget: 2s, particles: 9} | 4 | only one of the two
          seed: 1 | {filter: rpf, c: 1, tune: c}        | 4 | has nothing to search
          tune: particels | {filter: bpf, particles: [8, 9]} | 3 | Did you mean 'particles'?
          tune: {axis: c}          | {filter: rpf, c: [1, 2]} | 3 | Did you mean 'axes'?
          tune: {metric: scaled_mes} | {filter: rpf, c: [1, 2]} | 3 | Did you mean 'scaled_mse'?
          tune: {metric: mse}      | {filter: rpf, c: [1, 2]} | 3 | needs a 'variable': one of x, b
          tune: {metric: mse, variable: bb} | {filter: rpf, c: [1, 2]} | 3 | Did you mean 'b'?
          tune: {metric: coverage_95} | {filter: rpf, c: [1, 2]} | 3 | neither more nor less
          tune: {metric: reference_rms_error} | {filter: rpf, c: [1, 2]} | 3 | needs a 'reference'
          replicates: {min: 5, max: 50}           | bpf | 3 | needs 'precision'
          replicates: {precison: 5%}              | bpf | 3 | Did you mean 'precision'?
          replicates: {min: 9, max: 5, precision: 1} | bpf | 3 | from 2 to 5
          replicates: {precision: 0%}             | bpf | 3 | must be more than 0
          replicates: {precision: 1, variable: x} | bpf | 3 | needs a 'metric'
          """)
  void mistakeNamesItsLineAndTheMend(String line, String method, int number, String message) {
    assertThatThrownBy(() -> plan(HEAD + line + "\nmethods: [" + method + "]\n"))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("study.yaml:" + number + ":")
        .hasMessageContaining(message);
  }

  @Test
  void studysBudgetReachesOnlyMethodsThatLeaveTheirParticlesOpen() {
    Plan plan =
        plan(
            HEAD
                + """
                budget: [1s, 2]
                reference: {filter: bpf, stream: 1, label: gold}
                methods: [bpf, ekf, {filter: rpf, particles: 50}, {filter: rpf, budget: 500ms}]
                """);
    assertThat(plan.configs().stream().map(c -> c.label() + "|" + c.role().budgetText()))
        .containsExactly(
            "bpf budget=1s|1s",
            "bpf budget=2s|2s",
            "ekf|",
            "rpf particles=50|",
            "rpf budget=0.5s|0.5s",
            "gold|");
    assertThat(plan.procedures())
        .anyMatch(line -> line.endsWith("no budget for ekf, rpf particles=50."));
    assertThat(plan.configs().get(0).withParticles(77).id())
        .isEqualTo(StudyTexts.first(HEAD + "methods: [{filter: bpf, particles: 77}]").id());
  }

  @Test
  void referenceThatIsAmongTheMethodsIsRunOnceAndChangesNoId() {
    Plan plan = plan(HEAD + "reference: ekf\nmethods: [ekf, bpf]");
    assertThat(StudyTexts.ids(plan)).isEqualTo(StudyTexts.ids(plan(HEAD + "methods: [ekf, bpf]")));
    assertThat(plan.configs().stream().map(c -> c.role().isReference()))
        .containsExactly(true, false);
  }

  @Test
  void thereIsARaceForEachValueOfTheAxesThatAreNotTuned() {
    Plan plan =
        plan(
            HEAD
                + """
                replicates: 32
                tune: {metric: rms}
                methods:
                  - {filter: rpf, particles: [10, 20], c: [1, 2, 3]}
                  - {filter: rpf, particles: 30, c: [1, 2], tune: ~}
                """);
    assertThat(plan.reported()).isEqualTo(4);
    assertThat(plan.procedures())
        .hasSize(2)
        .contains(
            "Race 1: c of rpf is tuned by rms, over 3 candidates and rounds of 4, 8, 16, 32 tuning replicates.");
  }

  @Test
  void fixedNumberOfReplicatesOverridesAPrecision() {
    Plan plan = plan(HEAD + "replicates: {precision: 5%}\nmethods: [bpf]");
    assertThat(plan.replicates()).isEqualTo(10);
    assertThat(plan.precision())
        .extracting("error", "relative", "most")
        .containsExactly(0.05, true, 1000);
    assertThat(plan.withReplicates(3, Location.of("--replicates")).precision()).isNull();
  }

  @Test
  void everyScoreOfARunMayBeNamedAsATarget() {
    Config config =
        StudyTexts.first(HEAD + "methods: [{filter: bpf, particles: 20, ess_threshold: 1}]");
    List<String> variables = config.problem().model().variables();
    RunResult run = StudyTexts.run(config, 0);
    double[] moments = ReferenceScores.moments(run.scores(), variables);
    for (Score score : run.with(ReferenceScores.of(moments, moments, variables, 1)).scores()) {
      Target target = new Target(score.variable(), score.metric(), Location.of("study.yaml"));
      assertThat(target.on(config.problem().model(), config.problem().outlook(), true, true))
          .isEqualTo(target);
    }
  }

  @Test
  void aTrialTakesAShareOfEachBudgetAndLeavesTheRestAlone() {
    List<Config> configs = plan(HEAD + "budget: [300ms, 2s]\nmethods: [bpf, ekf]").configs();
    assertThat(configs.stream().map(config -> config.withBudgetTimes(0.1).role().budgetText()))
        .containsExactly("0.03s", "0.2s", "");
    assertThat(configs.get(2).withBudgetTimes(0.1).id()).isEqualTo(configs.get(2).id());
  }

  @Test
  void pilotSaysWhatKeepsItFromItsBudget() throws InterruptedException {
    assertThat(pilot(0, 1e9)).isEqualTo(new Pilot.Choice(20_000, 2, Obstacle.NONE));
    assertThat(pilot(5, 1e9).obstacle()).isEqualTo(Obstacle.FEWEST);
    assertThat(pilot(0, 1e5).obstacle()).isEqualTo(Obstacle.MEMORY);
  }

  /** A pilot for 2 s, whose runs claim a fixed time and 0.1 ms for each particle. */
  private static Pilot.Choice pilot(double fixed, double memory) throws InterruptedException {
    return Pilot.choose(
        StudyTexts.first(HEAD + "methods: [{filter: bpf, budget: 2s}]"),
        memory,
        StudyTexts.COLD,
        (config, replicate) -> {
          double seconds = fixed + config.candidate().settings().count("particles") / 1e4;
          return new RunResult(
              config.id(),
              replicate,
              RunResult.Status.OK,
              "",
              seconds,
              0,
              0,
              0,
              0,
              List.of(),
              List.of(),
              List.of(),
              List.of(),
              List.of());
        });
  }
}
