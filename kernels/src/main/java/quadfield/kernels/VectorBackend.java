package quadfield.kernels;

import java.util.List;
import java.util.Optional;

/** The vector kernels as seen by code that must also load where the Vector API is absent. */
public interface VectorBackend {
    /** Why this processor cannot run the kernels, if it cannot. The other methods then must not be called. */
    Optional<String> unsupported();

    /** New kernels for one thread. */
    Kernels create();

    /** New drills that together cover every vector kernel of the family; none if it has none. */
    List<Drill> drills(Family family);
}
