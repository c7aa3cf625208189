package quadfield.partition.protect;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quadfield.testing.Corpus;

class ModelTextTest {
    private static String sample() throws IOException {
        return Files.readString(Corpus.testdata("significance.model"));
    }

    private static Significance read(byte[] bytes) throws IOException {
        return ModelText.read(new ByteArrayInputStream(bytes));
    }

    @Test
    void versionOneKeepsItsMeaning() throws IOException {
        Significance model = read(sample().getBytes(UTF_8));
        assertArrayEquals(
                new double[] {0.025, 0.7968, 0.0106, 0.1676},
                IntStream.range(0, 4).mapToDouble(model::weight).toArray());
        assertArrayEquals(
                new double[] {0.4162, 1, 1, 0.019},
                IntStream.range(0, 4).mapToDouble(i -> model.value(i, 2)).toArray());
        String written = ModelText.write(model);
        assertEquals(written, ModelText.write(read(written.getBytes(UTF_8))));
        assertEquals(written, ModelText.write(ModelText.builtIn("published")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
    void itSurvivesOtherEditors(String charset) throws IOException {
        String text = "\uFEFF"
                + sample().replace("\n", " \r\n\r\n").replace("  ", "\t\u00A0").replace("sad", "SAD");
        assertEquals(ModelText.write(ModelText.builtIn("published")), ModelText.write(read(text.getBytes(charset))));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "significance 1|significance 2|line 1 of the significance model gives version '2'",
                "quadfield-|other-|line 1 of the significance model must be",
                "0.0250|0,0250|line 3 of the significance model has '0,0250'",
                "0.7968|79.68|line 4 of the significance model has '79.68'",
                "0.4029|''|line 5 of the significance model needs a weight and 3 values, but has 3",
                "mvd|sub-mode|repeats sub-mode",
                "mvd|motion|starts with 'motion'",
                "sad|# sad|has no line for sad"
            })
    void aFaultIsNamed(String right, String wrong, String message) throws IOException {
        byte[] text = sample().replace(right, wrong).getBytes(UTF_8);
        String said = assertThrows(IOException.class, () -> read(text)).getMessage();
        assertTrue(said.contains(message), said);
    }
}
