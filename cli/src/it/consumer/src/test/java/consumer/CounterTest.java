package consumer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import quadfield.Frame;

class CounterTest {
    @Test
    void decodesOnTheModulePath() throws IOException {
        assertEquals("quadfield", Frame.class.getModule().getName());
        Files.writeString(Path.of("result.txt"), Counter.frames(Path.of("clip.mp4")) + " frames");
    }
}
