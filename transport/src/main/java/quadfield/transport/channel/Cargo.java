package quadfield.transport.channel;

/** What a packet carries. */
public enum Cargo {
    /** Parameter sets and other headers, which real systems send reliably or repeat. */
    HEADER,
    /** The first coded data of a picture. */
    PICTURE_START,
    /** More data of the same picture. */
    PICTURE_REST
}
