package quadfield;

/** How an encoder prepares a stream for packet loss. Every choice gives ordinary H.264. */
public enum Protection {
    /** Spends every bit on the picture. */
    NONE,
    /** Codes a macroblock as intra where that is worth its bits at the {@linkplain EncoderOptions#withExpectedLoss expected loss}. It helps any decoder. */
    REFRESH,
    /**
     * Protects the {@linkplain EncoderOptions#withProtectedShare share} of macroblocks that concealment
     * would repair worst, by intra coding or by extra descriptions. Only Quadfield's decoder reads those.
     */
    SIGNIFICANT,
    /** Gives the protection of {@link #SIGNIFICANT} to random macroblocks, as a baseline. */
    RANDOM,
    /** Codes a share of each picture as intra, in a random order, as a baseline. */
    RANDOM_INTRA
}
