package quadfield.cli;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import quadfield.Frame;

/** The MD5 of frames in display order: each cropped, unrotated and at its own size, as planar Y, Cb, Cr. */
final class Md5 {
    private final Planes planes = new Planes();
    private final MessageDigest digest;

    Md5() {
        try {
            digest = MessageDigest.getInstance("MD5");
        } catch (NoSuchAlgorithmException e) {
            throw new UsageException("this Java runtime offers no MD5");
        }
    }

    void add(Frame frame) {
        digest.update(planes.of(frame));
    }

    String finish() {
        return HexFormat.of().formatHex(digest.digest());
    }
}
