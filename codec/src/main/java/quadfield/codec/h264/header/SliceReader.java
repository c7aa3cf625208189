package quadfield.codec.h264.header;

import org.jspecify.annotations.Nullable;
import quadfield.codec.PictureSink;
import quadfield.codec.StreamException;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;
import quadfield.codec.h264.entropy.EntropyStage;
import quadfield.codec.h264.syntax.NalUnit;
import quadfield.codec.h264.syntax.ParameterSets;
import quadfield.codec.h264.syntax.SliceHeader;

/**
 * Reads slice headers, and lets them expose a parameter set that was damaged when it was repeated.
 *
 * <p>A set that has changed is taken back only if a slice makes more sense under the one before. A sound
 * slice always makes sense under the sets in force, so a sound stream is never touched.
 */
public final class SliceReader {
    /** How well a slice fits: beyond a header that parses, {@link EntropyStage#fit} adds up to 2. */
    private static final int UNREADABLE = 0;

    private static final int READABLE = 1;

    private final ParameterSets sets;
    private final Losses losses;

    /** Creates a reader for a header stage that keeps no account of losses. */
    public SliceReader(ParameterSets sets, PictureSink<?> sink) {
        this(sets, new Losses(sink));
    }

    SliceReader(ParameterSets sets, Losses losses) {
        this.sets = sets;
        this.losses = losses;
    }

    /** Reads the header, and leaves {@code in} at the slice data. */
    public SliceHeader read(BitReader in) {
        int start = in.position();
        if (sets.takeNews()) {
            tryChanges(in, start);
        }
        try {
            return SliceHeader.parse(in, sets);
        } catch (SyntaxException e) {
            if (!sets.changedSlightly() || !takeBack(in, start, UNREADABLE)) {
                throw e;
            }
            return SliceHeader.parse(in, sets);
        } catch (StreamException e) {
            // In the Extended profile, SP and SI slices are one flipped bit away from the others.
            if (losses.seen() && sets.areDecodable()) {
                throw new SyntaxException(String.valueOf(e.getMessage()));
            }
            throw e;
        }
    }

    private void tryChanges(BitReader in, int start) {
        if (sets.changedSlightly() || sets.changedSequence()) {
            int fit = fit(in, start);
            boolean needsIdr = sets.changedSequence() && NalUnit.type(in.data()) != NalUnit.IDR_SLICE;
            // A new sequence starts with an intra picture. One that we cannot decode may well be sound.
            if (sets.changedSlightly() || sets.areDecodable() || needsIdr) {
                takeBack(in, start, needsIdr && fit == READABLE && sets.changedSlightly() ? UNREADABLE : fit);
            }
        }
    }

    /** Restores the sets before the last changes if the slice then fits better than {@code fit}. */
    private boolean takeBack(BitReader in, int start, int fit) {
        if (fit == READABLE + EntropyStage.FILLS_THE_PICTURE) {
            return false;
        }
        sets.swapChanges();
        if (fit(in, start) > fit) {
            sets.forgetChanges();
            losses.dropped("a changed parameter set", "the slices fit the one before it");
            return true;
        }
        sets.swapChanges();
        return false;
    }

    private int fit(BitReader in, int start) {
        in.seek(start);
        SliceHeader header = headerOrNull(in);
        int fit = header == null ? UNREADABLE : READABLE + EntropyStage.fit(header, in);
        in.seek(start);
        return fit;
    }

    private @Nullable SliceHeader headerOrNull(BitReader in) {
        try {
            return SliceHeader.parse(in, sets);
        } catch (SyntaxException | StreamException e) {
            return null;
        }
    }
}
