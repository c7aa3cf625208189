package quadfield.loss;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static quadfield.loss.Handmade.BOTTOM;
import static quadfield.loss.Handmade.FRAME;
import static quadfield.loss.Handmade.TOP;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sound streams that look like damaged ones gain, lose and change no frame, and get no warning. */
class SoundStreamsTest {
    static IntStream seeds() {
        return IntStream.range(0, 64);
    }

    /** Mixes short GOPs, resets, allowed gaps, uneven counts, lone fields, changing sets and slices in reverse. */
    @ParameterizedTest
    @MethodSource("seeds")
    void whateverTheStandardAllows(int seed) throws IOException {
        Random random = new Random(seed * 0x9e37_79b9_7f4a_7c15L);
        boolean gaps = (seed & 1) != 0;
        Handmade stream = new Handmade().orderType(seed & 2).delimit((seed & 4) != 0);
        (gaps ? stream.allowGaps() : stream).sets();
        int frames = 120;
        int idrId = 0;
        int frameNum = 0;
        int order = 0;
        int last = -1;
        for (int frame = 0; frame < frames; frame++) {
            stream.as(FRAME).reverseSlices((seed & 8) != 0 && random.nextBoolean());
            int kind = frame == 0 ? 0 : random.nextInt(8);
            frameNum = (frameNum + (gaps && kind != 3 ? 4 * random.nextInt(3) : 0)) & 15;
            order += (seed & 16) != 0 ? 2 : 2 + random.nextInt(9);
            if (random.nextInt(5) == 0) {
                (random.nextBoolean() ? stream.sets() : stream).pps(1 + random.nextInt(6));
            }
            if (kind == 0) {
                idrId = last == 0 ? 1 - idrId : 0;
                stream.idr(idrId);
            } else if (kind == 1 && last != 1) {
                stream.reset(frameNum, order);
            } else if (kind == 2 && last != 2 && last != 1) {
                stream.intra(frameNum, order, false);
            } else if (kind == 3 && last != 1) {
                stream.as(random.nextBoolean() ? TOP : BOTTOM).intra(frameNum, order, true);
            } else {
                // After a reset, the numbers may be its own again, so something else has to differ.
                int first = random.nextBoolean() ? TOP : BOTTOM;
                kind = 4;
                stream.as(first)
                        .intra(frameNum, order, true)
                        .as(TOP + BOTTOM - first)
                        .intra(frameNum, order + 1, true);
            }
            frameNum = kind <= 1 ? 1 : kind == 2 ? frameNum : frameNum + 1;
            order = kind <= 1 ? 0 : order;
            last = kind;
        }
        stream.play().assertSound(frames);
    }

    @Test
    void aFixedRateDoesNotPromiseEvenCounts() throws IOException {
        Handmade stream = new Handmade().sets().idr(0);
        for (int i = 1; i < 15; i++) {
            int order = 4 * i + (i > 9 ? 6 : 0);
            stream.intra(i, order, true).intra(i + 1, order - 2, false);
        }
        stream.play().assertSound(29);
    }

    @Test
    void aThinnedStreamMayRepeatItsNumbersSoon() throws IOException {
        Handmade stream = new Handmade().orderType(2).allowGaps().sets().idr(0);
        for (int i = 1; i < 12; i++) {
            stream.intra(8 * i & 15, 0, true);
        }
        stream.play().assertSound(12);
    }

    @Test
    void aSequenceMayStartAtARecoveryPoint() throws IOException {
        Handmade stream = new Handmade()
                .sets()
                .recoveryPoint()
                .intra(7, 90, true)
                .p(8, 92)
                .endOfSequence();
        stream.sets().recoveryPoint().intra(13, 20, true).p(14, 22).play().assertSound(4);
    }

    @Test
    void anEncoderMayNeverChangeFrameNum() throws IOException {
        new Handmade().sets().idr(0).p(0, 2).p(0, 4).p(0, 6).p(0, 8).play().assertSound(5);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"bframes=3", "bframes=2:b-pyramid=none:slices=2", "bframes=7", "keyint=1", "bframes=0:cabac=0"})
    void streamsMayBeCutAnywhereAndJoined(String parameters) throws IOException {
        Clip joined = Clip.x264(14, parameters).range(0, 0);
        List<Long> expected = new ArrayList<>();
        for (int length = 1; length <= 14; length++) {
            // The quantisers give picture parameter sets that are a bit or two apart.
            Clip part = Clip.x264(14, parameters + ":qp=" + (30 + length % 3)).range(0, length);
            expected.addAll(part.play().assertSound(length).checksums());
            joined.append(part);
        }
        assertEquals(expected, joined.play().assertSound(expected.size()).checksums());
    }
}
