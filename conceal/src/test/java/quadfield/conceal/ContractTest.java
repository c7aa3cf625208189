package quadfield.conceal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import quadfield.kernels.BlockMotion;
import quadfield.kernels.Borders;
import quadfield.kernels.Concealer;
import quadfield.kernels.DamagedPicture;
import quadfield.kernels.DamagedPicture.Reference;
import quadfield.kernels.KernelProvider;
import quadfield.kernels.KernelSet;
import quadfield.kernels.Picture;

/** What every method promises for any picture, loss map, vectors and distances. */
class ContractTest {
    private static final int[] EXTREME_DISTANCES = {1, -1, Integer.MAX_VALUE, Integer.MIN_VALUE, 65536, -3};

    /** Concealers that have seen all the earlier cases. */
    private static final Map<String, Concealer> USED = new HashMap<>();

    @Property(tries = 300, seed = "1")
    void theRepairDependsOnNothingThatItMayNotRead(@ForAll long seed) {
        for (String method : Concealers.names()) {
            DamagedPicture one = damage(seed, 1);
            DamagedPicture other = damage(seed, 2);
            repair(Concealers.create(method), one, KernelSet.SCALAR);
            repair(USED.computeIfAbsent(method, Concealers::create), other, KernelSet.PACKED);
            assertSameRepair(one, other, method);
        }
    }

    @Property(tries = 10, seed = "2")
    void vectorKernelsGiveTheSameRepair(@ForAll long seed) {
        for (String method : Concealers.names()) {
            DamagedPicture one = damage(seed, 1);
            DamagedPicture other = damage(seed, 1);
            repair(Concealers.create(method), one, KernelSet.SCALAR);
            repair(Concealers.create(method), other, KernelSet.VECTOR);
            assertSameRepair(one, other, method);
        }
    }

    @Property(tries = 100, seed = "3")
    void onlyTheHolesChange(@ForAll long seed) {
        for (String method : Concealers.names()) {
            DamagedPicture before = damage(seed, 1);
            DamagedPicture after = damage(seed, 1);
            repair(USED.computeIfAbsent(method, Concealers::create), after, KernelSet.PACKED);
            assertArrayEquals(before.lost(), after.lost(), method);
            copyHoles(before, after.picture(), after.motion());
            assertSame(before.picture(), before.motion(), after.picture(), after.motion(), method);
            for (int i = 0; i < before.references().size(); i++) {
                Reference one = before.references().get(i);
                Reference other = after.references().get(i);
                assertSame(
                        one.picture(),
                        one.motion().get(),
                        other.picture(),
                        other.motion().get(),
                        method);
            }
        }
    }

    private static void repair(Concealer concealer, DamagedPicture damaged, KernelSet set) {
        concealer.conceal(damaged, KernelProvider.supplier(set).get());
    }

    private static void assertSameRepair(DamagedPicture one, DamagedPicture other, String method) {
        for (DamagedPicture damaged : List.of(one, other)) {
            Picture picture = damaged.picture();
            Borders.fill(picture);
            for (byte[] plane : List.of(picture.luma, picture.chroma)) {
                Arrays.fill(plane, 0, picture.stride, (byte) 0);
                Arrays.fill(plane, plane.length - picture.stride, plane.length, (byte) 0);
            }
        }
        assertSame(one.picture(), one.motion(), other.picture(), other.motion(), method);
    }

    private static void assertSame(Picture one, BlockMotion its, Picture other, BlockMotion others, String method) {
        assertArrayEquals(one.luma, other.luma, method);
        assertArrayEquals(one.chroma, other.chroma, method);
        assertEquals(vectors(its), vectors(others), method);
    }

    private static List<Integer> vectors(BlockMotion motion) {
        List<Integer> numbers = new ArrayList<>();
        for (int i = 0; i < 2 * motion.columns * motion.rows; i++) {
            int column = i / 2 % motion.columns;
            int row = i / 2 / motion.columns;
            numbers.add(motion.x(column, row, i % 2));
            numbers.add(motion.y(column, row, i % 2));
            numbers.add(motion.distance(column, row, i % 2));
        }
        return numbers;
    }

    /** Puts back the samples and the lack of vectors that the holes of {@code from} have. */
    private static void copyHoles(DamagedPicture from, Picture to, BlockMotion motion) {
        for (int y = 0; y < to.height; y++) {
            for (int x = 0; x < to.width; x++) {
                if (isLost(from.lost(), to, x, y)) {
                    int chroma = to.chromaAt(0, y / 2) + x;
                    to.luma[to.lumaAt(x, y)] = from.picture().luma[to.lumaAt(x, y)];
                    to.chroma[chroma] = from.picture().chroma[chroma];
                    motion.set(x / 8, y / 8, 0, 0, 0, 0);
                }
            }
        }
    }

    /** The same case for the same seed, but for the junk in its holes and border. */
    private static DamagedPicture damage(long seed, long junkSeed) {
        Random random = new Random(seed);
        int width = 16 + 16 * random.nextInt(random.nextInt(4) == 0 ? 8 : 3);
        int height = 16 + 16 * random.nextInt(3);
        boolean[] lost = new boolean[width * height / 256];
        int percent = new int[] {20, 50, 85, 100}[random.nextInt(4)];
        for (int mb = 0; mb < lost.length; mb++) {
            lost[mb] = random.nextInt(100) < percent;
        }
        boolean wild = random.nextInt(3) == 0;
        boolean intra = random.nextInt(4) == 0;
        int contrast = 1 << random.nextInt(9);
        Picture picture = picture(random, new Random(junkSeed), width, height, contrast, lost);
        BlockMotion motion = intra ? new BlockMotion(width / 8, height / 8) : motion(random, picture, lost, wild);
        List<Reference> references = new ArrayList<>();
        for (int i = random.nextInt(4); i > 0; i--) {
            boolean[] none = new boolean[lost.length];
            Picture reference = picture(random, random, width, height, contrast, none);
            Borders.fill(reference);
            BlockMotion its = motion(random, reference, none, wild);
            references.add(new Reference(reference, distance(random, wild), () -> its));
        }
        references.sort(Comparator.comparingLong(r -> 2 * Math.abs((long) r.distance()) + (r.distance() < 0 ? 1 : 0)));
        return new DamagedPicture(picture, lost, motion, intra, references);
    }

    private static Picture picture(Random random, Random junk, int width, int height, int contrast, boolean[] lost) {
        Picture picture = new Picture(width, height);
        junk.nextBytes(picture.luma);
        junk.nextBytes(picture.chroma);
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                if (!isLost(lost, picture, x, y)) {
                    picture.luma[picture.lumaAt(x, y)] = (byte) (255 - random.nextInt(contrast));
                    picture.chroma[picture.chromaAt(0, y / 2) + x] = (byte) random.nextInt(contrast);
                }
            }
        }
        return picture;
    }

    private static BlockMotion motion(Random random, Picture picture, boolean[] lost, boolean wild) {
        BlockMotion motion = new BlockMotion(picture.width / 8, picture.height / 8);
        int range = wild ? 1 << 6 + random.nextInt(10) : 12;
        for (int i = 0; i < 2 * motion.columns * motion.rows; i++) {
            int column = i / 2 % motion.columns;
            int row = i / 2 / motion.columns;
            if (!isLost(lost, picture, 8 * column, 8 * row) && random.nextInt(5) < (i % 2 == 0 ? 4 : 1)) {
                motion.set(
                        column,
                        row,
                        i % 2,
                        random.nextInt(-range, range),
                        random.nextInt(-range, range),
                        distance(random, wild));
            }
        }
        return motion;
    }

    private static int distance(Random random, boolean wild) {
        return wild && random.nextBoolean()
                ? EXTREME_DISTANCES[random.nextInt(EXTREME_DISTANCES.length)]
                : new int[] {2, 2, 4, 6, -2}[random.nextInt(5)];
    }

    private static boolean isLost(boolean[] lost, Picture picture, int x, int y) {
        return lost[y / 16 * (picture.width / 16) + x / 16];
    }
}
