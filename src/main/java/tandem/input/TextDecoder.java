package tandem.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Turns a file's bytes into text, however an editor or a spreadsheet saved it. The text has no
 * byte-order mark, NUL or closing Ctrl-Z, and its lines end in a line feed. Internal.
 */
public final class TextDecoder {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
  private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
  private static final int SAMPLE_SIZE = 4096;
  private static final char CONTROL_Z = 0x1a;
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  /** Python's csv module doubles the carriage return on Windows. */
  private static final Pattern LINE_END = Pattern.compile("\r\r\n|\r\n?");

  private static final String SAVE = " Save it as CSV if it is a table, or else as plain text.";
  private static final List<Signature> SIGNATURES =
      List.of(
          new Signature("PK\3\4", "an Excel or OpenDocument file, or a zip archive." + SAVE),
          new Signature("\320\317\21\340", "an Excel or Word file." + SAVE),
          new Signature("\37\213", "compressed with gzip. Unpack it first."),
          new Signature("%PDF-", "a PDF document." + SAVE),
          new Signature("{\\rtf", "rich text (RTF)." + SAVE),
          new Signature("\211HDF", "an HDF5 or NetCDF file." + SAVE),
          new Signature("MATLAB 5.0 MAT", "a MATLAB file." + SAVE));

  private record Signature(String start, String meaning) {}

  /**
   * A file's text.
   *
   * @param guessed whether some bytes were not Unicode and were taken for Windows-1252
   */
  public record Decoded(String text, boolean guessed) {}

  private TextDecoder() {}

  /** The text of a file in UTF-8, UTF-16, UTF-32 or, failing those, Windows-1252. */
  public static String decode(byte[] bytes, Location file) {
    return decode(bytes, null, file).text();
  }

  /** The text of a file in the encoding that it marks, or else the one declared, if any is. */
  public static Decoded decode(byte[] bytes, @Nullable Charset declared, Location file) {
    String head = new String(bytes, 0, Math.min(bytes.length, SAMPLE_SIZE), ISO_8859_1);
    for (Signature signature : SIGNATURES) {
      if (head.startsWith(signature.start())) {
        throw file.error("The file is " + signature.meaning());
      }
    }
    Charset evident = evidentCharset(head);
    Charset known = evident != null ? evident : declared;
    Charset charset = known != null ? known : UTF_8;

    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out =
        CharBuffer.allocate((int) (bytes.length * Math.max(1.0, decoder.maxCharsPerByte())) + 1);
    boolean guessed = false;
    while (decoder.decode(in, out, true).isError() && !onlyPaddingRemains(in)) {
      if (!charset.equals(UTF_8) || UTF_8.equals(declared)) {
        refuseBinary(out.flip(), file);
        int line = 1 + (int) tidy(out.toString() + ".").chars().filter(c -> c == '\n').count();
        throw new Location(file.file(), line)
            .error("The text is not valid " + charset.name() + " here. Save the file as UTF-8.");
      }
      // One byte at a time, since a file edited in two programs may mix both encodings.
      out.put(windows1252(in.get()));
      guessed = true;
    }
    refuseBinary(out.flip(), file);
    return new Decoded(tidy(out.toString()), guessed);
  }

  private static @Nullable Charset evidentCharset(String head) {
    if (head.startsWith("\357\273\277")) {
      return UTF_8;
    } else if (head.startsWith("\377\376\0\0")) {
      return UTF_32LE;
    } else if (head.startsWith("\0\0\376\377")) {
      return UTF_32BE;
    } else if (head.startsWith("\377\376")) {
      return UTF_16LE;
    } else if (head.startsWith("\376\377")) {
      return UTF_16BE;
    } else if (isMostlyNarrow(head, 4, 0)) {
      return UTF_32LE;
    } else if (isMostlyNarrow(head, 4, 3)) {
      return UTF_32BE;
    } else if (isMostlyNarrow(head, 2, 0)) {
      return UTF_16LE;
    }
    return isMostlyNarrow(head, 2, 1) ? UTF_16BE : null;
  }

  /** Whether most code units of this width use just their low byte, as digits and commas do. */
  private static boolean isMostlyNarrow(String head, int width, int lowByte) {
    int narrow = 0;
    int wide = 0;
    for (int unit = 0; unit + width <= head.length(); unit += width) {
      boolean usesHighBytes = false;
      for (int place = 0; place < width; place++) {
        usesHighBytes |= place != lowByte && head.charAt(unit + place) != 0;
      }
      if (usesHighBytes) {
        wide++;
      } else if (head.charAt(unit + lowByte) != 0) {
        narrow++;
      }
    }
    return narrow > wide;
  }

  private static boolean onlyPaddingRemains(ByteBuffer in) {
    for (int i = in.position(); i < in.limit(); i++) {
      if (in.get(i) != 0 && in.get(i) != CONTROL_Z) {
        return false;
      }
    }
    return true;
  }

  /** The five bytes that the code page leaves undefined stay distinct, as on Windows. */
  private static char windows1252(byte value) {
    char decoded = new String(new byte[] {value}, WINDOWS_1252).charAt(0);
    return decoded == '\uFFFD' ? (char) Byte.toUnsignedInt(value) : decoded;
  }

  private static void refuseBinary(CharBuffer text, Location file) {
    int size = Math.min(text.length(), SAMPLE_SIZE);
    long controls = text.chars().limit(size).filter(TextDecoder::isForeignToText).count();
    if (controls > 1 + size / 50) {
      throw file.error("The file is not text." + SAVE);
    }
  }

  private static boolean isForeignToText(int character) {
    return character < ' ' && "\0\t\n\13\f\r\32\33".indexOf(character) < 0;
  }

  private static String tidy(String text) {
    int end = text.length();
    while (end > 0 && (text.charAt(end - 1) == 0 || text.charAt(end - 1) == CONTROL_Z)) {
      end--;
    }
    // A NUL becomes a space, so that it cannot join the digits on either side of it.
    String plain = text.substring(0, end).replace('\0', ' ').replace(BYTE_ORDER_MARK, "");
    return plain.indexOf('\r') < 0 ? plain : LINE_END.matcher(plain).replaceAll("\n");
  }
}
