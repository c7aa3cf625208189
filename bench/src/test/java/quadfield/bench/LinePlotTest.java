package quadfield.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class LinePlotTest {
    private static List<Element> elements(LinePlot plot, String tag) throws Exception {
        NodeList found = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(plot.toSvg())))
                .getElementsByTagName(tag);
        return IntStream.range(0, found.getLength())
                .mapToObj(i -> (Element) found.item(i))
                .toList();
    }

    @Test
    void pointsLieOnRoundAxesAndNamesStayText() throws Exception {
        LinePlot plot = new LinePlot("<b>", "x", "y").add("a&'b", 10, 0.3).add("a&'b", 0, 0.1);
        assertEquals(
                "<b> 0 2 4 6 8 10 0.1 0.15 0.2 0.25 0.3 x y a&'b",
                String.join(
                        " ",
                        elements(plot, "text").stream()
                                .map(Element::getTextContent)
                                .toList()));
        assertEquals(
                List.of("56.0 290.0", "440.0 34.0"),
                elements(plot, "circle").stream()
                        .map(dot -> dot.getAttribute("cx") + " " + dot.getAttribute("cy"))
                        .toList());
    }

    @Test
    void oneFinitePointOrNoneStillMakesAPlot() throws Exception {
        LinePlot plot = new LinePlot("", "", "").add("a", 1, Double.POSITIVE_INFINITY);
        assertEquals(0, elements(plot, "circle").size());
        assertEquals(1, elements(plot.add("a", 5, 30), "circle").size());
        assertFalse(plot.toSvg().contains("NaN"));
    }
}
