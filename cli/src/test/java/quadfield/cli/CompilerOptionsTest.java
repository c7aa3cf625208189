package quadfield.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The JVM ignores a compile command for a method that does not exist, so a renaming would go unnoticed. */
class CompilerOptionsTest {
    private static final String PREFIX = "-XX:CompileCommand=dontinline,";

    static Stream<String> patterns() throws IOException {
        return Files.readAllLines(Path.of("src/main/dist/lib/compiler.options")).stream()
                .filter(line -> line.startsWith(PREFIX))
                .map(line -> line.substring(PREFIX.length()));
    }

    @ParameterizedTest
    @MethodSource("patterns")
    void eachPatternNamesAMethod(String pattern) throws ClassNotFoundException {
        String[] parts = pattern.split("::", -1);
        Class<?> type = Class.forName(parts[0], false, getClass().getClassLoader());
        String name = parts[1].replace("*", ".*");
        assertTrue(Arrays.stream(type.getDeclaredMethods())
                .anyMatch(method -> method.getName().matches(name)));
    }
}
