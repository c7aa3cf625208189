/** Quadfield, a video decoder in pure Java. */
module quadfield {
    requires com.lmax.disruptor;
    requires org.jctools.core;
    requires quadfield.codec;
    requires quadfield.conceal;
    requires quadfield.kernels;
    requires quadfield.partition;
    requires quadfield.transport;
    requires static java.desktop;
    requires static org.jspecify;

    exports quadfield;
}
