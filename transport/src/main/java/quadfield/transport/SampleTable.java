package quadfield.transport;

import quadfield.transport.TransportException.Reason;

/**
 * Walks a track's sample table (ISO/IEC 14496-12 8.6 and 8.7) in its run-length form. It is never
 * expanded, so the counts that it claims cost no memory.
 */
final class SampleTable {
    private static final int MOST_SAMPLES = 1 << 24;

    /** The entries of a table box that are really there. */
    private record Entries(Bytes bytes, int width) {
        static Entries of(Bytes table, String type, int width) {
            Bytes box = Box.find(table, type);
            return new Entries(box.slice(8, box.u32(4) * width), width);
        }

        int count() {
            return bytes.length / width;
        }

        long get(int entry, int field) {
            return bytes.u32(entry * width + 4 * field);
        }
    }

    /** Steps through entries that pair a number of samples with their value. The last value lasts. */
    private static final class Runs {
        private final Entries entries;
        private int next;
        private long left;

        Runs(Entries entries) {
            this.entries = entries;
        }

        void rewind() {
            next = 0;
            left = 0;
        }

        int step() {
            while (left <= 0 && next < entries.count()) {
                left = entries.get(next++, 0);
            }
            left--;
            return (int) entries.get(next - 1, 1);
        }
    }

    /** How many samples the table claims. */
    final int count;

    private final Runs durations;
    private final Runs compositionOffsets;
    private final Entries chunkRuns;
    private final Entries chunkOffsets;
    private final Entries syncSamples;
    private final Bytes sizes;
    private final long fixedSize;
    private final int sizeBits;
    private int index;
    private int nextChunk;
    private int chunkRun;
    private int nextSync;
    private long leftInChunk;
    private long offset;
    private long decodingTime;

    SampleTable(Bytes table) throws TransportException {
        durations = new Runs(Entries.of(table, "stts", 8));
        compositionOffsets = new Runs(Entries.of(table, "ctts", 8));
        chunkRuns = Entries.of(table, "stsc", 12);
        chunkOffsets = Box.first(table, "co64") != null ? Entries.of(table, "co64", 8) : Entries.of(table, "stco", 4);
        syncSamples = Entries.of(table, "stss", 4);
        boolean compact = Box.first(table, "stz2") != null;
        Bytes sizeBox = Box.find(table, compact ? "stz2" : "stsz");
        sizes = sizeBox.from(12);
        fixedSize = compact ? 0 : sizeBox.u32(4);
        sizeBits = compact ? sizeBox.u8(7) : 32;
        if (sizeBits != 4 && sizeBits != 8 && sizeBits != 16 && sizeBits != 32) {
            throw new TransportException(Reason.MALFORMED, "the MP4 index has sample sizes of " + sizeBits + " bits");
        }
        long claimed = fixedSize > 0 ? sizeBox.u32(8) : Math.min(sizeBox.u32(8), 8L * sizes.length / sizeBits);
        if (claimed > MOST_SAMPLES) {
            throw new TransportException(
                    Reason.LIMIT, "an MP4 index of " + claimed + " samples passes the limit of " + MOST_SAMPLES);
        }
        count = (int) claimed;
    }

    /** The index of the sample that {@link #next} gives. */
    int index() {
        return index;
    }

    /** The decoding time of the sample that {@link #next} gives. */
    long decodingTime() {
        return decodingTime;
    }

    void moveTo(int target) {
        if (target < index) {
            index = 0;
            nextChunk = 0;
            chunkRun = 0;
            nextSync = 0;
            leftInChunk = 0;
            decodingTime = 0;
            durations.rewind();
            compositionOffsets.rewind();
        }
        Sample passed = new Sample();
        for (boolean more = true; more && index < target; ) {
            more = next(passed);
        }
    }

    /** Describes the next sample; false at the end, which comes early if the chunks run out. */
    boolean next(Sample sample) {
        if (index == count || !enterChunk()) {
            return false;
        }
        sample.offset = offset;
        sample.size = fixedSize > 0 ? fixedSize : size(index);
        sample.duration = Math.max(durations.step(), 0);
        sample.time = decodingTime + compositionOffsets.step();
        sample.description = chunkRuns.get(chunkRun, 2);
        index++;
        while (nextSync < syncSamples.count() && syncSamples.get(nextSync, 0) < index) {
            nextSync++;
        }
        sample.sync = syncSamples.count() == 0 || syncSamples.get(nextSync, 0) == index;
        offset += sample.size;
        decodingTime += sample.duration;
        leftInChunk--;
        return true;
    }

    private boolean enterChunk() {
        while (leftInChunk == 0 && nextChunk < chunkOffsets.count()) {
            offset = chunkOffsets.bytes.number(nextChunk++ * chunkOffsets.width, chunkOffsets.width);
            while (chunkRun + 1 < chunkRuns.count() && chunkRuns.get(chunkRun + 1, 0) <= nextChunk) {
                chunkRun++;
            }
            leftInChunk = chunkRuns.get(chunkRun, 1);
        }
        return leftInChunk > 0;
    }

    private long size(int sample) {
        return sizeBits == 4
                ? sizes.u8(sample / 2) >> (sample % 2 == 0 ? 4 : 0) & 15
                : sizes.number(sample * (sizeBits / 8), sizeBits / 8);
    }
}
