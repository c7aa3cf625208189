package quadfield.bench;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableTest {
    private static final String OTHER = "<!-- a -->\nkept\n<!-- end -->\n";

    @Test
    void replacesOnlyItsOwnPlace(@TempDir Path folder) throws IOException {
        Path page = Files.writeString(folder.resolve("page.md"), OTHER + "<!-- b -->\nold\n<!-- end -->\n");
        Table table = new Table("Method", "dB");
        table.row(List.of("copy", "30.00"));
        table.writeInto(page, "b");
        String expected = OTHER + "<!-- b -->\n| Method | dB |\n|---|--:|\n| copy | 30.00 |\n<!-- end -->\n";
        assertEquals(expected, Files.readString(page));

        assertThrows(IOException.class, () -> table.writeInto(page, "c"));
        assertEquals(expected, Files.readString(page));
    }
}
