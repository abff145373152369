package tandem.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static tandem.study.StudyTexts.first;
import static tandem.study.StudyTexts.plan;
import static tandem.study.StudyTexts.run;
import static tandem.study.StudyTexts.score;
import static tandem.study.StudyTexts.untimed;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tandem.filter.Catalog;
import tandem.input.InputException;
import tandem.input.Location;
import tandem.model.Model;
import tandem.model.ModelFile;
import tandem.model.Series;
import tandem.model.Solver;
import tandem.study.plan.Config;
import tandem.study.plan.Plan;
import tandem.study.plan.PlanDescription;
import tandem.study.run.RunResult;

/** Inputs and events that have times of their own. Most models here add up what they are given. */
class InputsAndEventsTest {
  private static final String DATA = "model: m.model\ndata: {file: d.csv, start: 0}\n";
  private static final String SIMULATED = "model: m.model\ntimes: [2, 4]\n";
  private static final String EKF = "methods: [ekf]\n";

  private static final String GAUGE =
      "input rain\nstate x = 0\ndrift x = rain\nobserve y ~ normal(x, 1)";

  /** From 0 to 4 it gives 0.5 + 6 + 1.5 if it is held, and 1.25 + 4 + 3 in straight lines. */
  private static final String RAIN = "t,rain\n-0.5,1\n0.5,3\n1.7,\n2.5,1\n5.5,5";

  private static final String DOSED =
      "event dose\nstate x = 0\ndrift x = -0.1 * x\njump x = x + dose\nobserve y ~ normal(x, 1)";

  private static double finalMean(Config config) {
    return score(run(config, 0), "x", "final_mean");
  }

  @ParameterizedTest
  @CsvSource({"hold, euler, 8", "hold, bdf2, 8", "linear, rk4, 8.25", "linear, bdf2, 8.25"})
  void filtersAndTheTruthIntegrateATableExactly(String way, String scheme, double total) {
    String common =
        "inputs: {file: r.csv, interpolate: %s}\nsolver: {scheme: %s, step: 0.9}\n"
                .formatted(way, scheme)
            + "methods: [ekf, ukf, {filter: bpf, particles: 20}]\n";
    String[] files = {"m.model", GAUGE, "r.csv", RAIN, "d.csv", "t,y\n2,0\n4,0"};
    for (Config config : plan(DATA + common, files).configs()) {
      assertThat(finalMean(config)).as(config.label()).isCloseTo(total, within(1e-12));
    }
    Config simulated = first(SIMULATED + common, files);
    assertThat(simulated.problem().draw(0).values().get("x")[1]).isCloseTo(total, within(1e-12));
    assertThat(finalMean(simulated)).isCloseTo(total, within(1e-12));
  }

  @Test
  void everyFilterFollowsATable() {
    String model =
        "input rain\nparam a ~ normal(1, 1e-4)\nstate x ~ normal(0, 1e-3)\ndrift x = a * rain\n"
            + "diffusion x = 1e-3\nobserve y ~ normal(x + rain, 5)";
    String study = DATA + "inputs: r.csv\nsolver: {step: 2}\n" + EveryFilter.methods();
    for (Config config :
        plan(study, "m.model", model, "r.csv", RAIN, "d.csv", "t,y\n2,8\n4,9").configs()) {
      assertThat(finalMean(config)).as(config.label()).isCloseTo(8, within(0.01));
    }
  }

  /**
   * The line from (0.5, 3) to (2.5, 1) passes 2 at 1.5, the one before at 0, and the next at 3.25.
   */
  @Test
  void aConditionOnALinearInputSwitchesWhereTheLineCrosses() {
    String study = DATA + EKF + "inputs: {file: r.csv, interpolate: linear}\nsolver: {step: 9}";
    String model = GAUGE.replace("= rain", "= rain > 2");
    assertThat(finalMean(first(study, "m.model", model, "r.csv", RAIN, "d.csv", "t,y\n4,0")))
        .isCloseTo(1.5 + 0.75, within(1e-12));
  }

  @Test
  void wholeStepsReadATableAtTheirStartAndAnObservationAtItsTime() {
    String model = "input rain\nstate x = 0\nnext x = x + rain\nobserve y ~ normal(100 * rain, 1)";
    String[] files = {"m.model", model, "r.csv", RAIN, "d.csv", "t,y\n4,300"};
    assertThat(finalMean(first(DATA + EKF + "inputs: r.csv", files))).isEqualTo(1 + 3 + 3 + 1);
    RunResult linear =
        run(first(DATA + EKF + "inputs: {file: r.csv, interpolate: linear}", files), 0);
    assertThat(score(linear, "x", "final_mean")).isCloseTo(2 + 2.5 + 1.5 + 5.0 / 3, within(1e-12));
    assertThat(linear.logLikelihood()).isCloseTo(-0.5 * Math.log(2 * Math.PI), within(1e-12));
  }

  @Test
  void indexedInputsComeFromSeveralTablesTheDataAndFormulas() {
    String model =
        "input b[1..2]\ninput rain\ninput u\nstate x = 0\ndrift x = b[1] + 10 * b[2] + rain + u\nobserve y ~ normal(x, 1)";
    String study =
        DATA
            + EKF
            + "inputs: [r.csv, {file: b.csv, interpolate: linear}]\nscenarios: {wet: , dry: {set: {rain: 0}}}";
    Plan plan =
        plan(
            study,
            "m.model",
            model,
            "r.csv",
            RAIN,
            "b.csv",
            "t,b[2],b[1]\n0,0,1\n4,1,1",
            "d.csv",
            "t,y,u\n4,0,100");
    assertThat(finalMean(plan.configs().get(0))).isCloseTo(4 + 20 + 8 + 400, within(1e-9));
    assertThat(finalMean(plan.configs().get(1))).isCloseTo(4 + 20 + 400, within(1e-9));
  }

  @Test
  void aTableOfDatesIsOnEachSeriesOwnClock() {
    String study = "model: m.model\ndata: {file: d.csv, series: site}\ninputs: r.csv\n" + EKF;
    String data = "site,date,y\na,2024-03-01,0\na,2024-03-03,0\nb,2024-03-03,0\nb,2024-03-06,0";
    Plan plan =
        plan(
            study,
            "m.model",
            GAUGE,
            "d.csv",
            data,
            "r.csv",
            "date,rain\n2024-02-20,1\n2024-03-04,10\n2024-04-01,0");
    assertThat(finalMean(plan.configs().get(0))).isCloseTo(2, within(1e-12));
    assertThat(finalMean(plan.configs().get(1))).isCloseTo(21, within(1e-12));
  }

  /** The sample at 12 sees 100 e^−1.2, before its dose. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "t,dose,y\n0,100,\n12,50,30\n13,20,\n15,,40",
        "t,dose,y\n0,100,\n12,,30\n12,50,\n13,20,\n15,,40",
        "t,dose,y\n0,100,\n12,50,\n12,,30\n13,20,\n15,,40"
      })
  void aDoseAndASampleMayShareARowOrNot(String data) {
    String solver = "solver: {step: 0.01}\n";
    Config column = first(DATA + EKF + solver, "m.model", DOSED, "d.csv", data);
    double before = 100 * Math.exp(-1.2);
    double last = (before + 50) * Math.exp(-0.3) + 20 * Math.exp(-0.2);
    double squares = Math.pow(30 - before, 2) + Math.pow(40 - last, 2);
    assertThat(run(column, 0).logLikelihood())
        .isCloseTo(-squares / 2 - Math.log(2 * Math.PI), within(1e-8));
    String set = "set: {dose: {at: [0, 12, 13], values: [100, 50, 20]}}";
    assertThat(
            first(DATA + EKF + solver + set, "m.model", DOSED, "d.csv", "t,y\n12,30\n15,40").id())
        .isEqualTo(column.id());
  }

  @Test
  void aRowThatHoldsOnlyAnEventResetsNothing() {
    String model =
        "event dose\nstate x = 0\ndrift x = 1\njump x = x + dose\nreset x\nobserve y ~ normal(x, 1)";
    assertThat(
            finalMean(
                first(DATA + EKF, "m.model", model, "d.csv", "t,dose,y\n4,10,4\n5,100,\n8,,0")))
        .isCloseTo(4 + 10 + 100, within(1e-12));
  }

  /** x ~ N(4, 1) is halved and gains N(3, 2²) at one event, and is doubled at the other. */
  @ParameterizedTest
  @ValueSource(strings = {"ekf", "ukf"})
  void kalmanFiltersTakeJumpsExactly(String filter) {
    String model =
        """
        event dose
        event split
        state x ~ normal(4, 1)
        next x = x
        jump x on dose ~ normal(x / 2 + dose, 2)
        jump x on split = 2 * x
        observe y ~ normal(x, 1)
        """;
    String study =
        DATA + "set: {dose: {at: 1, values: 3}, split: {at: [2, 3]}}\nmethods: [" + filter + "]";
    RunResult run = run(first(study, "m.model", model, "d.csv", "t,y\n3,12"), 0);
    assertThat(run.logLikelihood())
        .isCloseTo(-0.5 * (Math.log(2 * Math.PI * 18) + 4.0 / 18), within(1e-12));
  }

  @Test
  void eachSeriesHasItsOwnEventsAndAStoredPlanKeepsThemAll() {
    String model =
        DOSED.replace("-0.1 * x", "rain").replace("event dose", "event dose\ninput rain");
    String study =
        """
        model: m.model
        inputs: {file: r.csv, interpolate: linear}
        scenarios:
          trial: {data: {file: d.csv, series: id, start: 0}}
          made-up: {times: [2, 4], set: {dose: {at: [1, 3], values: 7}}}
        methods: [ekf]
        """;
    Plan plan =
        plan(
            study,
            "m.model",
            model,
            "r.csv",
            RAIN,
            "d.csv",
            "id,t,dose,y\na,1,10,\na,4,,0\nb,4,,0");
    Plan restored =
        PlanDescription.restore(
            PlanDescription.of(plan), PlanDescription.data(plan), Location.of("manifest"));
    double[] doses = {10, 0, 14};
    for (int index = 0; index < doses.length; index++) {
      Config config = plan.configs().get(index);
      Config again = restored.configs().get(index);
      assertThat(finalMean(config)).isCloseTo(8.25 + doses[index], within(1e-12));
      assertThat(untimed(run(again, 0))).isEqualTo(untimed(run(config, 0)));
      assertThat(again.problem().key()).isEqualTo(config.problem().key());
    }
    assertThat(plan.problems().get(2).draw(0).values().get("x")[1]).isCloseTo(22.25, within(1e-12));
  }

  @Test
  void anotherTableMakesAnotherId() {
    String study = SIMULATED + EKF + "inputs: ";
    assertThat(
            List.of(
                first(study + "r.csv", "m.model", GAUGE, "r.csv", RAIN).id(),
                first(study + "r.csv", "m.model", GAUGE, "r.csv", RAIN + "\n9,1").id(),
                first(study + "{file: r.csv, interpolate: linear}", "m.model", GAUGE, "r.csv", RAIN)
                    .id()))
        .doesNotHaveDuplicates();
  }

  @Test
  void aProgramGivesTablesToItsModel() {
    Model model =
        ModelFile.parse("m", DOSED.replace("-0.1 * x", "rain") + "\ninput rain")
            .resolve(List.of(), Solver.AUTOMATIC)
            .withInput("rain", new double[] {0, 2}, new double[] {0, 4}, /* linear= */ true);
    Series series = new Series(0, new double[] {2}, new double[][] {{0}}, new double[0][]);
    assertThatThrownBy(() -> FilterRun.of(Catalog.method("ekf"), Map.of(), model, series, 1))
        .hasMessageContaining("withEvent");
    Model dosed = model.withEvent("dose", new double[] {1}, new double[] {10});
    assertThat(FilterRun.of(Catalog.method("ekf"), Map.of(), dosed, series, 1).trace("x").mean()[0])
        .isCloseTo(14, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          rain | times: [6];inputs: r.csv                            | study.yaml:4: the table of the input rain ends at time 5.5, but time 6
          rain | times: {start: -1, at: [1]};inputs: r.csv           | study.yaml:4: the table of the input rain begins at time -0.5
          rain | times: [1];inputs: {file: r.csv, interpolate: liner} | Did you mean 'linear'
          rain | times: [1];inputs: [r.csv, r.csv]                   | 'rain' in two tables
          rain | times: [1];inputs: d.csv                            | rain
          rain | times: [1]                                          | the input 'rain' has no source
          dose | times: [1];inputs: r.csv                            | the model has no input
          dose | times: [1]                                          | the event 'dose' has no times
          dose | data: d.csv                                         | the event 'dose' has no times
          dose | data: d.csv;set: {dose: {at: [0]}}                  | study.yaml:4: the event dose happens at time 0, before the start at 1
          dose | times: [1];set: {dose: 100}                         | study.yaml:4: 'dose' is an event
          dose | times: [1];set: {dose: {at: [1, 1]}}                | must increase
          dose | times: [1];set: {dose: {at: [0, 1], values: [5]}}   | lists 1 value, but 'at' lists 2 times
          step | times: [3];set: {dose: {at: [1.5]}}                 | do not fit the 1.5 from time 0 to the event dose at 1.5
          """)
  void aMistakeGetsItsLineAndItsMend(String kind, String lines, String message) {
    String model =
        kind.equals("rain") ? GAUGE : kind.equals("dose") ? DOSED : DOSED.replace("drift", "next");
    String study = "model: m.model\n" + EKF + lines.replace(';', '\n');
    assertThatThrownBy(() -> plan(study, "m.model", model, "r.csv", RAIN, "d.csv", "t,y\n1,0\n2,0"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void onlyInputsAreLookedForInTheirTables() {
    String model = "const day = 1\ninput T\n" + GAUGE.replace("= rain", "= day * rain + T");
    String study = DATA + EKF + "inputs: [r.csv, h.csv]\nset: {day: 2}";
    for (String time : List.of("day", "t")) {
      String[] files = {
        "m.model",
        model,
        "r.csv",
        time + RAIN.substring(1),
        "h.csv",
        "t,T\n0,10\n4,0",
        "d.csv",
        "t,y\n4,0"
      };
      assertThat(finalMean(first(study, files))).isCloseTo(2 * 8 + 40, within(1e-12));
    }
  }

  @Test
  void aFormulaTakesThePlaceOfAllTheColumnsOfAnIndexedInput() {
    String model = "input b[1..2]\n" + GAUGE.replace("= rain", "= rain + b[1] + b[2]");
    String[] files = {"m.model", model, "r.csv", RAIN, "b.csv", "t,b1,b2\n0,5,5\n4,5,5"};
    assertThat(finalMean(first(SIMULATED + EKF + "inputs: [r.csv, b.csv]\nset: {b: 1}", files)))
        .isCloseTo(8 + 2 * 4, within(1e-12));
  }
}
