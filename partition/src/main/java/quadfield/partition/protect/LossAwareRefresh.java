package quadfield.partition.protect;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import quadfield.codec.h264.encode.EncodedPicture;
import quadfield.codec.h264.encode.Macroblock;
import quadfield.codec.h264.encode.PictureCoder;
import quadfield.codec.h264.encode.PictureFormat;
import quadfield.codec.h264.encode.PicturePlan;
import quadfield.codec.h264.encode.PictureStrategy;
import quadfield.codec.h264.picture.Motion;
import quadfield.conceal.block.Patch;
import quadfield.kernels.Kernels;
import quadfield.kernels.Picture;

/**
 * Rate-distortion intra refresh. It follows the squared error that losses are expected to have left in
 * each 8x8 block at the decoder, and charges an inter candidate for what it would inherit. An intra
 * macroblock inherits nothing, and wins where that is worth its bits.
 *
 * <p>With a loss rate p, a block's expected error is 1 - p times what its vectors inherit, plus p times
 * the sum of its concealment's own error and what that concealment inherits.
 */
public final class LossAwareRefresh implements PictureStrategy {
    /** The share of an error that survives interpolation and deblocking into the next picture. */
    private static final float PERSISTENCE = 0.97f;

    /** Real concealment has more to go by than the two guesses here, and leaves about this share of their error. */
    private static final float SKILL = 0.7f;

    private final float loss;
    private final Supplier<Kernels> kernels;
    private final Heritage errors;
    private final Choices choices;
    private final Patch guess = new Patch();

    /** A vector of each macroblock in the last picture, which is what concealment would have to go by. */
    private final int[] lastVectors;

    private @Nullable EncodedPicture last;

    public LossAwareRefresh(PictureFormat format, double loss, Supplier<Kernels> kernels) {
        this.loss = (float) loss;
        this.kernels = kernels;
        errors = new Heritage(format);
        choices = new Choices(format) {
            @Override
            public float penalty(Macroblock candidate) {
                float sum = 0;
                for (int quarter = 0; quarter < 4; quarter++) {
                    sum += errors.inherited(candidate.address(), quarter, candidate::vector);
                }
                return sum;
            }
        };
        lastVectors = new int[choices.count];
    }

    @Override
    public EncodedPicture code(PictureCoder coder, Picture source, PicturePlan plan) {
        EncodedPicture picture = coder.code(source, plan.withPolicy(choices));
        // The first picture is taken to arrive: without it, a decoder does not start.
        if (last != null) {
            Kernels set = kernels.get();
            for (int address = 0; address < choices.count; address++) {
                expect(set, picture.reconstruction(), last.reconstruction(), address);
            }
            errors.advance();
        }
        last = picture;
        return picture;
    }

    /** Works out a macroblock's expected error, with the better of no motion and the last picture's as its concealment. */
    private void expect(Kernels set, Picture picture, Picture before, int address) {
        int moving = lastVectors[address];
        int[] still = concealmentErrors(set, picture, before, address, 0);
        int[] moved = moving == 0 ? still : concealmentErrors(set, picture, before, address, moving);
        boolean moves = total(moved) < total(still);
        for (int quarter = 0; quarter < 4; quarter++) {
            float arrived =
                    choices.isIntra(address) ? 0 : errors.inherited(address, quarter, i -> choices.vector(address, i));
            float lost = SKILL * (float) (moves ? moved : still)[quarter]
                    + errors.inherited(address, quarter, i -> moves ? moving : 0);
            errors.bequeath(address, quarter, PERSISTENCE * ((1 - loss) * arrived + loss * lost));
        }
        if (!choices.isIntra(address)) {
            lastVectors[address] = choices.vector(address, Blocks.of(0, 3));
        }
    }

    private int[] concealmentErrors(Kernels set, Picture picture, Picture before, int address, int vector) {
        int x = choices.x(address);
        int y = choices.y(address);
        guess.predictLuma(set.interpolation(), before, x, y, 16, 16, Motion.x(vector), Motion.y(vector));
        int[] quarters = new int[4];
        for (int quarter = 0; quarter < 4; quarter++) {
            int left = 8 * (quarter & 1);
            int top = 8 * (quarter >> 1);
            int pos = picture.lumaAt(x + left, y + top);
            quarters[quarter] = set.distance()
                    .ssd(picture.luma, pos, picture.stride, guess.luma, top * Patch.SIZE + left, Patch.SIZE, 8, 8);
        }
        return quarters;
    }

    private static int total(int[] quarters) {
        return quarters[0] + quarters[1] + quarters[2] + quarters[3];
    }
}
