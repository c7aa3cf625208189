package quadfield;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How damage is reported, refused and repaired by the caller. */
class DamageTest {
    private final ToyCodec codec = new ToyCodec();
    private final List<String> warnings = new ArrayList<>();
    private final DecoderOptions options =
            DecoderOptions.defaults().withThreads(2).withWarningListener(warnings::add);

    @Test
    void aFrameSaysWhatWasConcealedAndWhatItInherits() throws IOException {
        List<Damage> damage =
                codec.frames("IDPI", options).stream().map(Frame::damage).toList();
        assertEquals(
                List.of(true, false, false, true),
                damage.stream().map(Damage::isClean).toList());
        Damage own = damage.get(1);
        assertEquals(Optional.of("a slice is missing"), own.cause());
        assertEquals(1, own.concealedCount());
        assertTrue(own.isConcealed(1, 1) && own.isConcealedAt(16, 16));
        assertFalse(own.isConcealed(0, 1) || own.isConcealedAt(16, 15) || own.isInherited());
        assertTrue(damage.get(2).isInherited());
        assertEquals(0, damage.get(2).concealedCount());
    }

    @Test
    void theListenerHearsOfStrayDamageAndSkippedPictures() throws IOException {
        assertEquals(2, codec.frames("ssIwP", options).size());
        assertEquals(2, warnings.size());
        assertEquals("a unit was dropped", warnings.get(0));
        assertTrue(warnings.get(1).startsWith("skipped 2 pictures"), warnings.get(1));
    }

    @ParameterizedTest
    @CsvSource({"IPDP,2,frame 2 is damaged: a slice is missing", "IPwP,2,a unit was dropped", "IDBP,1,predicted from"})
    void strictDecodingStopsAfterTheLastCleanFrame(String pictures, int clean, String cause) {
        List<String> frames = new ArrayList<>();
        try (PacketDecoder decoder = codec.decoder(options.withStrict(true))) {
            ToyCodec.send(decoder, pictures);
            var failure = assertThrows(DamagedVideoException.class, () -> ToyCodec.receive(decoder, frames));
            assertTrue(failure.getMessage().contains(cause), failure.getMessage());
            assertSame(failure, assertThrows(DamagedVideoException.class, decoder::receive));
        }
        assertEquals(clean, frames.size());
    }

    @ParameterizedTest
    @CsvSource({"'',holds none", "sss,none of the 3 pictures", "w,a unit was dropped"})
    void aStreamWithoutAPictureIsAnErrorThatSaysWhy(String pictures, String cause) {
        var failure = assertThrows(InvalidVideoException.class, () -> codec.frames(pictures, options));
        assertTrue(failure.getMessage().contains(cause), failure.getMessage());
    }

    @Test
    void theCallersOwnMethodRepairsThePicture() throws IOException {
        AtomicReference<Plane> kept = new AtomicReference<>();
        Concealment method = picture -> {
            assertEquals(List.of(2, 2), List.of(picture.columns(), picture.rows()));
            assertTrue(picture.isLost(1, 1) && !picture.isLost(1, 0));
            assertEquals(List.of(new LossyPicture.Motion(4, -8, 2)), picture.motionAt(8, 7));
            assertEquals(List.of(), picture.motionAt(0, 0));
            LossyPicture.Reference reference = picture.references().get(0);
            assertThrows(
                    UnsupportedOperationException.class, () -> reference.luma().set(0, 0, 1));
            picture.luma().set(20, 21, 300);
            picture.cr().set(9, 10, 77);
            kept.set(picture.luma());
        };
        Frame frame = codec.frames("ID", options.withConcealment(method)).get(1);
        assertEquals(255, frame.luma().get(20, 21));
        assertEquals(77, frame.cr().get(9, 10));
        assertThrows(IllegalStateException.class, () -> kept.get().set(20, 21, 0));
    }

    @Test
    void aFaultInTheCallersMethodIsTheCause() {
        DecoderOptions faulty = options.withConcealment(picture -> {
            throw codec.fault;
        });
        assertSame(
                codec.fault,
                assertThrows(VideoException.class, () -> codec.frames("IDP", faulty))
                        .getCause());
    }

    @Test
    void optionsAreImmutableAndChecked() {
        assertEquals(5, options.withThreads(5).threads());
        assertEquals(2, options.threads());
        assertThrows(IllegalArgumentException.class, () -> options.withThreads(0));
        assertThrows(IllegalArgumentException.class, () -> options.withTrack(-1));
        assertThrows(IllegalArgumentException.class, () -> options.withConcealment("magic"));
    }
}
