package quadfield.bench.speed;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import quadfield.bench.speed.ScalingModel.Job;

class ScalingModelTest {
    private static List<Job> chain(double lag) {
        List<Job> jobs = new ArrayList<>(Collections.nCopies(1001, new Job(1e-6, 0.25, 0.75, 0, List.of(1), lag)));
        jobs.set(0, new Job(1e-6, 0.25, 0.75, 0, List.of(), lag));
        return jobs;
    }

    @Test
    void independentPicturesUseEveryCore() {
        assertEquals(8, ScalingModel.speedUp(List.of(new Job(1e-6, 0.25, 0.75, 0, List.of(), 0)), 8, 20), 0.2);
    }

    @Test
    void aChainOfPicturesOverlapsOnlyAsFarAsItsLagAllows() {
        assertEquals(1 / 0.75, ScalingModel.speedUp(chain(1), 32, 68), 0.05);
        assertEquals(4 / 0.75, ScalingModel.speedUp(chain(0.25), 32, 68), 0.2);
    }

    @Test
    void theHeaderStageIsSerial() {
        assertEquals(2, ScalingModel.speedUp(List.of(new Job(0.5, 0.25, 0.25, 0, List.of(), 0)), 8, 20), 0.05);
    }
}
