package quadfield.partition.quadro.repair;

import java.util.Arrays;
import java.util.List;

/**
 * A frame under repair. A cell is a macroblock of a field, and so 32 by 32 samples of the frame. For each
 * cell in raster order, masks have a bit for each field. A field in none of them is still to be decoded there.
 */
public final class DamagedFrame {
    final Shot shot;

    /** Up to two finished frames, the latest first. */
    final List<Shot> past;

    final int columns;
    final int rows;

    /** Where a field was decoded from its own data. */
    final int[] arrived;

    /** Where it holds arbitrary samples, on which no repair may depend. */
    final int[] holes;

    /** Where it was repaired, and has served as a reference since. */
    final int[] adopted;

    /** Starts with a mask of the fields that are decoded and whole. */
    public DamagedFrame(Shot shot, List<Shot> past, int sound) {
        this.shot = shot;
        this.past = past;
        columns = shot.fields()[0].width / 16;
        rows = shot.fields()[0].height / 16;
        arrived = new int[columns * rows];
        holes = new int[arrived.length];
        adopted = new int[arrived.length];
        Arrays.fill(arrived, sound);
    }

    /** Notes that a field has been decoded, but for the lost cells. */
    public void decoded(int field, boolean[] lost) {
        for (int cell = 0; cell < lost.length; cell++) {
            (lost[cell] ? holes : arrived)[cell] |= 1 << field;
        }
    }

    /** Notes that a field's holes are filled, and whether another field is now decoded from it. */
    public void repaired(int field, boolean reference) {
        for (int cell = 0; cell < holes.length; cell++) {
            adopted[cell] |= reference ? holes[cell] & 1 << field : 0;
            holes[cell] &= ~(1 << field);
        }
    }

    boolean isHole(int cell, int field) {
        return (holes[cell] >> field & 1) != 0;
    }
}
