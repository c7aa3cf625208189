package quadfield.codec.h264.syntax;

/**
 * The profile and level that a sequence claims (H.264 annex A).
 *
 * @param constraints the byte of constraint_set flags, set 0 in its highest bit
 */
public record Profile(int profileIdc, int constraints, int levelIdc) {
    public static final int BASELINE = 66;
    public static final int MAIN = 77;
    public static final int EXTENDED = 88;
    public static final int HIGH = 100;

    private static final String UNKNOWN = "unknown";

    /** Whether its sequence parameter sets state the chroma format and bit depth. */
    boolean statesSampleFormat() {
        return switch (profileIdc) {
            case HIGH, 110, 122, 244, 44, 83, 86, 118, 128, 134, 135, 138, 139, 144 -> true;
            default -> false;
        };
    }

    /** Whether it vouches for keeping to Baseline, Main or Extended. */
    boolean promisesEarlyProfile() {
        return !statesSampleFormat() && (constrained(0) || constrained(1) || constrained(2));
    }

    /** Whether a picture's slices may come in any order (A.2.1 and A.2.3). */
    public boolean allowsAnySliceOrder() {
        return (profileIdc == BASELINE || profileIdc == EXTENDED) && !constrained(1);
    }

    boolean isKnown() {
        return !name().equals(UNKNOWN);
    }

    boolean isIntraOnly() {
        return profileIdc == 44 || (constrained(3) && statesSampleFormat());
    }

    public String name() {
        String intra = constrained(3) ? " Intra" : "";
        return switch (profileIdc) {
            case BASELINE -> constrained(1) ? "Constrained Baseline" : "Baseline";
            case MAIN -> "Main";
            case EXTENDED -> "Extended";
            case HIGH -> "High";
            case 110 -> "High 10" + intra;
            case 122 -> "High 4:2:2" + intra;
            case 144 -> "High 4:4:4";
            case 244 -> constrained(3) ? "High 4:4:4 Intra" : "High 4:4:4 Predictive";
            case 44 -> "CAVLC 4:4:4 Intra";
            case 83 -> "Scalable Baseline";
            case 86 -> "Scalable High";
            case 118 -> "Multiview High";
            case 128 -> "Stereo High";
            default -> UNKNOWN;
        };
    }

    public String level() {
        return isLevel1b() ? "1b" : levelIdc / 10 + (levelIdc % 10 == 0 ? "" : "." + levelIdc % 10);
    }

    /** MaxDpbMbs of table A-1; the largest for a level that is not in it. */
    public int maxDpbMbs() {
        return switch (isLevel1b() ? 10 : levelIdc) {
            case 10 -> 396;
            case 11 -> 900;
            case 12, 13, 20 -> 2_376;
            case 21 -> 4_752;
            case 22, 30 -> 8_100;
            case 31 -> 18_000;
            case 32 -> 20_480;
            case 40, 41 -> 32_768;
            case 42 -> 34_816;
            case 50 -> 110_400;
            case 51, 52 -> 184_320;
            default -> 696_320;
        };
    }

    private boolean isLevel1b() {
        return levelIdc == 9 || (levelIdc == 11 && constrained(3) && !statesSampleFormat());
    }

    private boolean constrained(int set) {
        return (constraints << set & 0x80) != 0;
    }
}
