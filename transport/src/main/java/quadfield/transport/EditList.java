package quadfield.transport;

import java.util.ArrayList;
import java.util.List;
import quadfield.transport.TransportException.Reason;

/** Turns a track's edit list (ISO/IEC 14496-12 8.6.6) into the runs of samples to decode. Rates are ignored. */
final class EditList {
    /** Each edit takes a pass over the samples; this bounds their product. */
    private static final long MOST_STEPS = 1 << 26;

    private static final long FOREVER = 1L << 61;

    /**
     * A run of samples, in decoding order.
     *
     * @param end the index after the last sample
     * @param from the first composition time that is shown
     * @param until the first composition time after those shown
     * @param shift what turns a composition time into a timestamp
     */
    record Edit(int first, int end, long from, long until, long shift) {
        boolean shows(long time) {
            return time >= from && time < until;
        }
    }

    final List<Edit> edits = new ArrayList<>();

    /** What turns the composition time of a fragment's sample into a timestamp. */
    final long fragmentShift;

    /** Whether the list was set aside because it shows nothing. */
    final boolean ignored;

    /** How many samples are shown, and for how long in all. */
    long frames;

    long duration;

    /** Plans the reading of a table. In a fragmented file the list only shifts time, as its end is unknown. */
    EditList(Mp4Track track, SampleTable table, boolean fragmented) throws TransportException {
        Bytes list = track.editList;
        int width = Box.timeWidth(list);
        long count = Math.min(list.u32(4), list.from(8).length / (2 * width + 4));
        if (count * (table.count + 64) > MOST_STEPS) {
            throw new TransportException(Reason.LIMIT, "an MP4 edit list of " + count + " edits passes the limit");
        }
        long start = 0;
        long shift = 0;
        int used = 0;
        for (int i = 0; i < count; i++) {
            Bytes entry = list.from(8 + i * (2L * width + 4));
            double scaled = (double) entry.number(0, width) * track.timescale / track.movieTimescale;
            long length = Math.max(0, Math.min(Math.round(scaled), FOREVER));
            long from = Math.min(width == 8 ? entry.number(8, 8) : entry.s32(4), FOREVER);
            if (from >= 0 && used++ == 0) {
                shift = start - from;
            }
            if (from >= 0 && !fragmented) {
                plan(table, from, length == 0 && i == count - 1 ? FOREVER : from + length, start);
            }
            start = Math.min(start + length, FOREVER);
        }
        fragmentShift = shift;
        ignored = used > 0 && !fragmented && edits.isEmpty() && table.count > 0;
        if (edits.isEmpty()) {
            plan(table, -FOREVER, FOREVER, 0);
            edits.clear();
            edits.add(new Edit(0, table.count, -FOREVER, FOREVER, fragmented ? shift : 0));
        }
    }

    /** Adds the samples shown in a span, with those that they depend on. The first is shown at {@code start}. */
    private void plan(SampleTable table, long from, long until, long start) {
        Sample sample = new Sample();
        int first = 0;
        int end = 0;
        long earliest = FOREVER;
        table.moveTo(0);
        while (table.next(sample)) {
            if (sample.sync && sample.time <= from && end == 0) {
                first = table.index() - 1;
            }
            if (sample.time >= from && sample.time < until) {
                end = table.index();
                earliest = Math.min(earliest, sample.time);
                frames += sample.size > 0 ? 1 : 0;
                duration += sample.duration;
            }
        }
        if (end > 0) {
            edits.add(new Edit(first, end, from, until, start - earliest));
        }
    }
}
