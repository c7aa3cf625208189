package quadfield.bench.loss;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** A Markdown table with labels in its first column and figures in the others. */
final class Table {
    private final StringBuilder text = new StringBuilder();

    Table(String... headings) {
        row(List.of(headings));
        text.append("|---|").append(String.join("", Collections.nCopies(headings.length - 1, "--:|")));
        text.append('\n');
    }

    static String format(String format, double value) {
        return String.format(Locale.ROOT, format, value);
    }

    void row(List<String> cells) {
        text.append("| ").append(String.join(" | ", cells)).append(" |\n");
    }

    /** Replaces what a page has between its marks for the table of this name. */
    void writeInto(Path page, String name) throws IOException {
        String old = Files.readString(page);
        String opening = "<!-- loss " + name + " -->\n";
        int start = old.indexOf(opening);
        int end = old.indexOf("<!-- end -->", Math.max(start, 0));
        if (start < 0 || end < 0) {
            throw new IOException(page + " has no place for the table '" + name + "'");
        }
        Files.writeString(page, old.substring(0, start) + opening + text + old.substring(end));
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
