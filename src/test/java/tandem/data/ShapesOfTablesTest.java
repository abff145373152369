package tandem.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tandem.input.Warning;
import tandem.model.Series;

/** Tables as other programs write them. In the texts, / ends a line. */
class ShapesOfTablesTest {
  private static Reading table(String text) {
    return Reading.of(text.replace("/", "\n") + "\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,10/2,12/3,2",
        "1 10/2 12/3 2",
        "1;10,0/2;12,0/3;2,0",
        "Station 12/1,10/2,12/3,2",
        "# when,what/1,10/2,12/3,2",
        "when,what/1,10/2,12/3,2",
        "when,what/s,m/1,10/2,12/3,2",
        "when,2019/1,10/2,12/3,2",
        "1,10,a,b,c,d/2,12,a,b,c,d/3,2,a,b,c,d",
        "1,10,/2,12,7/3,2,"
      })
  void columnsGivenByNumberLoseNoRow(String text) {
    Dataset data = table(text).key("time", "1").column("y", "2").dataset();
    assertThat(data.series().get("").times()).containsExactly(1, 2, 3);
    assertThat(data.series().get("").values()[0]).containsExactly(10, 12, 2);
    assertThat(data.warnings()).isEmpty();
  }

  @Test
  void aCellThatHoldsAColumnsNumberDoesNotNameIt() {
    assertThat(table("3,7,5/4,8,6").key("time", "1").column("y", "3").values())
        .containsExactly(5, 6);
    assertThat(table("NA/1/5").column("y", "1").values()).containsExactly(Double.NaN, 1, 5);
    assertThat(table("a,1,2/a,2,9").key("time", "2").column("y", "3").values())
        .containsExactly(2, 9);
    assertThat(table("1,abc/2,3").key("time", "1").column("y", "2").refusal())
        .startsWith("data.csv:1:");
  }

  @Test
  void numbersStillNameColumnsInAHeader() {
    assertThat(table("t,1,2/0,5,6/1,7,8").column("y", "2").values()).containsExactly(6, 8);
    assertThat(table("site,2019,2020/a,5,6/b,7,8").column("y", "2020").values())
        .containsExactly(6, 8);
  }

  @Test
  void aFirstLineThatCountsMayBeEitherAndSaysSo() {
    Reading counted = table("1,2/2,9").key("time", "1").column("y", "2");
    assertThat(counted.values()).containsExactly(2, 9);
    assertThat(counted.dataset().warnings())
        .extracting(Warning::kind)
        .containsExactly("doubtful-header");
    assertThat(counted.key("header_line", "none").dataset().warnings()).isEmpty();
  }

  @Test
  void theNumbersThatPandasGivesAsNamesAreNoRow() {
    assertThat(table(",0,1/0,1,7/1,2,9").key("time", "2").column("y", "3").values())
        .containsExactly(7, 9);
    assertThat(table("0,1,2/1,5,7/2,5,9").key("time", "1").column("y", "3").dataset().warnings())
        .extracting(Warning::kind)
        .containsExactly("doubtful-header");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "pond,y/n,1/n,2/s,3/s,4",
        "y,pond/1,n/2,s/3,n/4,s",
        "pond,y/1,1/1,2/2,3/2,4",
        "pond,y/n,1/,2/s,3/,4",
        "t,pond,y/1,n,1/2,n,2/3,n,1/4,s,40/5,s,41/6,s,40",
        "t,pond_id,y/1,7,1/2,9,2/3,9,1/4,7,2"
      })
  void anUnusedColumnThatSplitsTheRowsIsNamed(String text) {
    assertThat(table(text).dataset().warnings())
        .singleElement()
        .asString()
        .contains("series: 'pond");
    assertThat(table(text).key("series", "none").dataset().warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "site,y/a,1/a,2/a,3/a,4",
        "flag,y/A,1/A,2/P,3/P,4",
        "name,y/a,1/b,2/c,3/d,4",
        "sky,y/sun,1/rain,2/rain,3/sun,4/rain,5",
        "t,observer,y/1,a,1/2,a,2/3,b,3/4,b,2"
      })
  void otherUnusedColumnsRaiseNoDoubt(String text) {
    assertThat(table(text).dataset().warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t\ty\tcd/5n\t14n\t10s/0\t11.5\tA/2\t12\tA",
        "t,y/I4,F8.2/0,11.5/2,12",
        "t,y/int64,float64/0,11.5/2,12",
        "t y/1 0 11.5/2 2 12",
        "t y/5 0 11.5/9 2 12",
        "t,y/1,0,11.5/2,2,12",
        "t\ty/first\t0\t11.5/second\t2\t12",
        "\"t\";\"y\"/\"a\";0;11,5/\"b\";2;12",
        "   t     y/0  0  11.5/1  2  12.0"
      })
  void formatsAndRowNamesArePassedOver(String text) {
    assertThat(table(text).times()).containsExactly(0, 2);
    assertThat(table(text).values()).containsExactly(11.5, 12);
  }

  @ParameterizedTest
  @ValueSource(strings = {"t,y/1,11,5/2,12,3", "t,y/1,1,234.5/2,1,240.5", "t y/2020-01-01 12:00 5"})
  void aSplitCellIsNoRowName(String text) {
    assertThat(table(text).refusal()).contains("3 cells");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "week | 2020,52/2020,53/2021,2 | 7 | 21",
        "Wk | 2019,W52/2020,W01/2020,W03 | 7 | 21",
        "mmwr_week | 2014,52/2014,53/2015,1 | 7 | 14",
        "doy | 2020,365/2020,366/2021,2 | 1 | 3",
        "Day of year | 2019,365/2020,1/2020,61 | 1 | 61",
        "quarter | 2019,4/2020,1/2020,2 | 92 | 183"
      })
  void aYearJoinsItsPart(String name, String rows, double second, double third) {
    String text = "y,Yr," + name + ("/" + rows).replace("/", "/1,");
    assertThat(table(text).key("time", "Yr", name).times()).containsExactly(0, second, third);
  }

  @Test
  void aDayOfTheYearTakesAnHour() {
    assertThat(
            table("year,doy,hour,y/2020,366,18,1/2021,1,6,2")
                .key("time", "year", "doy", "hour")
                .times())
        .containsExactly(0, 0.5);
  }

  @Test
  void aPartThatTheYearLacksIsRefusedAndTheJoinIsAdvised() {
    String weeks = "year,week,y/2021,52,1/2021,53,2";
    assertThat(table(weeks).key("time", "year", "week").refusal())
        .startsWith("data.csv:3:")
        .contains("no ISO week '53'");
    assertThat(table(weeks).refusal()).contains("time: ['year', 'week']");
    assertThat(table("year,doy,y/2021,1,1/2021,2,2").refusal()).contains("time: ['year', 'doy']");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "region,2001,2002,2004/hill,1,,3/dale,4,5,6",
        "Counts/region;code;2001;2002;2004;total/hill;H;1;NA;3;4/dale;D;4;5;6;15//Source: a survey",
        "region,X2001,X2002,X2004/hill,1,,3/dale,4,5,6",
        "region,what,2001,2002,2004/hill,y,1,,3/hill,z,0,0,0/dale,y,4,5,6"
      })
  void aWideTableHasASeriesInEachRow(String text) {
    Map<String, Series> series = table(text).key("layout", "wide").dataset().series();
    assertThat(series).containsOnlyKeys("hill", "dale");
    assertThat(series.get("hill").values()[0]).containsExactly(1, Double.NaN, 3);
    assertThat(series.get("dale").values()[0]).containsExactly(4, 5, 6);
    assertThat(series.get("dale").times()).containsExactly(2001, 2002, 2004);
    assertThat(table(text).refusal()).contains("layout: wide");
  }

  @Test
  void theTimesOfAWideTableMayShareAUnitButNotMixThem() {
    assertThat(table("0h,0.5h,24h/1,2,3").key("layout", "wide").times())
        .containsExactly(0, 0.5, 24);
    assertThat(table("1 day,2 days/1,2").key("layout", "wide").times()).containsExactly(1, 2);
    assertThat(table("well,15min,30min,1h/a,1,2,3").key("layout", "wide").refusal())
        .contains("'1h'");
    assertThat(table("well,30min,1h,2h/a,1,2,3").key("layout", "wide").refusal())
        .contains("'30min'");
  }

  @Test
  void aWideTableMayHoldVariablesOrDatesOrNoLabels() {
    assertThat(
            table(",1,2/z,5,6/y,7,8").observing("y", "z").key("layout", "wide").series().values())
        .isDeepEqualTo(new double[][] {{7, 8}, {5, 6}});
    assertThat(table("2021-01-04,2021-01-11/1,2").key("layout", "wide").times())
        .containsExactly(0, 7);
    assertThat(table("2021-01-04,2021-01-11/1,2").refusal()).contains("layout: wide");
    assertThat(table("r,1,2,3/a,1,2,3/b,1,2").key("layout", "wide").refusal())
        .startsWith("data.csv:3:");
    assertThat(table("r,1,2,x,4/a,1,2,3,4").key("layout", "wide").refusal()).contains("'x'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "t,y/1,1/2,2/2020 data are provisional",
        "t,y/1,1/2,2//1 Provisional, revised, later",
        "y/1/2/Provisional",
        "date,y/2020-01-01,1/2020-01-02,2/2020 total,3",
        "t,y/1,1/2,2/All,3/Source: a survey",
        "t y/1 1/2 2/\"Source: a",
        "site,t,y/a,1,1/a,2,2/All,,3",
        "t,y/1,1/2,2/Total,3/7,1"
      })
  void adviceOnAFooterWorks(String text) {
    Matcher advice = Pattern.compile("write last_line: (\\d+)").matcher(table(text).refusal());
    assertThat(advice.find()).isTrue();
    assertThat(table(text).key("last_line", advice.group(1)).values()).containsExactly(1, 2);
  }

  @Test
  void aDamagedRowAmongOthersGetsNoSuchAdvice() {
    assertThat(table("t,y/1,1/2,x/3,3").refusal()).doesNotContain("last_line", "layout");
    assertThat(table("t,z/1,2/2,3").refusal()).doesNotContain("layout");
    assertThat(table("t,y/1,2/2,3").key("layout", "wide").refusal()).contains("leave layout out");
  }

  @Test
  void aVariableThatTakesTheTimesColumnIsDoubted() {
    assertThat(table("t,y/1,5/2,6").inputs("T").key("time", "t").refusal())
        .contains("No column is named 'T'");
    for (Reading taken :
        List.of(table("t,y/1,5/2,6").inputs("T"), table("day,y/0,5/7,6").inputs("day"))) {
      assertThat(taken.dataset().warnings())
          .extracting(Warning::kind)
          .containsExactly("doubtful-time");
    }
    assertThat(table("t,y/21,5/19,6").inputs("T").dataset().warnings()).isEmpty();
    assertThat(table("day,y/1,5/2,6").inputs("day").dataset().warnings()).isEmpty();
  }

  @Test
  void aWeek53ThatIsPassedOverIsDoubted() {
    String rows = "/2015,52,1/2016,1,2";
    assertThat(table("year,week,y" + rows).key("time", "year", "week").dataset().warnings())
        .extracting(Warning::kind)
        .containsExactly("doubtful-time");
    assertThat(table("year,mmwr,y" + rows).key("time", "year", "mmwr").dataset().warnings())
        .isEmpty();
  }

  @Test
  void aWideTableLosesNoSeriesUnsaid() {
    Dataset data =
        table("site,1,2/X,1,2/Y,3,4/#3,5,6").key("layout", "wide").key("series", "site").dataset();
    assertThat(data.series()).containsOnlyKeys("X", "Y");
    assertThat(data.notes()).anyMatch(note -> note.contains("comments, from line 4"));
  }
}
