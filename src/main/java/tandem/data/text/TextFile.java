package tandem.data.text;

import org.jspecify.annotations.Nullable;
import tandem.data.column.CellTable;
import tandem.data.request.DataSource;
import tandem.data.request.Needs;
import tandem.data.request.Notes;
import tandem.input.InputException;
import tandem.input.Location;
import tandem.input.TextDecoder;

/** A data file's text: the table in it, and what the text suggests if that table is refused. */
public final class TextFile {
  private static final String GUESSED =
      "The file is not UTF-8, so it was read as Windows-1252. If that garbles names, give its"
          + " code page under data, as in encoding: windows-1251.";

  private final DataSource source;
  private final Lines lines;
  private final boolean guessed;

  /** Null until the header of a long table is found and its columns are matched. */
  private @Nullable TextTable rows;

  /** Decodes the bytes. */
  public TextFile(String file, byte[] bytes, DataSource source) {
    TextDecoder.Decoded decoded = TextDecoder.decode(bytes, source.encoding(), Location.of(file));
    this.source = source;
    lines = new Lines(file, decoded.text(), source.lastLine());
    guessed = decoded.guessed();
  }

  public CellTable table(Needs needs, Notes notes) {
    if (guessed) {
      notes.add(GUESSED);
    }
    if (source.isWide()) {
      return new WideText(lines, source).read(needs, notes);
    }
    rows = new TextTable(lines, source, needs, guessed ? " " + GUESSED : "", notes);
    return rows.read(notes);
  }

  /** A refusal of the table or of its cells, with any advice on a footer or on the layout. */
  public InputException withAdvice(InputException refusal) {
    if (source.isWide()) {
      return refusal;
    }
    Location at = refusal.location();
    String advice =
        rows != null && at.file().equals(lines.file()) ? rows.adviceOnFooter(at.line()) : "";
    if (rows == null || rows.hasFigureInHeader()) {
      advice += new WideText(lines, source).advice();
    }
    return at.error(refusal.problem() + advice);
  }
}
