package quadfield;

/**
 * How a quadro-field stream predicts the four quarter-size fields of each frame: top left, top right,
 * bottom left and bottom right.
 */
public enum QuadroStructure {
    /** Each left field from its own predecessor, and each right field from the left one. The usual choice. */
    SPQFC,
    /** Each field from its own predecessor, so that no loss spreads to another field. */
    PPQFC,
    /** Each field from any of the last frame's, or an earlier one of its own. A loss spreads to all. */
    FSQFC
}
