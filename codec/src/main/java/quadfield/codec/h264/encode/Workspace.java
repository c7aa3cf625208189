package quadfield.codec.h264.encode;

import java.util.Arrays;
import java.util.List;
import quadfield.codec.h264.entropy.LevelScaler;
import quadfield.codec.h264.entropy.MacroblockContext;
import quadfield.codec.h264.picture.Grid;
import quadfield.codec.h264.syntax.SliceHeader;
import quadfield.kernels.Kernels;
import quadfield.kernels.Picture;

/** What all parts of the macroblock coder share: the pictures, the place in them, and the price of a bit. */
final class Workspace {
    /** The price of a bit in squared error at QP 12. It doubles with every three steps, as the error does. */
    private static final double LAMBDA = 0.7;

    /** A count that is large enough to show in a sum, and lost when the sum is masked. */
    private static final int ABSENT = 64;

    final MacroblockContext context = new MacroblockContext();
    final LevelScaler scaler = new LevelScaler();
    final Level level;
    final int columns;

    Kernels kernels;
    Picture source;

    /** The picture being reconstructed. Trials of intra modes scribble in its current macroblock. */
    Picture target;

    List<EncodedPicture> references = List.of();
    int qp;

    /** The QPs of all planes, as the deblocker takes them. */
    int packedQps;

    /** The price of a bit in squared error. */
    float lambda;

    /** The price of a bit in SAD or SATD, times 16. */
    private int searchLambda;

    int address;

    /** The macroblock's first luma sample. */
    int x;

    int y;

    /** Source, target and references are laid out alike, so these serve for all. */
    int lumaPos;

    int chromaPos;
    final int stride;

    /** TotalCoeff of every block but the DC ones, by cell. */
    private final byte[] counts;

    Workspace(PictureFormat format, Level level, Kernels kernels) {
        this.level = level;
        this.kernels = kernels;
        columns = format.columns();
        source = format.newPicture();
        target = source;
        stride = source.stride;
        counts = new byte[Macroblock.DC * new Grid(columns, format.rows()).cells()];
        Arrays.fill(counts, 0, Macroblock.DC, (byte) ABSENT);
    }

    void beginSlice(int number, SliceHeader header) {
        context.beginSlice(number, header);
        packedQps = scaler.beginSlice(header);
        qp = header.qp();
        lambda = (float) (LAMBDA * StrictMath.pow(2, (qp - 12) / 3.0));
        searchLambda = (int) Math.round(16 * Math.sqrt(lambda));
    }

    void moveTo(int newAddress) {
        address = newAddress;
        x = 16 * (address % columns);
        y = 16 * (address / columns);
        lumaPos = source.lumaAt(x, y);
        chromaPos = source.chromaAt(x / 2, y / 2);
        context.moveTo(x / 16, y / 16);
    }

    void setMotion(int partition, long motion) {
        context.setMotion(Partition.block(partition), Partition.width(partition), Partition.height(partition), motion);
    }

    int predictVector(int partition, int refIdx) {
        return context.predictVector(
                Partition.block(partition), Partition.width(partition), Partition.height(partition), refIdx);
    }

    /** What some bits are worth in SAD or SATD. */
    int price(int bits) {
        return (searchLambda * bits) >> 4;
    }

    /** nC (H.264 9.2.1) of a luma or chroma AC block, once the blocks before it are quantised. */
    int predictCount(Macroblock mb, int block) {
        int side = block < Macroblock.CHROMA_AC ? 4 : 2;
        int rowBits = side * (side - 1);
        int left = (block & (side - 1)) != 0
                ? Integer.bitCount(mb.masks[block - 1])
                : counts[Macroblock.DC * context.left() + block + side - 1];
        int top = (block & rowBits) != 0
                ? Integer.bitCount(mb.masks[block - side])
                : counts[Macroblock.DC * context.top() + block + rowBits];
        int sum = left + top;
        return sum < ABSENT ? (sum + 1) >> 1 : sum & 31;
    }

    void keepCounts(Macroblock mb) {
        int start = Macroblock.DC * context.cell();
        for (int block = 0; block < Macroblock.DC; block++) {
            counts[start + block] = (byte) Integer.bitCount(mb.masks[block]);
        }
    }
}
