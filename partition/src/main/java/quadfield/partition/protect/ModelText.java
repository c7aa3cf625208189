package quadfield.partition.protect;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;

/** A {@link Significance} model as the text that docs/protection.md specifies. */
public final class ModelText {
    private static final String MAGIC = "quadfield-significance";
    private static final String VERSION = "1";
    private static final int MAX_BYTES = 1 << 16;
    private static final int MAX_QUOTED = 24;
    private static final List<Factor> FACTORS = List.of(Factor.values());
    private static final List<String> KEYS =
            FACTORS.stream().map(factor -> factor.key).toList();
    private static final Pattern WORD = Pattern.compile("[^\\s\\xA0\\xC2\\x1A]+");
    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)(e[-+]?\\d{1,3})?");

    private final double[] weights = new double[FACTORS.size()];
    private final double[][] tables = new double[FACTORS.size()][0];
    private boolean started;
    private int line;

    private ModelText() {}

    /** A model that comes with the library. */
    public static Significance builtIn(String name) {
        try (InputStream in = Objects.requireNonNull(ModelText.class.getResourceAsStream(name + ".model"), name)) {
            return read(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads to the end. The message of a failure names the line. */
    public static Significance read(InputStream in) throws IOException {
        byte[] bytes = in.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw new IOException("it is too large to be a significance model");
        }
        // All but comments is ASCII, which is what any Unicode encoding leaves without its mark and its zero bytes.
        String text = new String(bytes, StandardCharsets.ISO_8859_1)
                .replace("\0", "")
                .replaceFirst("^(\\xEF\\xBB\\xBF|\\xFF\\xFE|\\xFE\\xFF)+", "");
        ModelText model = new ModelText();
        for (String row : text.lines().toList()) {
            model.add(WORD.matcher(row.split("#", -1)[0])
                    .results()
                    .map(word -> word.group().toLowerCase(Locale.ROOT))
                    .toList());
        }
        return model.finish();
    }

    private void add(List<String> words) throws IOException {
        line++;
        if (words.isEmpty()) {
            return;
        }
        if (started) {
            addFactor(words);
        } else if (words.size() != 2 || !words.get(0).equals(MAGIC)) {
            throw fault("must be '" + MAGIC + " " + VERSION + "'");
        } else if (!words.get(1).equals(VERSION)) {
            throw fault("gives version " + quote(words.get(1)) + ", but this release reads only version " + VERSION);
        }
        started = true;
    }

    private void addFactor(List<String> words) throws IOException {
        int index = KEYS.indexOf(words.get(0));
        if (index < 0) {
            throw fault("starts with " + quote(words.get(0)) + ", which is none of " + String.join(", ", KEYS));
        }
        Factor factor = FACTORS.get(index);
        if (tables[index].length > 0) {
            throw fault("repeats " + factor.key);
        }
        if (words.size() != factor.bins + 2) {
            throw fault("needs a weight and " + factor.bins + " values, but has " + (words.size() - 1) + " numbers");
        }
        weights[index] = number(words.get(1));
        tables[index] = new double[factor.bins];
        for (int bin = 0; bin < factor.bins; bin++) {
            tables[index][bin] = number(words.get(bin + 2));
        }
    }

    private double number(String word) throws IOException {
        if (!NUMBER.matcher(word).matches() || Double.parseDouble(word) > 1) {
            throw fault("has " + quote(word) + "; write numbers from 0 to 1 with a point, and spaces between them");
        }
        return Double.parseDouble(word);
    }

    private Significance finish() throws IOException {
        for (int index = 0; index < tables.length; index++) {
            if (tables[index].length == 0) {
                throw new IOException("the significance model has no line for " + KEYS.get(index));
            }
        }
        if (Arrays.stream(weights).sum() == 0) {
            throw new IOException("all weights of the significance model are 0");
        }
        return new Significance(weights, tables);
    }

    private IOException fault(String what) {
        return new IOException("line " + line + " of the significance model " + what);
    }

    private static String quote(String word) {
        return "'" + word.substring(0, Math.min(word.length(), MAX_QUOTED)).replaceAll("[^!-~]", "?") + "'";
    }

    public static String write(Significance model) {
        StringBuilder text =
                new StringBuilder(MAGIC + " " + VERSION + "\n# factor, weight, and a value for each bin\n");
        for (int index = 0; index < FACTORS.size(); index++) {
            text.append(String.format(Locale.ROOT, "%-8s %.4f ", KEYS.get(index), model.weight(index)));
            for (int bin = 0; bin < FACTORS.get(index).bins; bin++) {
                text.append(String.format(Locale.ROOT, " %.4f", model.value(index, bin)));
            }
            text.append('\n');
        }
        return text.toString();
    }
}
