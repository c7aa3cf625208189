package quadfield.bench.loss;

import java.util.Arrays;

/** Stochastic gradient descent with a step size for each weight (Kingma and Ba, 2015), and weight decay. */
final class Adam {
    private static final float MEAN_MEMORY = 0.9f;
    private static final float SQUARE_MEMORY = 0.998f;

    private final float[] weights;
    private final float decay;
    private final float[] means;
    private final float[] squares;
    private float meanBias = 1;
    private float squareBias = 1;

    Adam(float[] weights, float decay) {
        this.weights = weights;
        this.decay = decay;
        means = new float[weights.length];
        squares = new float[weights.length];
    }

    /** Moves the weights against the gradient by about {@code rate} at most, and clears the gradient. */
    void step(float[] gradient, float rate) {
        meanBias *= MEAN_MEMORY;
        squareBias *= SQUARE_MEMORY;
        for (int i = 0; i < weights.length; i++) {
            means[i] += (1 - MEAN_MEMORY) * (gradient[i] - means[i]);
            squares[i] += (1 - SQUARE_MEMORY) * (gradient[i] * gradient[i] - squares[i]);
            float size = (float) Math.sqrt(squares[i] / (1 - squareBias)) + 1e-6f;
            weights[i] -= rate * (means[i] / (1 - meanBias) / size + decay * weights[i]);
        }
        Arrays.fill(gradient, 0);
    }
}
