package quadfield.transport.channel;

/** One run of a simulated network. Its packets may be slices, RTP payloads or anything else. */
public final class Channel {
    /** The packets that always arrive unharmed. */
    public enum Spared {
        NOTHING,
        HEADERS,
        /** With these a decoder starts at the first frame, so that its output lines up with the original. */
        HEADERS_AND_FIRST_PICTURE
    }

    private final Losing losing;
    private final BitErrors errors;
    private final boolean wholePictures;
    private final Spared spared;

    private boolean losingPicture;
    private boolean pictureArrived;
    private long packets;
    private long lostPackets;
    private long pictures;
    private long arrivedPictures;
    private long flippedBits;

    /** With {@code wholePictures}, {@code losing} is asked once for all the packets of a picture. */
    public Channel(Losing losing, BitErrors errors, boolean wholePictures, Spared spared) {
        this.losing = losing;
        this.errors = errors;
        this.wholePictures = wholePictures;
        this.spared = spared;
    }

    /** Sends a packet, and returns whether it arrives. If so, bits of {@code from..to} may have been flipped. */
    public boolean send(Cargo cargo, byte[] data, int from, int to) {
        boolean header = cargo == Cargo.HEADER;
        if (cargo == Cargo.PICTURE_START || (!header && pictures == 0)) {
            pictures++;
            pictureArrived = false;
            losingPicture = wholePictures && !spares(false) && losing.next();
        }
        packets += header && spares(true) ? 0 : 1;
        if (!spares(header)) {
            if (wholePictures && !header ? losingPicture : losing.next()) {
                lostPackets++;
                return false;
            }
            flippedBits += errors.apply(data, from, to);
        }
        if (!header && !pictureArrived) {
            pictureArrived = true;
            arrivedPictures++;
        }
        return true;
    }

    private boolean spares(boolean header) {
        return header ? spared != Spared.NOTHING : spared == Spared.HEADERS_AND_FIRST_PICTURE && pictures == 1;
    }

    /** The packets sent, without the headers if those are spared. */
    public long packets() {
        return packets;
    }

    public long lostPackets() {
        return lostPackets;
    }

    public long pictures() {
        return pictures;
    }

    /** The pictures of which no packet arrived. */
    public long lostPictures() {
        return pictures - arrivedPictures;
    }

    public long flippedBits() {
        return flippedBits;
    }
}
