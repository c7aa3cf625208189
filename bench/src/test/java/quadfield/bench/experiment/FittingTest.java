package quadfield.bench.experiment;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import quadfield.bench.experiment.Fitting.Case;
import quadfield.partition.protect.Significance;

class FittingTest {
    /** Every combination of bins once, with drops that follow a known model. */
    private static List<Case> cases(double scale) {
        return IntStream.range(0, 4 * 3 * 3 * 20)
                .mapToObj(i -> new int[] {i % 4, i / 4 % 3, i / 12 % 3, i / 36})
                .map(bins ->
                        new Case(bins, scale * (0.2 * bins[0] * bins[0] / 9 + 0.3 * bins[1] / 2 + 0.5 * bins[3] / 19)))
                .toList();
    }

    @Test
    void aKnownModelIsFoundWhateverEachSequencesScale() {
        Significance model = Fitting.fit(List.of(cases(1), cases(40)));
        assertArrayEquals(
                new double[] {0.2, 0.3, 0, 0.5},
                IntStream.range(0, 4).mapToDouble(model::weight).toArray(),
                1e-6);
        assertArrayEquals(
                new double[] {0, 1 / 9.0, 4 / 9.0, 1},
                IntStream.range(0, 4).mapToDouble(bin -> model.value(0, bin)).toArray(),
                1e-6);
    }

    @Test
    void aStillSequenceIsRefused() {
        assertThrows(IllegalArgumentException.class, () -> Fitting.fit(List.of(cases(0))));
    }
}
