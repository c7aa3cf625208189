/** Internal, and free to change in any release. Uncompressed pictures: Y4M, raw YUV, RGB and PNG. */
@NullMarked
package quadfield.transport.raster;

import org.jspecify.annotations.NullMarked;
