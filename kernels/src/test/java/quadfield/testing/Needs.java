package quadfield.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

/** Tests that need something from outside the project skip visibly without it, but fail under CI. */
public final class Needs {
    private Needs() {}

    public static void present(boolean present, String what) {
        if (System.getenv("CI") != null) {
            assertTrue(present, what + " is missing, and CI needs it");
        }
        assumeTrue(present, what + " is missing");
    }
}
