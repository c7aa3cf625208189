package quadfield;

/**
 * A caller's own way to repair damaged pictures. It runs before a picture serves as a reference, on
 * the decoder's threads and for several pictures at once, so it must be thread-safe. If it throws,
 * decoding ends with a {@link VideoException} that has the exception as its cause.
 */
@FunctionalInterface
public interface Concealment {
    /**
     * Writes the lost macroblocks of a picture, and no other samples. They start as a copy from the
     * nearest reference, so a method may leave some alone. The picture is valid during the call only.
     */
    void conceal(LossyPicture picture);
}
