package quadfield.transport;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gathers a transport stream's program association and program map tables (H.222.0 2.4.4). */
final class ProgramTables {
    /** An entry of a program map. */
    record Stream(int pid, int type) {}

    private static final int ASSOCIATION_TABLE = 0;
    private static final int PROGRAM_MAP = 2;
    private static final int CRC_LENGTH = 4;

    /** The streams of each program, by its number, in the association table's order. Empty until mapped. */
    final Map<Integer, List<Stream>> programs = new LinkedHashMap<>();

    /** How many program maps have come, counting repeats. */
    int maps;

    /** For each PID that carries tables, the section that has begun. */
    private final Packet[] sections = new Packet[0x2000];

    ProgramTables() {
        sections[0] = new Packet();
    }

    /** Takes any packet, and returns whether it was one of the tables'. */
    boolean accept(Bytes packet) {
        Packet section = sections[TsGrid.pid(packet)];
        if (section == null) {
            return false;
        }
        Bytes payload = TsGrid.payload(packet);
        if (TsGrid.startsUnit(packet)) {
            gather(section, payload.slice(1, section.length > 0 ? payload.u8(0) : 0));
            section.clear();
            gather(section, payload.from(1 + payload.u8(0)));
        } else if (section.length > 0) {
            gather(section, payload);
        }
        return true;
    }

    private void gather(Packet section, Bytes more) {
        section.append(more);
        Bytes rest = section.bytes();
        for (int length; rest.u8(0) != 0xFF && (length = 3 + (rest.u16(1) & 0xFFF)) <= rest.length; ) {
            if (crc(rest.slice(0, length)) == 0) {
                read(rest.slice(0, length - CRC_LENGTH));
            }
            rest = rest.from(length);
        }
        section.clear();
        if (rest.u8(0) != 0xFF) {
            section.append(rest);
        }
    }

    /** The CRC of annex A, which is zero over a sound section. */
    static int crc(Bytes bytes) {
        int crc = -1;
        for (int i = 0; i < bytes.length; i++) {
            crc ^= bytes.u8(i) << 24;
            for (int bit = 0; bit < 8; bit++) {
                crc = crc << 1 ^ (crc < 0 ? 0x04C11DB7 : 0);
            }
        }
        return crc;
    }

    private void read(Bytes table) {
        boolean current = (table.u8(5) & 1) != 0;
        if (current && table.u8(0) == ASSOCIATION_TABLE) {
            for (int at = 8; at + 4 <= table.length; at += 4) {
                int pid = table.u16(at + 2) & 0x1FFF;
                if (table.u16(at) != 0) {
                    programs.putIfAbsent(table.u16(at), List.of());
                    sections[pid] = sections[pid] == null ? new Packet() : sections[pid];
                }
            }
        } else if (current && table.u8(0) == PROGRAM_MAP) {
            List<Stream> streams = new ArrayList<>();
            for (int at = 12 + (table.u16(10) & 0xFFF); at + 5 <= table.length; at += 5 + (table.u16(at + 3) & 0xFFF)) {
                streams.add(new Stream(table.u16(at + 1) & 0x1FFF, table.u8(at)));
            }
            programs.put(table.u16(3), streams);
            maps++;
        }
    }

    /** Whether every program is mapped, or the maps repeat without the rest, as in a one-channel recording. */
    boolean complete() {
        return maps > 0 && (!programs.containsValue(List.of()) || maps > 2 * programs.size());
    }

    /** Names a video stream's codec in a track (table 2-34); false if the type is not video. */
    static boolean identify(Track track, int type) {
        switch (type) {
            case 0x1B, 0xDB -> track.setCodec(VideoCodec.H264);
            case 0x10 -> track.setCodec(VideoCodec.MPEG4);
            case 0x01, 0x02 -> track.setCodec("mpg2");
            case 0x24 -> track.setCodec("hvc1");
            case 0x33 -> track.setCodec("vvc1");
            case 0xEA -> track.setOther("VC-1");
            default -> {
                return false;
            }
        }
        // HTTP Live Streaming's sample encryption has a type of its own.
        track.encrypted |= type == 0xDB;
        return true;
    }

    static boolean isAudio(int type) {
        return type == 0x03 || type == 0x04 || type == 0x0F || type == 0x11 || (type >= 0x80 && type <= 0x87);
    }
}
