package tandem.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextDecoderTest {
  private static final Location FILE = Location.of("a.csv");
  private static final String TEXT = "t,débit €\n1,2\n";

  private static String decode(String bytes) {
    return TextDecoder.decode(bytes.getBytes(ISO_8859_1), FILE);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void unicodeWithOrWithoutAMarkOrPadding(String encoding) {
    for (String mark : new String[] {"", "\uFEFF"}) {
      byte[] bytes = (mark + TEXT).getBytes(Charset.forName(encoding));
      assertThat(TextDecoder.decode(bytes, FILE)).isEqualTo(TEXT);
      assertThat(TextDecoder.decode(Arrays.copyOf(bytes, 511), FILE)).isEqualTo(TEXT);
    }
  }

  @Test
  void otherBytesAreWindows1252EvenAmongUtf8() {
    byte[] bytes = TEXT.getBytes(Charset.forName("windows-1252"));
    assertThat(TextDecoder.decode(bytes, null, FILE))
        .isEqualTo(new TextDecoder.Decoded(TEXT, true));
    assertThat(decode("\303\251 \351")).isEqualTo("é é");
  }

  @Test
  void aDeclaredEncodingIsHeldToUnlessTheFileMarksAnother() {
    Charset cyrillic = Charset.forName("windows-1251");
    assertThat(TextDecoder.decode("да".getBytes(cyrillic), cyrillic, FILE).text()).isEqualTo("да");
    assertThat(TextDecoder.decode("\uFEFFда".getBytes(UTF_8), cyrillic, FILE).text())
        .isEqualTo("да");
    assertThatThrownBy(() -> TextDecoder.decode("a\r\nда".getBytes(cyrillic), UTF_8, FILE))
        .hasMessageStartingWith("a.csv:2: The text is not valid UTF-8");
  }

  @Test
  void lineEndsAndPadding() {
    assertThat(decode("a\r\nb\rc\r\r\nd\n\32")).isEqualTo("a\nb\nc\nd\n");
    assertThat(decode("value,12\0" + "34\0\0")).isEqualTo("value,12 34");
  }

  @Test
  void binaryFilesAreRefused() {
    assertThatThrownBy(() -> decode("PK\3\4[Content_Types].xml"))
        .hasMessageContainingAll("a.csv", "Excel", "Save it as CSV");
    byte[] noise = new byte[2000];
    new Random(1).nextBytes(noise);
    assertThatThrownBy(() -> TextDecoder.decode(noise, FILE)).hasMessageContaining("not text");
  }

  @Property(seed = "1", tries = 500)
  void anyBytesGiveTidyTextOrAClearError(@ForAll byte[] bytes) {
    try {
      assertThat(TextDecoder.decode(bytes, FILE)).doesNotContain("\r", "\0", "\uFEFF");
    } catch (InputException e) {
      assertThat(e).hasMessageStartingWith("a.csv");
    }
  }
}
