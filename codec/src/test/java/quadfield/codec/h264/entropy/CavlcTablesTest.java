package quadfield.codec.h264.entropy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CavlcTablesTest {
    @Test
    void noCodeStartsAnother() {
        Stream.of(
                        CavlcTables.COEFF_TOKEN,
                        CavlcTables.TOTAL_ZEROS,
                        CavlcTables.TOTAL_ZEROS_CHROMA_DC,
                        CavlcTables.RUN_BEFORE)
                .flatMap(Stream::of)
                .forEach(table -> {
                    List<String> codes = Stream.of(table.split(" ", -1))
                            .filter(code -> !code.equals("-"))
                            .sorted()
                            .toList();
                    for (int i = 1; i < codes.size(); i++) {
                        assertFalse(codes.get(i).startsWith(codes.get(i - 1)), codes.get(i) + " in " + table);
                    }
                });
    }

    @Test
    void everyCodedBlockPatternHasOneCode() {
        for (byte[] table : List.of(
                CavlcTables.CBP_INTRA,
                CavlcTables.CBP_INTER,
                CavlcTables.CBP_INTRA_MONOCHROME,
                CavlcTables.CBP_INTER_MONOCHROME)) {
            assertEquals(
                    IntStream.range(0, table.length).boxed().toList(),
                    IntStream.range(0, table.length)
                            .map(i -> table[i])
                            .sorted()
                            .boxed()
                            .toList());
        }
    }
}
