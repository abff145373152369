package tandem.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tandem.model.Series;

class TimesTest {
  private static Reading dated(String... times) {
    return Reading.of(
        Arrays.stream(times)
            .map(t -> t + "\t1\n")
            .collect(Collectors.joining("", "date\ty\n", "")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2020-02-28",
        "2020/2/28",
        "2020.02.28",
        "20200228",
        "20200228.0",
        "2020022800",
        "20200228T000000",
        "28/02/2020",
        "2/28/2020",
        "2/28/20",
        "28.02.2020",
        "28-Feb-20",
        "28FEB2020",
        "28th February 2020",
        "Friday, February 28, 2020",
        "2020 Feb 28",
        "2020年2月28日",
        "2020-W09-5",
        "2020-02-28 00:00",
        "2020-02-27T24:00:00",
        "2/28/2020 12:00 AM",
        "Fri, 28 Feb 2020 00:00:00 GMT"
      })
  void spellingsOfOneDate(String date) {
    assertThat(dated(date).key("start", "2020-01-01").times()).containsExactly(58);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          dd/MM/yyyy       | 03/04/2020        | 93
          DD/MM/YYYY       | 3/4/2020          | 93
          mm/dd/yy         | 03/04/20          | 63
          %d.%m.%Y %H:%M   | 03.04.2020 06:00  | 93.25
          yyyy-mm-dd hh:mm | 2020-04-03 18:00  | 93.75
          ddMMyyyy         | 03042020          | 93
          MMM-yy           | Feb-20            | 31
          %Y-%j            | 2020-060          | 59
          day-first        | 03/04/2020        | 93
          month-first      | 03/04/2020        | 63
          year-first       | 20/04/03          | 93
          spreadsheet      | 43832.5           | 1.5
          unix             | 1577923200        | 1
          """)
  void declaredFormats(String format, String date, double day) {
    assertThat(dated(date).key("date_format", format).key("start", "2020-01-01").times())
        .containsExactly(day);
  }

  @Test
  void anyRowMaySettleTheOrder() {
    assertThat(dated("03/04/2020", "13/04/2020").times()).containsExactly(0, 10);
    assertThat(dated("03/04/2020", "03/13/2020").times()).containsExactly(0, 9);
    assertThat(dated("03.04.2020", "03.05.2020").times()).containsExactly(0, 30);
    assertThat(dated("01/01/2020", "01/01/2021").times()).containsExactly(0, 366);
  }

  @Test
  void whatCouldBeReadTwoWaysNamesTheKey() {
    assertThat(dated("01/01/2020", "03/04/2020").refusal())
        .startsWith("data.csv:3: '03/04/2020'")
        .contains("date_format: day-first for 2020-04-03", "month-first for 2020-03-04");
    assertThat(dated("20/01/22", "20/01/23").refusal()).contains("year-first");
    assertThat(dated("43831", "43832").refusal()).contains("date_format: spreadsheet");
    assertThat(Reading.of("t,y\n201912,1\n202001,2\n").refusal()).contains("date_format: number");
    assertThat(dated("20200101", "20200201").key("date_format", "number").times())
        .containsExactly(20200101, 20200201);
  }

  @ParameterizedTest
  @CsvSource({
    "2021-02-27, 2021-02-29, 2021-03-01",
    "20210227, 20210230, 20210301",
    "13/01/2021, 01/14/2021, 15/01/2021",
    "2021-02-27 10:00, 11:00, 2021-03-01 10:00",
    "2021-02-27 10:00, 2021-02-28 10:00Z, 2021-03-01 10:00",
    "1, 2021-02-28, 3"
  })
  void theOddTimeIsTheOneReported(String first, String odd, String last) {
    assertThat(dated(first, odd, last).refusal()).startsWith("data.csv:3:").contains(odd);
  }

  @Test
  void clocksAndZones() {
    assertThat(
            dated("2020-03-29T01:30+01:00", "2020-03-29T03:30+02:00").key("unit", "hours").times())
        .containsExactly(0, 1);
    assertThat(dated("0:00:01", "0:00:02.25", "25:00:01").key("unit", "second").times())
        .containsExactly(0, 1.25, 90_000);
    assertThat(dated("11:00 AM", "12:00 PM", "1:00 pm").key("unit", "hour").times())
        .containsExactly(0, 1, 2);
  }

  @Test
  void calendarStepsAreWhole() {
    assertThat(dated("2019-12", "2020-01", "2020-03").key("unit", "month").times())
        .containsExactly(0, 1, 3);
    assertThat(dated("201912", "202001").key("unit", "month").times()).containsExactly(0, 1);
    assertThat(dated("2019-11-30", "2019-12-31", "2020-02-29").key("unit", "month").times())
        .containsExactly(0, 1, 3);
    assertThat(dated("2019-07-01", "2020-07-01", "2023-07-01").key("unit", "year").times())
        .containsExactly(0, 1, 4);
    assertThat(dated("2019Q4", "2020-Q1", "Q3 2020").key("unit", "year").times())
        .containsExactly(0, 0.25, 0.75);
  }

  @Test
  void otherDatesCountInYearsOfEqualLength() {
    assertThat(dated("2020-02-01", "2020-02-02", "2020-03-01").key("unit", "year").times())
        .containsExactly(0, 86_400 / 31_556_952.0, 29 * 86_400 / 31_556_952.0);
  }

  @Test
  void numbersStayAsTheyAre() {
    String text = "year,y\n1871,1\n1873.5,2\n";
    assertThat(Reading.of(text).series().start()).isEqualTo(1871);
    Series earlier = Reading.of(text).key("start", "1870").series();
    assertThat(earlier.start()).isEqualTo(1870);
    assertThat(earlier.times()).containsExactly(1871, 1873.5);
  }

  @Test
  void aStartMustSuitTheTimes() {
    assertThat(Reading.of("t,y\n1,1\n").key("start", "2").refusal())
        .startsWith("study.yaml:7: start is later");
    assertThat(Reading.of("t,y\n1,1\n").key("start", "2020-01-01").refusal()).contains("numbers");
    assertThat(dated("2020-05-01").key("start", "2020-06-01").refusal()).contains("later");
    assertThat(dated("2020-05-01").key("start", "0").refusal()).contains("like 2020-05-01");
    assertThat(dated("2020-05-01").key("start", "03/04/2020").refusal()).contains("like 2020");
  }

  @Test
  void unsortedAndRepeatedTimes() {
    assertThat(dated("1", "3", "2").refusal())
        .startsWith("data.csv:4: '2'")
        .contains("earlier than the time on line 3", "Sort");
    assertThat(dated("2020-01-01", "2020-01-01").refusal()).contains("repeats", "data: series");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "y,DAY\n1,0\n1,31\n",
        "y,elapsed_days\n1,0\n1,31\n",
        "T,y,day\n20,1,0\n19,1,31\n",
        "y,sampled\n1,2020-01-01\n1,2020-02-01\n",
        "y,sampled\n1,20200101\n1,20200201\n",
        "week,date,y\n1,2020-01-01,1\n5,2020-02-01,1\n",
        "Year,Month,y\n2020,1,1\n2020,2,1\n",
        "day,month,year,hour,y\n5,Jan,2020,6,1\n5,Feb,2020,6,1\n",
        "time,date,y\n06:00,2020-01-01,1\n06:00,2020-02-01,1\n",
        "year,month,day,time,y\n2020,1,1,6:00,1\n2020,2,1,6:00,1\n",
        "date time y\n2020-01-01 06:00 1\n2020-02-01 06:00 1\n"
      })
  void anEvidentTimeIsUsed(String text) {
    assertThat(Reading.of(text).times()).containsExactly(0, 31);
  }

  @Test
  void aCodeForNoValueIsATimeWhereTheTimesRunThroughIt() {
    Series series = Reading.of("t,y\n0,1\n40,0\n99,2\n100,99\n").key("missing", "0", "99").series();
    assertThat(series.times()).containsExactly(0, 40, 99, 100);
    assertThat(series.values()[0]).containsExactly(1, Double.NaN, 2, Double.NaN);
    assertThat(dated("-999", "1", "2").key("missing", "-999").refusal()).contains("no time");
    assertThat(dated("1", "2", "99").key("missing", "99").refusal()).contains("no time");
    assertThat(dated("0", "1871", "1872").key("missing", "0").refusal()).contains("no time");
  }

  @Test
  void twoTemperaturesAreNotJoinedIntoATime() {
    assertThat(Reading.of("T (air),T (oven),y\n20,180,1\n21,185,1\n").refusal())
        .contains("Several columns could be the time");
    assertThat(Reading.of("T,y\n20,1\n21,1\n").times()).containsExactly(20, 21);
  }

  @Test
  void aDoubtfulTimeIsAskedAbout() {
    assertThat(Reading.of("week,day,y\n1,1,1\n1,2,1\n").refusal()).contains("'week', 'day'");
    String text = "age,y\n0.5,1\n2,1\n";
    assertThat(Reading.of(text).refusal()).contains("time: 'age'", "time: row");
    assertThat(Reading.of(text).key("time", "age").times()).containsExactly(0.5, 2);
    assertThat(Reading.of(text).key("time", "row").times()).containsExactly(1, 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"y\n5\n6\n", ",y\n0,5\n1,6\n", "z,y\n9,5\n8,6\nTotal,11\n"})
  void rowsAreNumberedWhereThereIsNoTime(String text) {
    Series series = Reading.of(text).series();
    assertThat(series.start()).isEqualTo(1);
    assertThat(series.times()).containsExactly(1, 2);
  }
}
