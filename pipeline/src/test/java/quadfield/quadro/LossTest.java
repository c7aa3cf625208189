package quadfield.quadro;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static quadfield.QuadroStructure.SPQFC;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import quadfield.Damage;
import quadfield.DamagedVideoException;
import quadfield.DecoderOptions;
import quadfield.KernelChoice;
import quadfield.QuadroStructure;
import quadfield.VideoException;
import quadfield.quadro.Coded.Shown;
import quadfield.quadro.Coded.Unit;

/** Quadro-field streams under every kind of loss. A deadlock fails by the time limit. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class LossTest {
    private static final DecoderOptions ONE = DecoderOptions.defaults().withThreads(1);
    private static final List<String> FIELDS = List.of("TL", "TR", "BL", "BR");
    private static final Coded CLIP = new Coded(94, 64, 16, Coded.options(SPQFC, 6));

    private static Predicate<Unit> fields(int frame, int pattern) {
        return unit -> unit.frame() == frame && unit.field() >= 0 && (pattern >> unit.field() & 1) != 0;
    }

    /** Decodes with one thread and with several on other kernels, which must agree. */
    private static Shown decodeTwice(byte[] stream, String method) throws IOException {
        DecoderOptions options = ONE.withConcealment(method);
        Shown shown = Coded.decode(stream, options.withKernels(KernelChoice.PACKED));
        Shown again = Coded.decode(stream, options.withThreads(4).withKernels(KernelChoice.SCALAR));
        assertEquals(shown.hashes(), again.hashes(), method);
        return shown;
    }

    @ParameterizedTest
    @EnumSource
    void everyPatternIsRepairedWhereItHappened(QuadroStructure structure) throws IOException {
        Coded coded = new Coded(62, 48, 7, Coded.options(structure, 5));
        for (int pattern = 1; pattern < 16; pattern++) {
            for (String method : List.of("auto", "quadro-basic", "copy")) {
                Shown shown = decodeTwice(coded.without(fields(3, pattern)), method);
                String what = method + ", pattern " + pattern;
                assertEquals(coded.hashes().subList(0, 3), shown.hashes().subList(0, 3), what);
                assertEquals(
                        coded.hashes().subList(5, 7),
                        shown.hashes().subList(5, shown.hashes().size()),
                        what);
                String cause = shown.damage().get(3).cause().orElseThrow();
                for (int field = 0; field < 4; field++) {
                    assertEquals((pattern >> field & 1) != 0, cause.contains(FIELDS.get(field)), what);
                }
                boolean spreads = structure != SPQFC || (pattern & 5) != 0;
                assertEquals(spreads, shown.damage().get(4).isInherited(), what);
                assertTrue(shown.damage().get(5).isClean(), what);
                assertTrue(coded.psnr(shown, 3) > (method.equals("auto") ? 24 : 15), what);
            }
        }
    }

    @Test
    void theFittedRepairBeatsThePublishedOneWhereverAFieldIsLeft() throws IOException {
        for (int pattern : new int[] {1, 2, 3, 4, 6, 8, 9, 10, 11, 12, 14}) {
            byte[] stream = CLIP.without(fields(4, pattern));
            double fitted = CLIP.psnr(Coded.decode(stream), 4);
            double published = CLIP.psnr(Coded.decode(stream, ONE.withConcealment("quadro-basic")), 4);
            assertTrue(fitted > published + 0.5, "pattern " + pattern + ": " + fitted + " and " + published);
        }
    }

    @Test
    void aLostSeiCostsNothing() throws IOException {
        byte[] stream = CLIP.without(unit -> unit.type() == Coded.SEI);
        assertEquals(CLIP.hashes(), Coded.decode(stream, ONE.withStrict(true)).hashes());
    }

    @ParameterizedTest
    @CsvSource({"0,1", "0,3", "0,4", "0,7", "1,1", "5,12", "5,15", "6,1", "6,7", "6,15", "7,1", "15,8", "15,14", "15,7"
    })
    void theEndsOfTheStreamAndOfARefreshKeepTheirFrames(int frame, int pattern) throws IOException {
        Predicate<Unit> lost = fields(frame, pattern);
        for (Predicate<Unit> all : List.of(lost, lost.or(unit -> unit.type() == Coded.SEI))) {
            Shown shown = decodeTwice(CLIP.without(all), "auto");
            assertEquals(16, shown.samples().size());
            for (int i = 0; i < 16; i++) {
                assertEquals(i == frame, shown.damage().get(i).cause().isPresent(), "frame " + i);
                if (i < frame || i / 6 > frame / 6) {
                    assertEquals(CLIP.hashes().get(i), shown.hashes().get(i));
                }
            }
            assertTrue(Integer.bitCount(pattern) > 2 || CLIP.psnr(shown, frame) > 25);
        }
    }

    @ParameterizedTest
    @CsvSource({"0,0", "1,4", "2,11", "7,14"})
    void aRunOfLostFramesIsFilled(int first, int last) throws IOException {
        Shown shown = decodeTwice(
                CLIP.without(unit -> unit.frame() >= first
                        && unit.frame() <= last
                        && (first > 0 ? last != 14 || unit.frame() != 12 : unit.field() >= 0)),
                "auto");
        assertEquals(16, shown.samples().size());
        assertFalse(shown.damage().get(last).isClean());
        assertTrue(shown.damage().get(last + 1).cause().isEmpty());
    }

    @Test
    void aStreamJoinedLateBeginsAtARefresh() throws IOException {
        byte[] stream = CLIP.without(unit -> unit.frame() < 2 && unit.type() < Coded.SPS);
        List<String> warnings = new ArrayList<>();
        Shown shown = Coded.decode(stream, ONE.withWarningListener(warnings::add));
        assertEquals(CLIP.hashes().subList(6, 16), shown.hashes());
        assertTrue(warnings.toString().contains("skipped 4 pictures"), warnings.toString());
        assertEquals(14, Coded.decode(stream, ONE.withAllFrames(true)).samples().size());
    }

    @Test
    void aLostSliceIsRepairedAndReportedAlone() throws IOException {
        Coded coded = new Coded(128, 96, 5, Coded.options(SPQFC, 9).withQp(18).withPacketSize(150));
        Unit lost = coded.units.stream()
                .filter(fields(3, 1))
                .filter(unit -> !unit.startsField())
                .findFirst()
                .orElseThrow();
        Shown shown = decodeTwice(coded.without(lost::equals), "auto");
        Damage damage = shown.damage().get(3);
        assertEquals("field TL: slices are missing", damage.cause().orElseThrow());
        assertFalse(damage.isConcealedAt(0, 0));
        assertTrue(damage.concealedCount() > 0 && damage.concealedCount() % 4 == 0);
        assertTrue(coded.psnr(shown, 4) > 37, "" + coded.psnr(shown, 4));
    }

    @Test
    void repeatedAndStraySlicesAreDropped() throws IOException {
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        for (Unit unit : CLIP.units) {
            stream.writeBytes(unit.bytes());
            stream.writeBytes(unit.bytes());
            if (fields(7, 2).test(unit)) {
                stream.writeBytes(CLIP.without(fields(4, 1).negate()));
            }
        }
        assertEquals(CLIP.hashes(), Coded.decode(stream.toByteArray()).hashes());
    }

    @Test
    void noFlippedBitInARepeatedSpsChangesTheSizeOrEndsTheStream() throws IOException {
        Coded coded = new Coded(32, 32, 3, Coded.options(SPQFC, 1));
        byte[] sps = coded.units.get(7).bytes();
        assertEquals(Coded.SPS, coded.units.get(7).type());
        for (int bit = 40; bit < 8 * sps.length; bit++) {
            sps[bit / 8] ^= (byte) (1 << bit % 8);
            assertEquals(coded.hashes(), Coded.decode(coded.stream()).hashes(), "bit " + bit);
            sps[bit / 8] ^= (byte) (1 << bit % 8);
        }
    }

    @Test
    void strictDecodingAndAFailingConcealmentEndCleanly() {
        byte[] stream = CLIP.without(fields(2, 1));
        assertThrows(
                DamagedVideoException.class,
                () -> Coded.decode(stream, ONE.withThreads(4).withStrict(true)));
        RuntimeException fault = new IllegalStateException();
        DecoderOptions failing = ONE.withThreads(4).withConcealment(picture -> {
            throw fault;
        });
        assertSame(
                fault,
                assertThrows(VideoException.class, () -> Coded.decode(stream, failing))
                        .getCause());
    }

    @Property(tries = 40, seed = "6")
    void anyDamageGivesTheSameFramesOnAnyThreads(@ForAll long seed, @ForAll QuadroStructure structure)
            throws IOException {
        Random random = new Random(seed);
        int keyInterval = 1 + random.nextInt(8);
        Coded coded = new Coded(
                40 + 2 * random.nextInt(40),
                66,
                8,
                Coded.options(structure, keyInterval).withPacketSize(100));
        double loss = random.nextDouble() / 2;
        byte[] stream = coded.without(unit -> unit.field() >= 0 && unit.frame() < 7 && random.nextDouble() < loss);
        String method = random.nextInt(3) == 0 ? "quadro-basic" : "auto";
        assertEquals(8, decodeTwice(stream, method).samples().size());
        for (int flips = 0; flips < 12; flips++) {
            stream[100 + random.nextInt(stream.length - 100)] ^= (byte) (1 << random.nextInt(8));
        }
        decodeTwice(stream, method);
    }
}
