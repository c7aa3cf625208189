package quadfield.partition.protect;

import java.util.Random;
import quadfield.codec.h264.encode.EncodedPicture;
import quadfield.codec.h264.encode.PictureCoder;
import quadfield.codec.h264.encode.PictureFormat;
import quadfield.codec.h264.encode.PicturePlan;
import quadfield.codec.h264.encode.PictureStrategy;
import quadfield.kernels.Picture;

/** Makes a share of each predicted picture intra. The macroblocks take turns in one random order, so none waits longer than another. */
public final class RandomRefresh implements PictureStrategy {
    private final Choices choices;
    private final double perPicture;
    private final int[] order;
    private int turn;

    /** The fraction of a macroblock that earlier pictures left over. */
    private double owed;

    public RandomRefresh(PictureFormat format, double share) {
        choices = new Choices(format);
        perPicture = share * choices.count;
        order = new int[choices.count];
        Random random = new Random(1);
        for (int i = 0; i < order.length; i++) {
            int other = random.nextInt(i + 1);
            order[i] = order[other];
            order[other] = i;
        }
    }

    @Override
    public EncodedPicture code(PictureCoder coder, Picture source, PicturePlan plan) {
        choices.forced.clear();
        owed += plan.references().isEmpty() ? 0 : perPicture;
        for (; owed >= 1; owed--) {
            choices.forced.set(order[turn]);
            turn = (turn + 1) % order.length;
        }
        return coder.code(source, plan.withPolicy(choices));
    }
}
