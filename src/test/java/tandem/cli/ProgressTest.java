package tandem.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private final StringWriter log = new StringWriter();
  private double now;

  @Test
  void timeLeftFollowsTheWorkAndNotTheCountOfRuns() {
    StringWriter terminal = new StringWriter();
    Progress progress = new Progress(new PrintWriter(log), new PrintWriter(terminal), () -> now);
    progress.roundBegan(1000, 0, 100);
    now = 60;
    progress.advanced(10, 75);
    now = 65;
    progress.show();
    assertThat(terminal.toString()).contains("10 of 1,000 runs", "75%", "about 15 s left");
    assertThat(log.toString()).isEmpty();
  }

  @Test
  void slowStartIsLeftOutOfThePace() {
    Progress progress = new Progress(new PrintWriter(log), null, () -> now);
    progress.roundBegan(100, 0, 100);
    for (now = 20; now < 70; now++) {
      progress.advanced(1, 1);
    }
    progress.show();
    assertThat(log.toString()).contains("about 49 s left");
  }

  @Test
  void logOfADayLongJobStaysShortAndPlain() {
    Progress progress = new Progress(new PrintWriter(log), null, () -> now);
    progress.roundBegan(86_400, 5, 86_400);
    for (now = 1; now <= 86_400; now++) {
      progress.advanced(1, 1);
      progress.show();
    }
    progress.roundEnded();
    assertThat(log.toString().lines()).hasSizeBetween(288, 330);
    assertThat(log.toString()).startsWith("Already stored: 5 runs").doesNotContain("\u001b");
  }
}
