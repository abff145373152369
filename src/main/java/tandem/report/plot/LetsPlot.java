package tandem.report.plot;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jetbrains.letsPlot.core.util.PlotSvgExportCommon;
import org.jspecify.annotations.Nullable;

/**
 * Has Lets-Plot lay out and draw a panel. It is given positions from 0 to 1 in place of values, so
 * no value is too large for it, and nothing needs clipping.
 */
final class LetsPlot {
  /** Lets-Plot cuts off the end of a longer label. */
  private static final int LONGEST_LABEL = 20;

  /** It leaves room for about this many characters beside a label of that length. */
  private static final int ROOM_FOR_LABEL = 22;

  private static final char STAND_IN = 0xE000;
  private static final double CHARACTER_WIDTH = 6.5;
  private static final int LONGEST_TITLE = 48;

  private final Panel panel;

  /** The texts that Lets-Plot would alter, by the stand-ins that it gets in their place. */
  private final Map<String, String> originals = new HashMap<>();

  private LetsPlot(Panel panel) {
    this.panel = panel;
  }

  /** The panel's SVG elements, with no root around them. */
  static String draw(Panel panel) {
    return new LetsPlot(panel).draw();
  }

  private String draw() {
    List<Object> layers = new ArrayList<>();
    panel.layers().forEach(marks -> layers.add(layer(marks.getKey(), marks.getValue())));
    Map<String, Object> plot = new LinkedHashMap<>();
    plot.put("kind", "plot");
    plot.put("ggsize", Map.of("width", (double) panel.width(), "height", (double) panel.height()));
    plot.put("layers", layers);
    plot.put(
        "scales",
        List.of(scale("x", panel.x(), panel.width()), scale("y", panel.y(), panel.height())));
    plot.put("theme", theme());
    if (!panel.title().isEmpty()) {
      plot.put("ggtitle", Map.of("text", literal(Markup.shorten(panel.title(), LONGEST_TITLE))));
    }
    return Compactor.compact(
        PlotSvgExportCommon.INSTANCE.buildSvgImageFromRawSpecs(
            plot, null, (width, height, pixels) -> "", false),
        originals);
  }

  private Map<String, Object> layer(Panel.Layer layer, List<Map<String, Object>> marks) {
    Map<String, Object> columns = new LinkedHashMap<>();
    Map<String, Object> mapping = new LinkedHashMap<>();
    for (String name : new TreeSet<>(marks.get(0).keySet())) {
      columns.put(name, marks.stream().map(mark -> cell(name, mark.get(name))).toList());
      mapping.put(name, name);
    }
    Map<String, Object> described = new LinkedHashMap<>(layer.look());
    described.putAll(Map.of("geom", layer.geometry(), "data", columns, "mapping", mapping));
    described.putAll(Map.of("sampling", "none", "tooltips", "none", "show_legend", false));
    return described;
  }

  /** A column is on the axis with whose letter its name begins. */
  private Object cell(String column, @Nullable Object value) {
    if (!(value instanceof Double number)) {
      return literal(String.valueOf(value));
    }
    return switch (column.charAt(0)) {
      case 'x' -> panel.x().position(number);
      case 'y' -> panel.y().position(number);
      default -> number;
    };
  }

  private Map<String, Object> scale(String aesthetic, Axis axis, int length) {
    List<Ticks.Tick> ticks = axis.ticks();
    return Map.of(
        "aesthetic", aesthetic,
        "name", literal(Markup.shorten(axis.title(), length / 7)),
        "limits", List.of(0.0, 1.0),
        "expand", List.of(0.0, 0.0),
        "breaks", ticks.stream().map(tick -> axis.position(tick.value())).toList(),
        "labels", ticks.stream().map(tick -> literal(tick.label())).toList());
  }

  private Map<String, Object> theme() {
    Map<String, Object> theme = new LinkedHashMap<>();
    theme.put("name", "classic");
    theme.put("axis_text", Map.of("size", Compactor.SMALL_TEXT));
    theme.put("axis_title", Map.of("size", Compactor.TEXT));
    theme.put("plot_title", Map.of("size", Compactor.TEXT, "face", "bold"));
    int longest =
        panel.y().ticks().stream().mapToInt(tick -> tick.label().length()).max().orElse(0);
    double left = CHARACTER_WIDTH * Math.max(0, longest - ROOM_FOR_LABEL);
    theme.put("plot_margin", Map.of("t", 0.0, "r", 14.0, "b", 2.0, "l", left));
    if (panel.y().title().isEmpty()) {
      theme.put("axis_title_y", "blank");
    }
    return theme;
  }

  /** A backslash would begin a formula. */
  private String literal(String text) {
    String plain = Markup.printable(text);
    if (plain.length() <= LONGEST_LABEL && plain.indexOf('\\') < 0 && plain.indexOf(STAND_IN) < 0) {
      return plain;
    }
    String mark = STAND_IN + String.valueOf(originals.size());
    String standIn =
        mark + "n".repeat(Math.max(0, Math.min(plain.length(), LONGEST_LABEL) - mark.length()));
    originals.put(standIn, plain);
    return standIn;
  }
}
