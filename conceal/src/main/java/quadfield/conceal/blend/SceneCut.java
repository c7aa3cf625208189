package quadfield.conceal.blend;

import quadfield.kernels.Picture;

/** Tells whether a picture starts a new scene, so that its references would fill holes with the wrong one. */
final class SceneCut {
    private static final int SAMPLES = 16;

    /** The SAD that noise alone can cause in a macroblock: 3 grey levels per sample. */
    private static final int NOISE = 3 * 256;

    private SceneCut() {}

    /**
     * Whether most of what arrived is intra, and most of that is predicted worse by its best match
     * than by its own mean. A picture with a later reference is never a cut: that one shows its scene.
     */
    static boolean isCut(Scene scene, MotionSearch search) {
        int good = 0;
        int intra = 0;
        for (int y = 0; y < scene.picture.height; y += 16) {
            for (int x = 0; x < scene.picture.width; x += 16) {
                if (scene.gaps.isGood(x, y)) {
                    good++;
                    intra += scene.motion.isIntra(x >> 3, y >> 3) ? 1 : 0;
                }
            }
        }
        return scene.opposite == Scene.NONE && 2 * intra > good && matchesBadly(scene, search, good);
    }

    private static boolean matchesBadly(Scene scene, MotionSearch search, int good) {
        // An odd stride does not stay in one column of the usual even widths.
        int stride = good / SAMPLES | 1;
        Velocity unused = new Velocity();
        int seen = 0;
        int balance = 0;
        for (int y = 0; y < scene.picture.height; y += 16) {
            for (int x = 0; x < scene.picture.width; x += 16) {
                if (scene.gaps.isGood(x, y) && seen++ % stride == stride / 2) {
                    int sad = search.find(x, y, unused);
                    int deviation = deviation(scene.picture, x, y);
                    // A flat block that matches says nothing: it would match in many scenes.
                    if (Math.max(sad, deviation) > NOISE) {
                        balance += 4 * sad > 3 * deviation ? 1 : -2;
                    }
                }
            }
        }
        return balance > 0;
    }

    /** The SAD between a macroblock and its mean. */
    private static int deviation(Picture picture, int x, int y) {
        int mean = (sadFrom(picture, x, y, 0) + 128) >> 8;
        return sadFrom(picture, x, y, mean);
    }

    private static int sadFrom(Picture picture, int x, int y, int level) {
        int sum = 0;
        for (int row = 0; row < 16; row++) {
            int at = picture.lumaAt(x, y + row);
            for (int i = at; i < at + 16; i++) {
                sum += Math.abs((picture.luma[i] & 0xff) - level);
            }
        }
        return sum;
    }
}
