package quadfield.codec.mpeg4.entropy;

import java.util.Arrays;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;
import quadfield.codec.mpeg4.syntax.Layer.Layout;

/**
 * Decodes the events of 7.4.1.2: a run of zeros, a level, and whether it is a block's last. An event
 * is {@code level << 16 | last << 15 | run << 8 | length}, where the length includes the sign bit.
 */
final class EventTable {
    static final int LAST = 1 << 15;

    private static final int INDEX_BITS = 12;
    private static final int ESCAPE = 0b0000011;
    private static final int ESCAPE_BITS = 7;
    private static final int LONGEST_ESCAPE = 30;

    private static final EventTable INTRA = new EventTable(Codes.INTRA, Codes.INTRA_LAST);
    private static final EventTable INTER = new EventTable(Codes.INTER, Codes.INTER_LAST);

    /** Built only for a stream that uses them. */
    private static final class Reversible {
        static final EventTable INTRA = new EventTable(Codes.REVERSIBLE_INTRA, Codes.REVERSIBLE_INTRA_LAST);
        static final EventTable INTER = new EventTable(Codes.REVERSIBLE_INTER, Codes.REVERSIBLE_INTER_LAST);
    }

    private final int[] lookup = new int[1 << INDEX_BITS];
    private final int[] codes;
    private final int[] events;

    /** LMAX by run and RMAX by level (tables B-19 to B-22), each with a second half for last events. */
    private final int[] maxLevels = new int[128];

    private final int[] maxRuns = new int[128];

    private EventTable(String inner, String last) {
        int[] allCodes = new int[256];
        int[] allEvents = new int[256];
        int count = 0;
        for (int half = 0; half < 2; half++) {
            String[] runs = (half == 0 ? inner : last).split(",", -1);
            for (int run = 0; run < runs.length; run++) {
                int level = 0;
                for (String code : runs[run].trim().split(" ", -1)) {
                    allCodes[count] = Integer.parseInt(code, 2);
                    allEvents[count++] = event(half, run, ++level, code.length() + 1);
                    maxLevels[64 * half + run] = level;
                    maxRuns[64 * half + level] = run;
                }
            }
        }
        codes = Arrays.copyOf(allCodes, count);
        events = Arrays.copyOf(allEvents, count);
        for (int i = 0; i < count; i++) {
            int spare = INDEX_BITS + 1 - length(events[i]);
            if (spare >= 0) {
                Arrays.fill(lookup, codes[i] << spare, (codes[i] + 1) << spare, events[i]);
            }
        }
    }

    static EventTable of(Layout layout, boolean intra) {
        if (layout == Layout.REVERSIBLE) {
            return intra ? Reversible.INTRA : Reversible.INTER;
        }
        return intra && layout != Layout.SHORT_HEADER ? INTRA : INTER;
    }

    static int length(int event) {
        return event & 0xff;
    }

    static int run(int event) {
        return event >> 8 & 0x7f;
    }

    /** The event at the top of a window, with its level's magnitude; or 0 if it needs {@link #rare}. */
    int common(long window) {
        return lookup[(int) (window >>> (Long.SIZE - INDEX_BITS))];
    }

    /** The escape (7.4.1.3) or long reversible code at the top of a window, as an event with a signed level. */
    int rare(long window, Layout layout) {
        if (layout == Layout.REVERSIBLE) {
            return window >>> 59 == 1 ? reversibleEscape(window) : longCode(window);
        }
        if (window >>> (Long.SIZE - ESCAPE_BITS) != ESCAPE) {
            throw invalid();
        }
        long rest = window << ESCAPE_BITS;
        if (layout == Layout.SHORT_HEADER) {
            return fixed(rest, (int) (rest << 7 >> 56), ESCAPE_BITS + 15);
        }
        if (rest >>> 62 == 3) {
            requireMarkers(rest << 9, 12);
            return fixed(rest << 2, (int) (rest << 10 >> 52), LONGEST_ESCAPE);
        }
        int prefix = ESCAPE_BITS + (rest < 0 ? 2 : 1);
        int event = common(window << prefix);
        if (event == 0) {
            throw invalid();
        }
        int half = (event & LAST) >> 9;
        int offset = rest < 0 ? (maxRuns[half + (event >> 16)] + 1) << 8 : maxLevels[half + run(event)] << 16;
        return signed(event + offset + prefix, window);
    }

    /** The reversible event that ends at bit {@code end} and starts no earlier than {@code start}, or 0. */
    int endingAt(byte[] data, int start, int end) {
        int available = Math.min(end - start, LONGEST_ESCAPE);
        int bits = available <= 0 ? 0 : (int) (BitReader.window(data, end - available) >>> (Long.SIZE - available));
        for (int i = 0; i < codes.length; i++) {
            int length = length(events[i]);
            if (length <= available && (bits & (1 << length) - 1) >> 1 == codes[i]) {
                return events[i];
            }
        }
        // 00001, last, run, a marker, the level, a marker, 0000 and the sign.
        boolean escape = available == LONGEST_ESCAPE && (bits & 0x3e02_003e) == 0x0202_0020;
        return escape ? event(bits >> 24 & 1, bits >> 18 & 63, bits >> 6 & 0x7ff, LONGEST_ESCAPE) : 0;
    }

    private int longCode(long window) {
        for (int i = 0; i < codes.length; i++) {
            if (window >>> (Long.SIZE + 1 - length(events[i])) == codes[i]) {
                return signed(events[i], window);
            }
        }
        throw invalid();
    }

    private static int reversibleEscape(long window) {
        requireMarkers(window << 12, 11);
        if (window << 25 >>> 60 != 0) {
            throw invalid();
        }
        return signed(fixed(window << 5, (int) (window << 13 >>> 53), LONGEST_ESCAPE), window);
    }

    /** An event whose last flag and run are at the top of a window. */
    private static int fixed(long window, int level, int length) {
        if (level == 0) {
            throw invalid();
        }
        return event((int) (window >>> 63), (int) (window >>> 57) & 63, level, length);
    }

    /** Checks the bit at the top of a window, and the one after the {@code between} that follow it. */
    private static void requireMarkers(long window, int between) {
        if ((window & window << between + 1) >= 0) {
            throw invalid();
        }
    }

    private static int signed(int event, long window) {
        return window << length(event) - 1 < 0 ? -(event >> 16) << 16 | event & 0xffff : event;
    }

    private static int event(int last, int run, int level, int length) {
        return level << 16 | last * LAST | run << 8 | length;
    }

    private static SyntaxException invalid() {
        return new SyntaxException("a coefficient code is invalid");
    }
}
