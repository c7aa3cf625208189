package quadfield.transport.channel;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import quadfield.transport.VideoCodec;

/**
 * Where a codec's stream may be cut into packets, and what each carries. In every codec a packet starts
 * with two zero bytes and one that is not zero, its mark. An object follows one stream, in order.
 */
interface PacketSyntax {
    boolean startsPacket(int mark);

    /** Classifies the packet whose mark is at {@code at}. At least eight bytes can be read after it. */
    Cargo cargo(byte[] packet, int at);

    static PacketSyntax of(VideoCodec codec) {
        return switch (codec) {
            case H264 -> new NalUnits();
            case MPEG4 -> new VideoPackets();
            case H263 -> new GroupsOfBlocks();
            case OTHER -> throw new IllegalArgumentException("no packets are known for " + codec);
        };
    }

    /** H.264 7.3.1: a packet is a NAL unit. Each field is a picture. */
    final class NalUnits implements PacketSyntax {
        /** A first_mb_in_slice with more leading zeros lies outside any picture. */
        private static final int MAX_ZEROS = 17;

        /** Marks the SEI units that hold extra descriptions (docs/protection.md). They are coded data, and as easily lost. */
        private static final byte[] DESCRIPTIONS = HexFormat.of().parseHex("c7d15e4a9b3f4e62a18d52f6b0397c1e");

        /** Whether descriptions have started a picture whose slices are yet to come. */
        private boolean described;

        /** Where the picture's slices start. They may come in any order, so only a repeat shows the next picture. */
        private final BitSet starts = new BitSet();

        @Override
        public boolean startsPacket(int mark) {
            return mark == 1;
        }

        @Override
        public Cargo cargo(byte[] packet, int at) {
            int type = packet[at + 1] & 31;
            if (type == 3 || type == 4 || type == 20) {
                return Cargo.PICTURE_REST;
            }
            if (type == 6 && holdsDescriptions(packet, at + 2)) {
                Cargo cargo = described ? Cargo.PICTURE_REST : Cargo.PICTURE_START;
                starts.clear();
                described = true;
                return cargo;
            }
            if (type != 1 && type != 2 && type != 5) {
                if (type == 6 || type == 7 || type == 9) {
                    starts.clear();
                }
                return Cargo.HEADER;
            }
            long bits = 0;
            for (int i = 0; i < 5; i++) {
                bits |= (packet[at + 2 + i] & 0xffL) << (56 - 8 * i);
            }
            int start = (int) (bits >>> (63 - 2 * Math.min(Long.numberOfLeadingZeros(bits), MAX_ZEROS)));
            if (starts.get(start)) {
                starts.clear();
            }
            Cargo cargo = starts.isEmpty() && !described ? Cargo.PICTURE_START : Cargo.PICTURE_REST;
            starts.set(start);
            described = false;
            return cargo;
        }

        private static boolean holdsDescriptions(byte[] packet, int message) {
            int size = message + 1;
            while (packet[size] == (byte) 0xff) {
                size++;
            }
            int end = Math.min(size + 1 + DESCRIPTIONS.length, packet.length);
            return packet[message] == 5 && Arrays.equals(packet, size + 1, end, DESCRIPTIONS, 0, DESCRIPTIONS.length);
        }
    }

    /** ISO/IEC 14496-2 6.2.5: a packet starts at a start code or, inside a VOP, at a resync marker. */
    final class VideoPackets implements PacketSyntax {
        private static final int VOP = 0xb6;

        private boolean inVop;

        @Override
        public boolean startsPacket(int mark) {
            return true;
        }

        @Override
        public Cargo cargo(byte[] packet, int at) {
            if (packet[at] != 1) {
                return inVop ? Cargo.PICTURE_REST : Cargo.HEADER;
            }
            inVop = (packet[at + 1] & 0xff) == VOP;
            return inVop ? Cargo.PICTURE_START : Cargo.HEADER;
        }
    }

    /** H.263 5.1.1 and 5.2.2: a packet starts with a picture, or with a group of blocks that is aligned to a byte. */
    final class GroupsOfBlocks implements PacketSyntax {
        @Override
        public boolean startsPacket(int mark) {
            return mark >= 0x80;
        }

        @Override
        public Cargo cargo(byte[] packet, int at) {
            return (packet[at] & 0x7c) == 0 ? Cargo.PICTURE_START : Cargo.PICTURE_REST;
        }
    }
}
