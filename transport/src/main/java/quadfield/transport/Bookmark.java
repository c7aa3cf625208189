package quadfield.transport;

/**
 * All that a container needs to read on from a packet. Each format gives the numbers its own meaning.
 *
 * @param offset where to read, in bytes
 * @param clock the state from which the packet's timestamp follows
 * @param part which of the packets found there
 */
record Bookmark(long offset, long clock, long part, Framing framing) {}
