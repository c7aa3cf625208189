package quadfield.conformance;

import java.io.ByteArrayOutputStream;

/** Writes one NAL unit in the plainest way, independently of the project's own encoder. */
final class Bits {
    private final StringBuilder bits = new StringBuilder();

    Bits(int refIdc, int type) {
        u(3, refIdc).u(5, type);
    }

    Bits u(int count, int value) {
        for (int i = count - 1; i >= 0; i--) {
            bits.append(value >> i & 1);
        }
        return this;
    }

    Bits flag(boolean set) {
        return u(1, set ? 1 : 0);
    }

    Bits ue(int value) {
        int length = 32 - Integer.numberOfLeadingZeros(value + 1);
        return u(length - 1, 0).u(length, value + 1);
    }

    Bits se(int value) {
        return ue(value > 0 ? 2 * value - 1 : -2 * value);
    }

    Bits align() {
        return u(-bits.length() & 7, 0);
    }

    void writeTo(ByteArrayOutputStream out) {
        u(1, 1).align();
        out.writeBytes(new byte[] {0, 0, 0, 1});
        int zeros = 0;
        for (int i = 0; i < bits.length(); i += 8) {
            int value = Integer.parseInt(bits.substring(i, i + 8), 2);
            if (zeros == 2 && value <= 3) {
                out.write(3);
                zeros = 0;
            }
            out.write(value);
            zeros = value == 0 ? zeros + 1 : 0;
        }
    }
}
