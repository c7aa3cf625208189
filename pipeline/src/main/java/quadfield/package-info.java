/**
 * Quadfield's public API: a video decoder in pure Java. Every other package is internal.
 *
 * <p>{@link quadfield.VideoReader} pulls {@link quadfield.Frame}s from a file or a stream, and
 * {@link quadfield.PacketDecoder} takes packets from the caller's own transport. Both are tuned by
 * {@link quadfield.DecoderOptions}, and report bad input as a {@link quadfield.VideoException}.
 *
 * <p>The library never prints or exits. Nothing is null unless it is marked {@code Nullable}.
 */
@NullMarked
package quadfield;

import org.jspecify.annotations.NullMarked;
