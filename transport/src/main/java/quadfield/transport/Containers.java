package quadfield.transport;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import quadfield.transport.TransportException.Reason;
import quadfield.transport.capture.CaptureDemuxer;
import quadfield.transport.rtp.Sdp;

/** Recognises containers by their first bytes, and names the formats that are often mistaken for ours. */
final class Containers {
    private Containers() {}

    /** The demuxer for the container at the source's start, or null if there is none. */
    static @Nullable Demuxer open(Source source, int track) throws IOException {
        Bytes start = source.peek(12);
        String magic = start.text(0, 4);
        if (CaptureDemuxer.startsIn(start)) {
            return CaptureDemuxer.open(source, track);
        }
        if (start.s32(0) == 0x1A45DFA3) {
            return MatroskaDemuxer.open(source, track);
        }
        if (start.s32(0) == 0x464C5601) {
            return FlvDemuxer.open(source, track);
        }
        if (magic.equals("RIFF") && start.text(8, 3).equals("AVI")) {
            return AviDemuxer.open(source, track);
        }
        switch (start.text(4, 4)) {
            case "ftyp", "styp", "moov", "moof", "mdat", "sidx", "free", "skip", "wide", "pnot", "uuid" -> {
                return Mp4Demuxer.open(source, track);
            }
            default -> refuseOthers(start);
        }
        boolean synced = start.u8(0) == TsGrid.SYNC || start.u8(4) == TsGrid.SYNC;
        TsGrid grid = synced ? TsGrid.find(source, 5) : null;
        return grid == null ? null : TsDemuxer.open(source, grid, track);
    }

    /** The demuxer for a transport stream that starts somewhere in the bytes seen so far, or null. */
    static @Nullable Demuxer openAfterJunk(Source source, int track) throws IOException {
        TsGrid grid = TsGrid.find(source, source.buffered());
        return grid == null ? null : TsDemuxer.open(source, grid, track);
    }

    /** The refusal of an input that no demuxer took. Bare MPEG audio has too short a mark to test earlier. */
    static TransportException unrecognised(Source source) throws IOException {
        int sync = source.peek(2).u16(0);
        boolean audio = (sync & 0xFFF6) == 0xFFF0 || (sync & 0xFFF6) == 0xFFF2 || sync == 0x0B77;
        return audio
                ? audioOnly()
                : new TransportException(Reason.NOT_VIDEO, "the input is not video in any known format");
    }

    private static void refuseOthers(Bytes start) throws TransportException {
        String magic = start.text(0, 4);
        if (start.text(8, 4).equals("WAVE") || magic.equals("fLaC") || magic.equals("ID3?")) {
            throw audioOnly();
        }
        if (Sdp.startsIn(start)) {
            // A file that someone uploaded must not be able to open sockets.
            throw new TransportException(
                    Reason.NOT_VIDEO, "the input is a session description (SDP), which has to be listened to");
        }
        if (start.text(0, 9).equals("YUV4MPEG2")) {
            throw new TransportException(Reason.NOT_VIDEO, "the input is Y4M, which is already decoded");
        }
        if (start.u32(0) == 0x89504E47L || start.u32(0) >> 4 == 0xFFD8FFE || magic.equals("GIF8")) {
            throw new TransportException(Reason.NOT_VIDEO, "the input is an image, not video");
        }
        String name =
                switch (start.s32(0)) {
                    case 0x000001BA -> "MPEG program stream";
                    case 0x3026B275 -> "ASF (WMV)";
                    case 0x060E2B34 -> "MXF";
                    case 0x4F676753 -> "Ogg";
                    case 0x444B4946 -> "IVF";
                    case 0x2E524D46 -> "RealMedia";
                    default -> null;
                };
        if (name != null) {
            throw new TransportException(Reason.UNSUPPORTED, "the " + name + " format is not supported");
        }
    }

    static TransportException audioOnly() {
        return new TransportException(Reason.NOT_VIDEO, "the input has audio only, and no video track");
    }
}
