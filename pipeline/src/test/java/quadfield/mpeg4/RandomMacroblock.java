package quadfield.mpeg4;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import quadfield.codec.bits.BitWriter;
import quadfield.codec.mpeg4.entropy.Codes;
import quadfield.codec.mpeg4.syntax.Layer.Layout;

/** A macroblock of random content, which writes its syntax elements (ISO/IEC 14496-2 6.2.6) in any order asked. */
final class RandomMacroblock {
    private static final int SKIPPED = -1;
    private static final int[] DQUANT = {-1, -2, 1, 2};

    private record Event(boolean last, int run, int level) {}

    final boolean intra;

    /** The quantiser after it. */
    final int quant;

    private final Layout layout;
    private final boolean intraPicture;
    private final int type;
    private final int dquant;
    private final boolean stuffed;
    private final boolean acPrediction;
    private final boolean dcApart;
    private final int[] vectors;
    private final int[] dc;
    private final List<List<Event>> blocks = new ArrayList<>();
    private int pattern;

    RandomMacroblock(Random random, Layout layout, boolean intraPicture, int quantBefore, int dcThreshold) {
        this.layout = layout;
        this.intraPicture = intraPicture;
        int drawn = intraPicture ? random.nextInt(3, 5) : random.nextInt(-1, 5);
        type = drawn == 2 && layout == Layout.SHORT_HEADER ? 0 : drawn;
        intra = type >= 3;
        dquant = quantBefore < 3 ? 2 : quantBefore > 14 ? 1 : random.nextInt(4);
        quant = quantBefore + (type == 1 || type == 4 ? DQUANT[dquant] : 0);
        stuffed = random.nextInt(30) == 0;
        acPrediction = random.nextInt(3) == 0;
        dcApart = intra && quantBefore < dcThreshold;
        vectors = random.ints(8).toArray();
        dc = random.ints(6, -2, 3).toArray();
        for (int block = 0; block < 6; block++) {
            boolean coded = type != SKIPPED && random.nextBoolean();
            blocks.add(coded ? events(random) : List.of());
            pattern = pattern << 1 | (coded ? 1 : 0);
        }
    }

    /** Mostly events that have codes, and some that need each kind of escape. */
    private List<Event> events(Random random) {
        List<Event> events = new ArrayList<>();
        int position = dcApart ? 1 : 0;
        boolean last = false;
        while (!last) {
            int run = Math.min(random.nextInt(1 << random.nextInt(7)), 63 - position);
            position += run + 1;
            last = position == 64 || random.nextInt(4) == 0;
            int largest = intra && position == 1 ? 1 : Math.min(90 / quant, 2 + 60 / (1 + run * (last ? 8 : 2)));
            events.add(new Event(last, run, random.nextInt(1, largest + 1) * (random.nextBoolean() ? 1 : -1)));
        }
        return events;
    }

    boolean hasTexture() {
        return pattern != 0;
    }

    void writeType(BitWriter out) {
        if (stuffed) {
            out.bits(1, intraPicture ? 9 : 10);
        }
        if (!intraPicture) {
            out.flag(type == SKIPPED);
        }
        if (type != SKIPPED) {
            put(out, intraPicture ? Codes.INTRA_MCBPC : Codes.INTER_MCBPC, type << 2 | pattern & 3);
        }
    }

    void writePattern(BitWriter out) {
        if (intra && layout != Layout.SHORT_HEADER) {
            out.flag(acPrediction);
        }
        if (type != SKIPPED) {
            put(out, Codes.CBPY, pattern >> 2 ^ (intra ? 0 : 15));
        }
    }

    void writeQuant(BitWriter out) {
        out.bits(dquant, type == 1 || type == 4 ? 2 : 0);
    }

    void writeVectors(BitWriter out, int fcode) {
        for (int i = 0; i < (type == SKIPPED || intra ? 0 : type == 2 ? 8 : 2); i++) {
            int code = (vectors[i] >>> 16) % 33 >> (vectors[i] >> 8 & 3);
            put(out, Codes.VECTOR, code);
            out.bits(vectors[i], code == 0 ? 0 : fcode);
        }
    }

    void writeDc(BitWriter out) {
        for (int block = 0; block < 6; block++) {
            writeDc(out, block);
        }
    }

    void writeBlocks(BitWriter out, boolean withDc) {
        for (int block = 0; block < 6; block++) {
            if (withDc) {
                writeDc(out, block);
            }
            blocks.get(block).forEach(event -> write(out, event));
        }
    }

    private void writeDc(BitWriter out, int block) {
        if (dcApart && layout == Layout.SHORT_HEADER) {
            out.bits(dc[block] == 0 ? 255 : 128 + 20 * dc[block], 8);
        } else if (dcApart) {
            int size = Math.abs(dc[block]);
            put(out, block < 4 ? Codes.LUMA_DC_SIZE : Codes.CHROMA_DC_SIZE, size);
            out.bits(dc[block] < 0 ? dc[block] - 1 : dc[block], size);
        }
    }

    private void write(BitWriter out, Event event) {
        String[] runs = table(event.last()).split(", ", -1);
        int run = event.run();
        int level = Math.abs(event.level());
        int longerRun = 0;
        while (longerRun < runs.length && levels(runs, longerRun) >= level) {
            longerRun++;
        }
        if (level <= levels(runs, run)) {
            put(out, runs[run], level - 1).flag(event.level() < 0);
        } else if (layout == Layout.REVERSIBLE) {
            out.bits(1, 5).flag(event.last()).bits(run, 6).flag(true).bits(level, 11);
            out.bits(0b10000, 5).flag(event.level() < 0);
        } else if (layout == Layout.SHORT_HEADER) {
            out.bits(3, 7).flag(event.last()).bits(run, 6).bits(event.level(), 8);
        } else if (level <= 2 * levels(runs, run)) {
            put(out.bits(0b110, 8), runs[run], level - levels(runs, run) - 1).flag(event.level() < 0);
        } else if (run < 2 * longerRun) {
            put(out.bits(0b1110, 9), runs[run - longerRun], level - 1).flag(event.level() < 0);
        } else {
            out.bits(0b1111, 9).flag(event.last()).bits(run, 6);
            out.flag(true).bits(event.level(), 12).flag(true);
        }
    }

    private String table(boolean last) {
        if (layout == Layout.REVERSIBLE) {
            return intra
                    ? (last ? Codes.REVERSIBLE_INTRA_LAST : Codes.REVERSIBLE_INTRA)
                    : (last ? Codes.REVERSIBLE_INTER_LAST : Codes.REVERSIBLE_INTER);
        }
        return intra && layout != Layout.SHORT_HEADER
                ? (last ? Codes.INTRA_LAST : Codes.INTRA)
                : (last ? Codes.INTER_LAST : Codes.INTER);
    }

    private static int levels(String[] runs, int run) {
        return run < runs.length ? runs[run].split(" ", -1).length : 0;
    }

    private static BitWriter put(BitWriter out, String codes, int value) {
        String code = codes.split(" ", -1)[value];
        return out.bits(Integer.parseInt(code, 2), code.length());
    }
}
