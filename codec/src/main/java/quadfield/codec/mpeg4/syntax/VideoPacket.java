package quadfield.codec.mpeg4.syntax;

import org.jspecify.annotations.Nullable;

/**
 * A run of macroblocks that can be parsed alone: a video packet (6.2.5.2), a group of blocks with a
 * header, or what follows a picture's header.
 *
 * @param header that of its picture, or null while that is unknown
 * @param markerZeros the zeros of its resync marker
 * @param first its first macroblock
 * @param from the bit at which its macroblocks start
 * @param to the bit at which its stuffing ends
 * @param cut whether bytes are known to be missing after it
 */
public record VideoPacket(
        @Nullable VopHeader header, int markerZeros, int first, int quant, int from, int to, boolean cut) {
    public VideoPacket under(VopHeader newHeader) {
        return new VideoPacket(newHeader, markerZeros, first, quant, from, to, cut);
    }

    public VideoPacket startingAt(int newFirst) {
        return new VideoPacket(header, markerZeros, newFirst, quant, from, to, cut);
    }

    public VideoPacket endingAt(int newTo, boolean newCut) {
        return new VideoPacket(header, markerZeros, first, quant, from, newTo, newCut);
    }
}
