package quadfield.codec.h264.syntax;

import java.util.Arrays;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;

/** The slice groups of a picture parameter set, and the map of macroblocks that they give (H.264 7.3.2.2 and 8.2.2). */
public final class SliceGroups {
    private static final int INTERLEAVED = 0;
    private static final int DISPERSED = 1;
    private static final int FOREGROUND = 2;
    private static final int BOX_OUT = 3;
    private static final int RASTER = 4;
    private static final int WIPE = 5;
    private static final int EXPLICIT = 6;

    private final int count;
    private final int mapType;
    private final boolean changeDirection;
    private final int changeRate;

    /** Run lengths, pairs of corners, or each map unit's group, by the map type. */
    private final int[] values;

    SliceGroups(BitReader in, int count) {
        this.count = count;
        mapType = in.ue("slice_group_map_type", EXPLICIT);
        changeDirection = evolves() && in.flag();
        changeRate = evolves() ? in.ue("slice_group_change_rate_minus1", Sps.MAX_MBS) + 1 : 1;
        int length =
                switch (mapType) {
                    case INTERLEAVED -> count;
                    case FOREGROUND -> 2 * (count - 1);
                    case EXPLICIT -> in.ue("pic_size_in_map_units_minus1", Sps.MAX_MBS) + 1;
                    default -> 0;
                };
        values = new int[length];
        for (int i = 0; i < length; i++) {
            values[i] =
                    mapType == EXPLICIT ? in.bits(bitsFor(count - 1)) : in.ue("a slice group's extent", Sps.MAX_MBS);
        }
    }

    private boolean evolves() {
        return mapType >= BOX_OUT && mapType <= WIPE;
    }

    private static int bitsFor(int max) {
        return 32 - Integer.numberOfLeadingZeros(max);
    }

    /** Reads slice_group_change_cycle, if slice headers have it. */
    int parseChangeCycle(BitReader in, Sps sps) {
        int max = (sps.sizeInMapUnits() + changeRate - 1) / changeRate;
        return evolves() ? SyntaxException.check("slice_group_change_cycle", in.bits(bitsFor(max)), 0, max) : 0;
    }

    /** Returns the slice group of each macroblock address of the slice's picture. */
    public byte[] map(SliceHeader header) {
        Sps sps = header.sps();
        int width = sps.widthInMbs();
        byte[] units = mapUnits(width, sps.sizeInMapUnits() / width, header.sliceGroupChangeCycle());
        if (sps.frameMbsOnly() || header.isField()) {
            return units;
        }
        byte[] map = new byte[2 * units.length];
        for (int i = 0; i < map.length; i++) {
            map[i] = units[header.isMbaff() ? i / 2 : width * (i / (2 * width)) + i % width];
        }
        return map;
    }

    private byte[] mapUnits(int width, int height, int changeCycle) {
        byte[] map = new byte[width * height];
        int inGroup0 = Math.min(changeCycle * changeRate, map.length);
        int upperLeft = changeDirection ? map.length - inGroup0 : inGroup0;
        switch (mapType) {
            case INTERLEAVED -> interleave(map);
            case FOREGROUND -> foreground(map, width);
            case BOX_OUT -> boxOut(map, width, height, inGroup0);
            case EXPLICIT -> {
                if (values.length != map.length) {
                    throw new SyntaxException("the slice group map does not fit the picture");
                }
                for (int i = 0; i < map.length; i++) {
                    map[i] = (byte) values[i];
                }
            }
            case DISPERSED -> {
                for (int i = 0; i < map.length; i++) {
                    map[i] = (byte) ((i % width + i / width * count / 2) % count);
                }
            }
            default -> {
                for (int i = 0; i < map.length; i++) {
                    int rank = mapType == RASTER ? i : i % width * height + i / width;
                    map[i] = (byte) ((rank < upperLeft) == changeDirection ? 1 : 0);
                }
            }
        }
        return map;
    }

    private void interleave(byte[] map) {
        for (int start = 0, group = 0; start < map.length; group = (group + 1) % count) {
            int end = Math.min(start + values[group] + 1, map.length);
            Arrays.fill(map, start, end, (byte) group);
            start = end;
        }
    }

    private void foreground(byte[] map, int width) {
        Arrays.fill(map, (byte) (count - 1));
        for (int group = count - 2; group >= 0; group--) {
            int topLeft = values[2 * group];
            int bottomRight = SyntaxException.check("bottom_right", values[2 * group + 1], topLeft, map.length - 1);
            for (int y = topLeft / width; y <= bottomRight / width; y++) {
                for (int x = topLeft % width; x <= bottomRight % width; x++) {
                    map[y * width + x] = (byte) group;
                }
            }
        }
    }

    /** Spirals out from the centre (8.2.2.4). */
    private void boxOut(byte[] map, int width, int height, int inGroup0) {
        Arrays.fill(map, (byte) 1);
        int turn = changeDirection ? 1 : 0;
        int x = (width - turn) / 2;
        int y = (height - turn) / 2;
        int left = x;
        int right = x;
        int top = y;
        int bottom = y;
        int dx = turn - 1;
        int dy = turn;
        for (int taken = 0; taken < inGroup0; ) {
            taken += map[y * width + x];
            map[y * width + x] = 0;
            if ((dx == -1 && x == left) || (dx == 1 && x == right)) {
                x = Math.max(0, Math.min(x + dx, width - 1));
                left = Math.min(left, x);
                right = Math.max(right, x);
                dy = dx * (1 - 2 * turn);
                dx = 0;
            } else if ((dy == -1 && y == top) || (dy == 1 && y == bottom)) {
                y = Math.max(0, Math.min(y + dy, height - 1));
                top = Math.min(top, y);
                bottom = Math.max(bottom, y);
                dx = dy * (2 * turn - 1);
                dy = 0;
            } else {
                x += dx;
                y += dy;
            }
        }
    }
}
