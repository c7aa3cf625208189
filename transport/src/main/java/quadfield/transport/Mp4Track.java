package quadfield.transport;

import java.util.ArrayList;
import java.util.List;

/** The header boxes and sample descriptions of a video track (ISO/IEC 14496-12 8.3 to 8.5 and 12.1). */
final class Mp4Track {
    private static final int VISUAL_ENTRY_LENGTH = 78;
    private static final int MOST_DESCRIPTIONS = 4096;

    private static final int ES_DESCRIPTOR = 3;
    private static final int DECODER_CONFIG = 4;
    private static final int DECODER_SPECIFIC_INFO = 5;

    final Track track;
    final Bytes sampleTable;
    final Bytes editList;
    final long timescale;
    final long movieTimescale;
    private final List<Track> descriptions = new ArrayList<>();

    Mp4Track(Bytes trak, Bytes movieHeader) {
        sampleTable = Box.find(trak, "mdia", "minf", "stbl");
        editList = Box.find(trak, "edts", "elst");
        Bytes mediaHeader = Box.find(trak, "mdia", "mdhd");
        movieTimescale = Math.max(1, afterDates(movieHeader).u32(0));
        timescale = afterDates(mediaHeader).u32(0) > 0 ? afterDates(mediaHeader).u32(0) : movieTimescale;
        Box entry = Box.first(Box.find(sampleTable, "stsd").from(8));
        for (; entry != null && descriptions.size() < MOST_DESCRIPTIONS; entry = Box.first(entry.siblings())) {
            descriptions.add(describe(entry));
        }
        track = descriptions.isEmpty() ? new Track() : descriptions.get(0);
        track.timeBase = Ratio.of(1, timescale);

        Bytes header = Box.find(trak, "tkhd");
        track.id = afterDates(header).u32(0);
        Bytes matrix = afterDates(header).from(24 + Box.timeWidth(header));
        track.setRotation(angle(matrix) + angle(afterDates(movieHeader).from(20 + Box.timeWidth(movieHeader))));
        int shownWidth = matrix.u16(36);
        int shownHeight = matrix.u16(40);
        // Some writers give the turned size of a rotated track, which says nothing about its samples.
        boolean same = shownWidth == track.width && shownHeight == track.height;
        if (!track.aspect.known() && !same && !(shownWidth == track.height && shownHeight == track.width)) {
            track.setDisplayShape(shownWidth, shownHeight);
        }
    }

    /** Whether a trak box's handler is of a type, such as "vide". */
    static boolean handles(Bytes trak, String type) {
        return Box.find(trak, "mdia", "hdlr").text(8, 4).equals(type);
    }

    boolean isDescribed() {
        return !descriptions.isEmpty();
    }

    /** The description with a number, from 1. A number that has none gets the first. */
    Track description(long number) {
        return number >= 1 && number <= descriptions.size() ? descriptions.get((int) number - 1) : track;
    }

    private static Bytes afterDates(Bytes header) {
        return header.from(4 + 2L * Box.timeWidth(header));
    }

    private static double angle(Bytes matrix) {
        // A mirror image is not a turn: without this, a left-to-right flip would show upside down.
        boolean mirrored = (double) matrix.s32(0) * matrix.s32(16) < 0 && matrix.s32(4) == 0;
        return mirrored ? 0 : Math.toDegrees(Math.atan2(matrix.s32(4), matrix.s32(0)));
    }

    private static Track describe(Box entry) {
        Track track = new Track();
        Bytes boxes = entry.body().from(VISUAL_ENTRY_LENGTH);
        track.encrypted = entry.type().equals("encv") || entry.type().equals("drmi");
        track.setCodec(track.encrypted ? Box.find(boxes, "sinf", "frma").text(0, 4) : entry.type());
        track.setSize(entry.body().u16(24), entry.body().u16(26));
        Bytes configuration = Box.find(boxes, "avcC");
        if (configuration.length > 0) {
            track.setCodec(VideoCodec.H264);
        } else {
            Bytes esds = Box.find(boxes, "esds");
            configuration = esds.length > 0 ? readDescriptors(track, esds.from(4)) : Box.find(boxes, "glbl");
        }
        track.framing = Framing.of(track.codec, configuration);
        Bytes aspect = Box.find(boxes, "pasp");
        track.aspect = Ratio.of(aspect.u32(0), aspect.u32(4));
        for (Box colour = Box.first(boxes, "colr"); colour != null; colour = colour.next()) {
            String kind = colour.body().text(0, 4);
            if (kind.equals("nclx") || kind.equals("nclc")) {
                track.matrix = colour.body().u16(8);
                track.fullRange = kind.equals("nclx") && colour.body().u8(10) >= 0x80;
            }
        }
        return track;
    }

    /** Sets the codec from an ES_Descriptor (ISO/IEC 14496-1 7.2.6), and returns its configuration. */
    private static Bytes readDescriptors(Track track, Bytes descriptors) {
        Bytes stream = descriptor(descriptors, ES_DESCRIPTOR);
        int flags = stream.u8(2);
        int at = 3 + ((flags & 0x80) != 0 ? 2 : 0);
        at += ((flags & 0x40) != 0 ? 1 + stream.u8(at) : 0) + ((flags & 0x20) != 0 ? 2 : 0);
        Bytes decoder = descriptor(stream.from(at), DECODER_CONFIG);
        switch (decoder.u8(0)) {
            case 0, 0x20 -> track.setCodec(VideoCodec.MPEG4);
            case 0x21 -> track.setCodec(VideoCodec.H264);
            case 0x60, 0x61, 0x62, 0x63, 0x64, 0x65, 0x6A -> track.setCodec("mpg2");
            case 0x6C -> track.setCodec("mjpg");
            default -> track.setOther("of MPEG-4 object type " + decoder.u8(0));
        }
        return descriptor(decoder.from(13), DECODER_SPECIFIC_INFO);
    }

    private static Bytes descriptor(Bytes bytes, int tag) {
        int at = 1;
        int length = 0;
        do {
            length = length << 7 | bytes.u8(at) & 0x7F;
        } while (bytes.u8(at++) >= 0x80 && at < 5);
        return bytes.u8(0) == tag ? bytes.slice(at, length) : Bytes.EMPTY;
    }
}
