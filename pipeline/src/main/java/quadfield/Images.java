package quadfield;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;

/** The only code that needs the module java.desktop, kept apart so that it is loaded only when used. */
final class Images {
    private Images() {}

    static BufferedImage of(Frame frame) {
        BufferedImage image = new BufferedImage(frame.imageWidth(), frame.imageHeight(), BufferedImage.TYPE_INT_RGB);
        frame.toRgb(((DataBufferInt) image.getRaster().getDataBuffer()).getData());
        return image;
    }
}
