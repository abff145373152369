package tandem.report.plot;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** An SVG file as an XML parser sees it. */
public record Svg(Document document) {
  public static Svg parse(String text) {
    try {
      return new Svg(
          DocumentBuilderFactory.newDefaultInstance()
              .newDocumentBuilder()
              .parse(new InputSource(new StringReader(text))));
    } catch (IOException | ParserConfigurationException | SAXException e) {
      throw new AssertionError("The SVG is malformed", e);
    }
  }

  /** Those with this tag, or with {@code *} all. */
  public List<Element> elements(String tag) {
    NodeList nodes = document.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(at -> (Element) nodes.item(at)).toList();
  }

  public List<String> texts() {
    return elements("text").stream().map(Element::getTextContent).toList();
  }
}
