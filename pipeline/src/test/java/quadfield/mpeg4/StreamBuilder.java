package quadfield.mpeg4;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import quadfield.codec.bits.BitWriter;
import quadfield.codec.mpeg4.syntax.Layer.Layout;

/** Writes streams of random macroblocks, with the tools that FFmpeg's encoders lack. A seed gives the same content in every layout. */
final class StreamBuilder {
    private static final int RATE = 25;
    private static final int TIME_BITS = 5;

    /**
     * Where a video packet lies. The first of a picture includes the VOP header.
     *
     * @param start in bytes, like {@code end}
     * @param data the bit at which its macroblocks start
     * @param texture the bit at which its last partition starts
     */
    record Packet(
            int picture, int first, List<RandomMacroblock> macroblocks, int start, int data, int texture, int end) {}

    final List<Packet> packets = new ArrayList<>();
    int width = 80;
    int height = 64;
    int packetLength = 7;
    boolean extensions;
    boolean matrices;
    boolean estimates;
    boolean version2;
    boolean stuffing = true;
    int dcThresholdCode;
    int statedRate = RATE;
    String userData = "";

    private final BitWriter out = new BitWriter();
    private final Layout layout;
    private final Random random;
    private int picture;
    private int time;
    private int seconds;
    private int rounding;
    private boolean intra;
    private int fcode;

    StreamBuilder(Layout layout, long seed) {
        this.layout = layout;
        random = new Random(seed);
    }

    /** Writes a layer and pictures: I, P, N for one that is not coded, or a dash for a time without any. */
    byte[] build(String types) {
        if (layout != Layout.SHORT_HEADER) {
            writeLayer();
        }
        for (int i = 0; i < types.length(); i++) {
            char type = types.charAt(i);
            if (type == 'N') {
                startCode(0xb6).bits(1, 2);
                writeTime().flag(false);
                stuff();
            } else if (type != '-') {
                writePicture(type == 'I');
            }
            seconds = type == '-' ? seconds : time / RATE;
            time++;
        }
        return Arrays.copyOf(out.data(), out.position() / 8);
    }

    Packet packet(int ofPicture, int index) {
        return packets.stream()
                .filter(each -> each.picture() == ofPicture)
                .toList()
                .get(index);
    }

    private void writeLayer() {
        startCode(0);
        startCode(0x20).flag(false).bits(1, 8).flag(version2).bits(2 << 3 | 1, version2 ? 7 : 0);
        out.bits(1, 4).bits(0b1_01_1_0, 5).bits(0, 2); // square samples; 4:2:0, low delay; rectangular
        out.flag(true).bits(statedRate, 16).flag(true).flag(false);
        out.flag(true).bits(width, 13).flag(true).bits(height, 13).flag(true);
        out.bits(0b01, 2).bits(0, version2 ? 3 : 2).flag(matrices); // progressive, no overlap; no sprites, 8 bits
        for (int matrix = 0; matrices && matrix < 2; matrix++) {
            out.flag(true).bits(8, 8);
            random.ints(matrix == 0 ? 63 : 20, 8, 24).forEach(weight -> out.bits(weight, 8));
            out.bits(0, 8 * matrix);
        }
        out.bits(0, version2 ? 1 : 0).flag(!estimates);
        if (estimates) {
            // One estimate of shape, three of blocks, two of texture and three of motion.
            out.bits(0, 2)
                    .bits(0b0_100000, 7)
                    .bits(0b0_1101_1, 6)
                    .bits(0b0_1001, 5)
                    .bits(0b0_101010_1, 8);
        }
        out.flag(!stuffing).flag(layout != Layout.COMBINED);
        out.bits(layout == Layout.REVERSIBLE ? 1 : 0, layout == Layout.COMBINED ? 0 : 1);
        out.bits(0, version2 ? 3 : 1);
        stuff();
        if (!userData.isEmpty()) {
            startCode(0xb2);
            for (byte letter : userData.getBytes(US_ASCII)) {
                out.bits(letter, 8);
            }
        }
    }

    private void writePicture(boolean isIntra) {
        intra = isIntra;
        rounding = intra ? 0 : rounding ^ 1;
        fcode = intra || layout == Layout.SHORT_HEADER ? 1 : random.nextInt(1, 4);
        int total = (width + 15) / 16 * ((height + 15) / 16);
        for (int first = 0; first < total; first += packetLength) {
            int start = out.position() / 8;
            int quant = random.nextInt(1, 17);
            writeHeader(first, total, quant);
            List<RandomMacroblock> macroblocks = new ArrayList<>();
            int threshold = dcThresholdCode == 0 ? 32 : dcThresholdCode == 7 ? 0 : 11 + 2 * dcThresholdCode;
            for (int i = first; i < Math.min(first + packetLength, total); i++) {
                macroblocks.add(new RandomMacroblock(random, layout, intra, quant, threshold));
                quant = macroblocks.get(i - first).quant;
            }
            int data = out.position();
            boolean partitioned = layout == Layout.PARTITIONED || layout == Layout.REVERSIBLE;
            int texture = partitioned ? writePartitions(macroblocks) : writeCombined(macroblocks);
            if (layout != Layout.SHORT_HEADER && stuffing) {
                stuff();
            }
            packets.add(new Packet(picture, first, macroblocks, start, data, texture, out.position() / 8));
        }
        out.align();
        picture++;
    }

    private void writeHeader(int first, int total, int quant) {
        if (layout == Layout.SHORT_HEADER && first == 0) {
            out.bits(0x20, 22).bits(time, 8).bits(0b10_000_001, 8).flag(!intra).bits(0, 4);
            out.bits(quant, 5).flag(false).bits(0x1aa, 9).flag(false); // with a byte of supplemental data
        } else if (layout == Layout.SHORT_HEADER) {
            out.bits(1, 17).bits(first / (width / 16), 5).bits(intra ? 1 : 0, 2).bits(quant, 5);
        } else if (first == 0) {
            startCode(0xb6).bits(intra ? 0 : 1, 2);
            writeTime().flag(true).bits(rounding, intra ? 0 : 1);
            out.bits(0x55555555, estimates ? 32 : 0).bits(0x55555555, !estimates ? 0 : intra ? 4 : 28);
            out.bits(dcThresholdCode, 3).bits(quant, 5).bits(fcode, intra ? 0 : 3);
        } else {
            out.bits(1, 16 + fcode).bits(first, 32 - Integer.numberOfLeadingZeros(total - 1));
            out.bits(quant, 5).flag(extensions);
            if (extensions) {
                writeTime().bits(intra ? 0 : 1, 2).bits(dcThresholdCode, 3).bits(fcode, intra ? 0 : 3);
            }
        }
    }

    private int writeCombined(List<RandomMacroblock> macroblocks) {
        int start = out.position();
        for (RandomMacroblock macroblock : macroblocks) {
            macroblock.writeType(out);
            macroblock.writePattern(out);
            macroblock.writeQuant(out);
            macroblock.writeVectors(out, fcode);
            macroblock.writeBlocks(out, true);
        }
        return start;
    }

    private int writePartitions(List<RandomMacroblock> macroblocks) {
        for (RandomMacroblock macroblock : macroblocks) {
            macroblock.writeType(out);
            macroblock.writeVectors(out, fcode);
            if (intra) {
                macroblock.writeQuant(out);
                macroblock.writeDc(out);
            }
        }
        out.bits(intra ? 0x6b001 : 0x1f001, intra ? 19 : 17);
        for (RandomMacroblock macroblock : macroblocks) {
            macroblock.writePattern(out);
            if (!intra) {
                macroblock.writeQuant(out);
                macroblock.writeDc(out);
            }
        }
        int texture = out.position();
        macroblocks.forEach(macroblock -> macroblock.writeBlocks(out, false));
        return texture;
    }

    private BitWriter writeTime() {
        return out.bits(-2, time / RATE - seconds + 1)
                .flag(true)
                .bits(time % RATE, TIME_BITS)
                .flag(true);
    }

    private BitWriter startCode(int code) {
        return out.bits(0x100 | code, 32);
    }

    private void stuff() {
        out.flag(false).bits(-1, -out.position() & 7);
    }
}
