package quadfield.pipeline;

import org.jspecify.annotations.Nullable;

/** A place in the ring. The stages' sequences order all access to it. */
final class Slot<R> {
    @Nullable
    R record;

    /** False once a stage has abandoned the picture. */
    boolean alive;
}
