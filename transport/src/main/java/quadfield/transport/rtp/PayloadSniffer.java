package quadfield.transport.rtp;

import static quadfield.transport.rtp.H264Depacketizer.FIRST_FRAGMENT;
import static quadfield.transport.rtp.H264Depacketizer.FU_A;
import static quadfield.transport.rtp.H264Depacketizer.LAST_FRAGMENT;
import static quadfield.transport.rtp.H264Depacketizer.SPS;
import static quadfield.transport.rtp.H264Depacketizer.STAP_A;

import java.util.Set;
import quadfield.transport.Bytes;
import quadfield.transport.VideoCodec;

/** Tells a stream's codec from its payloads, where no session description does. Audio and SRTP match neither. */
public final class PayloadSniffer {
    private static final Set<Integer> PROFILES = Set.of(44, 66, 77, 83, 86, 88, 100, 110, 118, 122, 128, 244);

    /** The NAL unit types 1 to 15 and 19 to 21, as bits. */
    private static final int UNIT_TYPES = 0x38FFFE;

    private long payloads;
    private long markers;
    private long likeH264;
    private long onlyH264;
    private long mpeg4Starts;

    public void add(RtpPacket packet) {
        Bytes payload = packet.payload();
        if (payload.length == 0 || !PayloadFormat.isDynamic(packet.payloadType())) {
            return;
        }
        payloads++;
        markers += packet.marker() ? 1 : 0;
        int code = payload.u8(3);
        if (payload.s32(0) >> 8 == 1 && (code < 0x30 || (code >= 0xB0 && code <= Mpeg4Depacketizer.VOP))) {
            mpeg4Starts++;
        }
        int type = payload.u8(0) & 0x9F;
        boolean structured = type == STAP_A
                ? isAggregate(payload)
                : type == FU_A ? isFragment(payload.u8(1)) : type == SPS && PROFILES.contains(payload.u8(1));
        onlyH264 += structured ? 1 : 0;
        likeH264 += structured || isUnit(payload.u8(0)) ? 1 : 0;
    }

    private static boolean isUnit(int header) {
        return header < 0x80 && (UNIT_TYPES >> (header & 31) & 1) != 0;
    }

    private static boolean isFragment(int flags) {
        return (flags & 0x20) == 0 && isUnit(flags & 31) && flags < (FIRST_FRAGMENT | LAST_FRAGMENT);
    }

    private static boolean isAggregate(Bytes payload) {
        int at = 1;
        while (at < payload.length && isUnit(payload.u8(at + 2))) {
            at += 2 + payload.u16(at);
        }
        return at == payload.length && at > 1;
    }

    public VideoCodec codec() {
        if (onlyH264 > 0 && likeH264 >= 0.9 * payloads) {
            return VideoCodec.H264;
        }
        return mpeg4Starts > 0 && 2 * mpeg4Starts >= markers ? VideoCodec.MPEG4 : VideoCodec.OTHER;
    }
}
