package quadfield.partition.quadro.repair;

/** The normal equations of a least-squares filter: sums of the products of its inputs and of the wanted output. */
final class Evidence {
    private final int inputs;

    /** A lower triangle by rows. The last row pairs the output with each input. */
    private final float[] sums;

    private float samples;

    Evidence(int inputs) {
        this.inputs = inputs;
        sums = new float[rowStart(inputs + 1)];
    }

    private static int rowStart(int row) {
        return row * (row + 1) / 2;
    }

    float samples() {
        return samples;
    }

    /** Adds samples, given as a column for each input and one for the output. Their products must sum within an int. */
    void add(int[][] columns, int count) {
        for (int i = 0, at = 0; i <= inputs; i++) {
            for (int j = 0; j <= i && j < inputs; j++) {
                sums[at++] += (float) dot(columns[i], columns[j], count);
            }
        }
        samples += (float) count;
    }

    private static int dot(int[] a, int[] b, int count) {
        int sum = 0;
        for (int i = 0; i < count; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    void add(Evidence other, float weight) {
        for (int i = 0; i < sums.length; i++) {
            sums[i] += weight * other.sums[i];
        }
        samples += weight * other.samples;
    }

    /** Returns the weights, by Cholesky's method, and spoils the sums. The ridge draws them towards zero. */
    float[] solve(float ridge) {
        for (int i = 0; i <= inputs; i++) {
            int row = rowStart(i);
            for (int j = 0; j <= i && j < inputs; j++) {
                int other = rowStart(j);
                float rest = sums[row + j];
                for (int k = 0; k < j; k++) {
                    rest -= sums[row + k] * sums[other + k];
                }
                sums[row + j] = j < i
                        ? rest / sums[other + j]
                        : (float) Math.sqrt(Math.max(rest, 0) + ridge + sums[row + j] / 4096);
            }
        }
        float[] weights = new float[inputs];
        for (int i = inputs - 1; i >= 0; i--) {
            float rest = sums[rowStart(inputs) + i];
            for (int k = i + 1; k < inputs; k++) {
                rest -= sums[rowStart(k) + i] * weights[k];
            }
            weights[i] = rest / sums[rowStart(i) + i];
        }
        return weights;
    }
}
