package quadfield.bench.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import quadfield.bench.experiment.Trial.Outcome;

/**
 * The results as CSV, which grows by a row for each finished trial. A row's first columns say all that
 * its outcome depends on, so they are the key by which a later run finds what is already done.
 */
final class Journal implements AutoCloseable {
    private static final String HEADER =
            "sequence,checksum,frames," + Sweep.COLUMNS + "," + Trial.COLUMNS + ",coded_qp,kbit_s,psnr_y";
    private static final Pattern ROW = Pattern.compile("(\".*),(\\d{1,2}),(\\d+\\.\\d+),(\\d+\\.\\d+)");

    private final Map<String, Outcome> rows = new HashMap<>();
    private final FileChannel file;

    /** Opens the results, or starts them. A file that holds anything else is refused, and left as it is. */
    Journal(Path path) throws IOException {
        byte[] bytes = Files.exists(path) ? Files.readAllBytes(path) : new byte[0];
        int whole = bytes.length;
        while (whole > 0 && bytes[whole - 1] != '\n') {
            whole--;
        }
        List<String> lines = new String(bytes, 0, whole, UTF_8).lines().toList();
        if (bytes.length > 0 && (lines.isEmpty() || !lines.get(0).equals(HEADER))) {
            throw new IOException(path + " holds something other than an experiment's results; choose another folder");
        }
        for (int i = 1; i < lines.size(); i++) {
            if (remember(lines.get(i)) == null) {
                throw new IOException(path + ": line " + (i + 1) + " has been changed; delete that line to go on");
            }
        }
        file = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        // An interrupted run may have left half a row.
        file.truncate(whole).position(whole);
        if (whole == 0) {
            append(HEADER);
        }
    }

    /** The start of the keys of a sequence's trials. */
    static String prefix(Sequence sequence, Sweep sweep) {
        return quote(sequence.name) + "," + sequence.checksum() + "," + sequence.frames.size() + "," + sweep.toCsv()
                + ",";
    }

    /** Makes a field that stays on one line, and that a spreadsheet takes for text and never for a formula. */
    static String quote(String text) {
        String line = text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]", " ");
        boolean formula = line.matches("\\h*[=+\\-@\\uFF1D\\uFF0B\\uFF0D\\uFF20].*");
        return '"' + (formula ? "'" : "") + line.replace("\"", "\"\"") + '"';
    }

    synchronized @Nullable Outcome find(String key) {
        return rows.get(key);
    }

    synchronized void add(String key, Outcome outcome) throws IOException {
        String row = String.format(
                Locale.ROOT, "%s,%d,%.2f,%.3f", key, outcome.codedQp(), outcome.kilobits(), outcome.psnr());
        append(row);
        // As it was rounded, so that a resumed run reports the very same.
        remember(row);
    }

    private @Nullable Outcome remember(String row) {
        Matcher fields = ROW.matcher(row);
        if (!fields.matches()) {
            return null;
        }
        Outcome outcome = new Outcome(
                Integer.parseInt(fields.group(2)),
                Double.parseDouble(fields.group(3)),
                Double.parseDouble(fields.group(4)));
        rows.put(fields.group(1), outcome);
        return outcome;
    }

    private void append(String line) throws IOException {
        for (ByteBuffer bytes = UTF_8.encode(line + "\n"); bytes.hasRemaining(); ) {
            file.write(bytes);
        }
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
