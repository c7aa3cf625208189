package quadfield;

import quadfield.transport.VideoTrack;

/** What a container says about one of its video tracks, whether or not it can be decoded. */
public final class TrackInfo {
    private final VideoTrack track;

    TrackInfo(VideoTrack track) {
        this.track = track;
    }

    /** Returns the number that {@link DecoderOptions#withTrack} takes. */
    public int number() {
        return track.index();
    }

    /** Returns the codec's name for people, such as "H.264" or "VP9". */
    public String codecName() {
        return track.codecName();
    }

    /** Returns the width in pixels, or 0 if the container does not say. */
    public int width() {
        return track.width();
    }

    /** Returns the height in pixels, or 0 if the container does not say. */
    public int height() {
        return track.height();
    }

    /** Returns whether the track is encrypted, and so cannot be decoded. */
    public boolean isEncrypted() {
        return track.encrypted();
    }
}
