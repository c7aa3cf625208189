package quadfield.bench;

import java.math.BigDecimal;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** A plot of a few named lines, as SVG that can stand in a file of its own or inside HTML. */
public final class LinePlot {
    /** Okabe and Ito's colours, which the colour-blind can tell apart. Dashes tell further lines apart. */
    private static final List<String> COLOURS =
            List.of("#000000", "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9");

    private static final List<String> DASHES = List.of("none", "6 3", "2 3", "8 3 2 3");
    private static final int LEFT = 56;
    private static final int RIGHT = 440;
    private static final int TOP = 34;
    private static final int BOTTOM = 290;
    private static final int LEGEND = RIGHT + 16;
    private static final int LINE_HEIGHT = 18;
    private static final int LETTER_WIDTH = 7;

    private final String title;
    private final String xLabel;
    private final String yLabel;
    private final Map<String, SortedMap<Double, Double>> lines = new LinkedHashMap<>();
    private final StringBuilder svg = new StringBuilder();

    public LinePlot(String title, String xLabel, String yLabel) {
        this.title = title;
        this.xLabel = xLabel;
        this.yLabel = yLabel;
    }

    /** Adds a point to the line of that name, which joins its points from left to right. One that is not finite is left out. */
    public LinePlot add(String line, double x, double y) {
        SortedMap<Double, Double> points = lines.computeIfAbsent(line, unused -> new TreeMap<>());
        if (Double.isFinite(x) && Double.isFinite(y)) {
            points.put(x, y);
        }
        return this;
    }

    public String toSvg() {
        Axis across = Axis.over(lines.values().stream().flatMapToDouble(points -> unbox(points.keySet())), LEFT, RIGHT);
        Axis up = Axis.over(lines.values().stream().flatMapToDouble(points -> unbox(points.values())), BOTTOM, TOP);
        int longest = lines.keySet().stream().mapToInt(String::length).max().orElse(0);
        int width = LEGEND + 40 + LETTER_WIDTH * longest;
        int height = Math.max(BOTTOM + 46, TOP + LINE_HEIGHT * (lines.size() + 1));
        svg.setLength(0);
        put(
                "<svg xmlns='http://www.w3.org/2000/svg' role='img' width='%d' height='%d' viewBox='0 0 %1$d %2$d'"
                        + " font-family='sans-serif' font-size='12'><title>%s</title>",
                width, height, Markup.escape(title));
        put("<rect width='100%%' height='100%%' fill='#fff'/>");
        put("<text x='%d' y='20' font-size='14' font-weight='bold'>%s</text>", LEFT, Markup.escape(title));
        grid(across, up);
        int index = 0;
        for (var line : lines.entrySet()) {
            draw(index++, line.getKey(), line.getValue(), across, up);
        }
        return svg.append("</svg>\n").toString();
    }

    private static DoubleStream unbox(Collection<Double> values) {
        return values.stream().mapToDouble(Double::doubleValue);
    }

    private void grid(Axis across, Axis up) {
        for (long tick = across.first; tick <= across.last; tick++) {
            double x = across.place(across.value(tick).doubleValue());
            put("<path d='M%.1f %dV%d' stroke='#ddd'/>", x, TOP, BOTTOM);
            put("<text x='%.1f' y='%d' text-anchor='middle'>%s</text>", x, BOTTOM + 16, across.label(tick));
        }
        for (long tick = up.first; tick <= up.last; tick++) {
            double y = up.place(up.value(tick).doubleValue());
            put("<path d='M%d %.1fH%d' stroke='#ddd'/>", LEFT, y, RIGHT);
            put("<text x='%d' y='%.1f' text-anchor='end'>%s</text>", LEFT - 6, y + 4, up.label(tick));
        }
        put(
                "<text x='%d' y='%d' text-anchor='middle'>%s</text>",
                (LEFT + RIGHT) / 2, BOTTOM + 36, Markup.escape(xLabel));
        put(
                "<text transform='translate(14 %d) rotate(-90)' text-anchor='middle'>%s</text>",
                (TOP + BOTTOM) / 2, Markup.escape(yLabel));
    }

    private void draw(int index, String name, SortedMap<Double, Double> points, Axis across, Axis up) {
        String colour = COLOURS.get(index % COLOURS.size());
        String dashes = DASHES.get(index / COLOURS.size() % DASHES.size());
        int row = TOP + LINE_HEIGHT * index + 8;
        StringBuilder path = new StringBuilder();
        points.forEach((x, y) -> {
            path.append(String.format(
                    Locale.ROOT, "%s%.1f %.1f", path.isEmpty() ? "M" : "L", across.place(x), up.place(y)));
            put(
                    "<circle cx='%.1f' cy='%.1f' r='3' fill='%s'><title>%s: %.2f, %.2f</title></circle>",
                    across.place(x), up.place(y), colour, Markup.escape(name), x, y);
        });
        put(
                "<path d='%sM%d %dh24' fill='none' stroke='%s' stroke-width='1.8' stroke-dasharray='%s'/>",
                path, LEGEND, row, colour, dashes);
        put("<text x='%d' y='%d'>%s</text>", LEGEND + 30, row + 4, Markup.escape(name));
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for this one method.
    private void put(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    /** The ticks {@code first} to {@code last}, a round step apart, between two places in the image. */
    private record Axis(BigDecimal step, long first, long last, int from, int to) {
        static Axis over(DoubleStream values, int from, int to) {
            var range = values.summaryStatistics();
            double low = range.getCount() == 0 ? 0 : range.getMin();
            double high = range.getCount() == 0 ? 0 : range.getMax();
            double rough = (high - low > 1e-9 ? high - low : Math.max(Math.abs(high), 1)) / 7;
            int power = (int) Math.floor(Math.log10(rough));
            double lead = rough / Math.pow(10, power);
            BigDecimal step = BigDecimal.valueOf(lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10, -power);
            long first = (long) Math.floor(low / step.doubleValue());
            return new Axis(step, first, Math.max((long) Math.ceil(high / step.doubleValue()), first + 1), from, to);
        }

        BigDecimal value(long tick) {
            return step.multiply(BigDecimal.valueOf(tick));
        }

        String label(long tick) {
            return value(tick).stripTrailingZeros().toPlainString();
        }

        double place(double value) {
            return from + (to - from) * (value / step.doubleValue() - (double) first) / (double) (last - first);
        }
    }
}
