package tandem.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tandem.model.Series;

/** Censored cells, event columns and tables of inputs. */
class EventsAndLimitsTest {
  @Test
  void aCensoredCellIsALimitAndASide() {
    Series series = Reading.of("t;y\n1;<0,1\n2;> 40\n3;≤5\n4;7\n5;>=5\n").series();
    assertThat(series.values()[0])
        .containsExactly(0.1, 40, Math.nextUp(5.0), 7, Math.nextDown(5.0));
    assertThat(series.sides()[0]).containsExactly(-1, 1, -1, 0, 1);
    assertThat(series.row(1).side(0)).isOne();
  }

  @Test
  void aLimitThatIsListedAsMissingStaysMissing() {
    Series series = Reading.of("t,y\n1,<0.1\n2,3\n").key("missing", "<0.1").series();
    assertThat(series.values()[0]).containsExactly(Double.NaN, 3);
    assertThat(series.sides()).isEmpty();
  }

  @Test
  void onlyAnObservationCanBeCensored() {
    assertThat(Reading.of("t,y,u\n1,1,<2\n").inputs("u").refusal())
        .startsWith("data.csv:2:")
        .contains("censored");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,100,\n1,,8\n12,50,1\n13,20,\n14,,9\n20,5,\n",
        "0,100,\n1,,8\n12,,1\n12,50,\n13,20,\n14,,9\n20,5,\n",
        "0,100,\n1,,8\n12,50,\n12,,1\n13,20,\n14,,9\n20,5,\n",
        "0,100,\n1,,8\n12,50,\n12,0,1\n13,20,\n14,,9\n20,5,\n"
      })
  void aDoseAndASampleShareATimeInOneRowOrTwo(String rows) {
    Dataset data = Reading.of("t,dose,y\n" + rows).events("dose", "absent").dataset();
    Series series = data.series().get("");
    assertThat(series.start()).isZero();
    assertThat(series.times()).containsExactly(1, 12, 14);
    assertThat(series.values()[0]).containsExactly(8, 1, 9);
    assertThat(data.tables().get("")).containsOnlyKeys("dose");
    assertThat(data.tables().get("").get("dose").times()).containsExactly(0, 12, 13, 20);
    assertThat(data.tables().get("").get("dose").values()).containsExactly(100, 50, 20, 5);
  }

  @Test
  void twoSamplesOrTwoDosesAtOneTimeAreRefused() {
    for (String rows : List.of("1,5,2\n1,,3\n", "1,5,2\n1,6,\n")) {
      assertThat(Reading.of("t,dose,y\n" + rows).events("dose").refusal()).contains("repeats");
    }
  }

  @Test
  void anEventsRowStaysIfAnInputChangesWithIt() {
    Series series =
        Reading.of("t,dose,u,y\n0,1,5,\n1,,6,2\n2,1,6,\n3,1,7,\n4,,,2\n")
            .events("dose")
            .inputs("u")
            .series();
    assertThat(series.times()).containsExactly(0, 1, 3, 4);
    assertThat(series.inputs()[0]).containsExactly(5, 6, 7, 7);
  }

  @Test
  void aRowWithNoValueStaysIfItsEventIsOnlyFilling() {
    assertThat(Reading.of("t,dose,y\n1,0,4\n2,0,\n3,9,\n4,0,5\n").events("dose").times())
        .containsExactly(1, 2, 4);
    assertThat(Reading.of("t,dose,y\n1,,4\n2,0,\n3,9,\n4,,5\n").events("dose").times())
        .containsExactly(1, 4);
  }

  @Test
  void datedInputsFollowTheClockOfEachSeries() {
    Dataset data =
        Reading.of("series,date,y\na,2020-01-08,1\nb,2020-01-15,1\n").key("unit", "week").dataset();
    var tables =
        Reading.of("date,rain,s_1\n2020-01-01,3,1\n2020-01-15,,2\n2020-01-22,4,3\n")
            .inputTable(data, "rain", "s[1]", "other")
            .tables();
    assertThat(tables.get("a")).containsOnlyKeys("rain", "s[1]");
    assertThat(tables.get("a").get("rain").times()).containsExactly(-1, 2);
    assertThat(tables.get("b").get("s[1]").times()).containsExactly(-2, 0, 1);
  }

  @Test
  void besideMonthlyDataADayIsAShareOfItsMonth() {
    Dataset data =
        Reading.of("date,y\n2021-02-01,1\n2021-03-01,1\n").key("unit", "month").dataset();
    double[] times =
        Reading.of("date,u\n2021-01-31,1\n2021-02-15,1\n2021-03-01,1\n")
            .inputTable(data, "u")
            .tables()
            .get("")
            .get("u")
            .times();
    assertThat(times).containsExactly(new double[] {-1.0 / 31, 0.5, 1}, within(1e-12));
  }

  @Test
  void datedInputsOfASimulationNeedAStart() {
    Reading table = Reading.of("date,u\n2021-01-01,1\n2021-01-05,2\n");
    assertThatThrownBy(() -> table.inputTable(null, "u")).hasMessageContaining("Give start");
    assertThat(
            table
                .key("start", "2021-01-02")
                .inputTable(null, "u")
                .tables()
                .get("")
                .get("u")
                .times())
        .containsExactly(-1, 3);
  }
}
