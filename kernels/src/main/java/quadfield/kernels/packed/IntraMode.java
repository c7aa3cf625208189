package quadfield.kernels.packed;

/**
 * Predicts a block in one intra mode, or in one of a few related ones.
 *
 * <p>The modes are objects in tables so that C2 compiles each once, alone. As cases of a switch, it inlines them
 * all into every caller, which takes it seconds of a cold start.
 */
interface IntraMode {
    void predict(byte[] plane, int pos, int stride, int mode, int available);
}
