package quadfield.transport;

import java.util.ArrayList;
import java.util.List;
import quadfield.transport.TransportException.Reason;

/** The video tracks that a container's headers list, and the choice among them. */
final class TrackList {
    private static final int MOST_TRACKS = 256;

    final List<Track> videos = new ArrayList<>();
    boolean hasAudio;

    void add(Track track) throws TransportException {
        if (videos.size() == MOST_TRACKS) {
            throw new TransportException(
                    Reason.LIMIT, "the input passes the limit of " + MOST_TRACKS + " video tracks");
        }
        videos.add(track);
    }

    /** The track asked for, as in {@link Demuxers#open}; throws with the reason if it cannot be read. */
    Track choose(int index) throws TransportException {
        if (videos.isEmpty()) {
            throw hasAudio
                    ? Containers.audioOnly()
                    : new TransportException(Reason.NOT_VIDEO, "the input has no video track");
        }
        if (index >= videos.size()) {
            throw Demuxers.noSuchTrack(index, videos.size());
        }
        for (Track track : index < 0 ? videos : List.of(videos.get(index))) {
            if (track.codec != VideoCodec.OTHER && !track.encrypted) {
                return track;
            }
        }
        Track refused = videos.get(Math.max(index, 0));
        throw refused.encrypted ? encrypted() : Demuxers.otherCodec(refused.codecName);
    }

    static TransportException encrypted() {
        return new TransportException(Reason.UNSUPPORTED, "the video is encrypted, which is not supported");
    }
}
