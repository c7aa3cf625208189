package quadfield.partition.quadro.repair;

import static quadfield.kernels.Polyphase.FIELDS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import quadfield.kernels.BlockMotion;
import quadfield.kernels.Borders;
import quadfield.kernels.Concealer;
import quadfield.kernels.DamagedPicture;
import quadfield.kernels.Kernels;
import quadfield.kernels.Picture;
import quadfield.kernels.Polyphase;

/**
 * Fills a field by filters over the fields that arrived and over the last frame, motion-compensated. The
 * filters are fitted by rehearsal: the same field is imagined lost from the last frame, where the answer
 * is known. Where no field arrived, the concealer repairs the merged frame. Work is done only around holes.
 */
public final class FittedRepair implements FieldRepair {
    private final Concealer concealer;

    /** Merged frames: this one, its prediction, the last one, its prediction, and the one before. */
    private Picture[] canvases = {};

    public FittedRepair(Concealer concealer) {
        this.concealer = concealer;
    }

    @Override
    public void repair(DamagedFrame frame, int field, Kernels kernels) {
        int width = 32 * frame.columns;
        int height = 32 * frame.rows;
        if (canvases.length == 0 || canvases[0].width != width || canvases[0].height != height) {
            canvases = new Picture[5];
            Arrays.setAll(canvases, unused -> new Picture(width, height));
        }
        new Run(frame, field, kernels).repair();
    }

    /** The repair of one field. */
    private final class Run {
        private final DamagedFrame frame;
        private final int field;
        private final Kernels kernels;
        private final Picture now = canvases[0];
        private final Picture predicted = canvases[1];
        private final Picture last = canvases[2];
        private final Picture rehearsed = canvases[3];
        private final Picture earlier = canvases[4];

        Run(DamagedFrame frame, int field, Kernels kernels) {
            this.frame = frame;
            this.field = field;
            this.kernels = kernels;
        }

        void repair() {
            int patterns = 0;
            for (int cell = 0; cell < frame.holes.length; cell++) {
                patterns |= frame.isHole(cell, field) ? 1 << frame.arrived[cell] : 0;
            }
            if (patterns == 0) {
                return;
            }
            for (int age = 0; age < frame.past.size(); age++) {
                Picture merged = age == 0 ? last : earlier;
                Polyphase.merge(merged, frame.past.get(age).fields());
                Borders.fill(merged);
                mirror(merged);
            }
            boolean blind = (patterns & 1) != 0;
            Polyphase.merge(now, frame.shot.fields());
            // A concealer may look anywhere.
            predict(blind ? frame.arrived : around(patterns, cell -> frame.arrived[cell]));
            for (int sources = 1; sources < 1 << FIELDS; sources++) {
                if ((patterns >> sources & 1) != 0) {
                    filter(sources);
                }
            }
            if (blind) {
                conceal();
            }
        }

        /** Masks for the cells in and beside those holes where the fields that arrived are one of a set of patterns. */
        private int[] around(int patterns, IntUnaryOperator mask) {
            int[] masks = new int[frame.holes.length];
            Arrays.fill(masks, Compensation.SKIP);
            for (int cell = 0; cell < masks.length; cell++) {
                if (frame.isHole(cell, field) && (patterns >> frame.arrived[cell] & 1) != 0) {
                    for (int i = 0; i < 9; i++) {
                        int x = Math.max(0, Math.min(cell % frame.columns + i % 3 - 1, frame.columns - 1));
                        int y = Math.max(0, Math.min(cell / frame.columns + i / 3 - 1, frame.rows - 1));
                        masks[y * frame.columns + x] = mask.applyAsInt(y * frame.columns + x);
                    }
                }
            }
            return masks;
        }

        /** Predicts the frame, and lets that stand in for the fields that are not there. */
        private void predict(int[] masks) {
            if (frame.past.isEmpty()) {
                Arrays.fill(predicted.luma, (byte) Plane.GREY);
                Arrays.fill(predicted.chroma, (byte) Plane.GREY);
            } else {
                new Compensation(now, last, frame.shot.motion().get(), masks, kernels).predict(predicted);
            }
            for (int cell = 0; cell < masks.length; cell++) {
                for (int other = 0; other < FIELDS; other++) {
                    if (masks[cell] != Compensation.SKIP && (masks[cell] >> other & 1) == 0) {
                        standIn(cell, other);
                    }
                }
            }
            mirror(now);
            mirror(predicted);
        }

        private void standIn(int cell, int other) {
            boolean fromSibling = frame.past.isEmpty() && frame.arrived[cell] != 0;
            for (int component = 0; component < Plane.COMPONENTS; component++) {
                Plane plane = Plane.of(now, component);
                Plane source = fromSibling
                        ? plane.field(Integer.numberOfTrailingZeros(frame.arrived[cell]))
                        : Plane.of(predicted, component).field(other);
                copy(plane.field(other), source, cell, plane.side());
            }
        }

        private void copy(Plane to, Plane from, int cell, int side) {
            to.copy(from, cell % frame.columns * side, cell / frame.columns * side, side);
        }

        private void filter(int sources) {
            int[] masks = around(1 << sources, cell -> sources);
            boolean rehearses = frame.past.size() > 1;
            if (rehearses) {
                // Taps reach a little way into the cells that are skipped.
                Polyphase.merge(rehearsed, frame.past.get(1).fields());
                new Compensation(last, earlier, frame.past.get(0).motion().get(), masks, kernels).predict(rehearsed);
                mirror(rehearsed);
            }
            for (int component = 0; component < Plane.COMPONENTS; component++) {
                FilterBank filters = new FilterBank(frame, field, sources);
                if (rehearses) {
                    filters.learn(Plane.of(last, component), Plane.of(rehearsed, component), masks);
                }
                Plane plane = Plane.of(now, component);
                Plane target = Plane.of(frame.shot.fields()[field], component);
                Stencil stencil = new Stencil(plane, Plane.of(predicted, component), field, sources);
                for (int cell = 0; cell < masks.length; cell++) {
                    if (frame.isHole(cell, field) && frame.arrived[cell] == sources) {
                        filters.apply(target, plane, stencil, cell);
                    }
                }
            }
        }

        /** Conceals the cells where nothing arrived, and gives the result to every field with a hole there. */
        private void conceal() {
            int columns = 2 * frame.columns;
            boolean[] lost = new boolean[4 * frame.holes.length];
            for (int i = 0; i < lost.length; i++) {
                lost[i] = frame.arrived[i / columns / 2 * frame.columns + i % columns / 2] == 0;
            }
            List<DamagedPicture.Reference> references = new ArrayList<>();
            for (int age = 0; age < frame.past.size(); age++) {
                BlockMotion motion = frame.past.get(age).motion().get();
                references.add(new DamagedPicture.Reference(age == 0 ? last : earlier, age + 1, () -> motion));
            }
            concealer.conceal(new DamagedPicture(now, lost, frame.shot.motion().get(), false, references), kernels);
            for (int cell = 0; cell < frame.holes.length; cell++) {
                for (; frame.arrived[cell] == 0 && frame.holes[cell] != 0; frame.holes[cell] &= frame.holes[cell] - 1) {
                    int other = Integer.numberOfTrailingZeros(frame.holes[cell]);
                    for (int component = 0; component < Plane.COMPONENTS; component++) {
                        Plane target = Plane.of(frame.shot.fields()[other], component);
                        copy(target, Plane.of(now, component).field(other), cell, target.side());
                    }
                }
            }
        }
    }

    private static void mirror(Picture picture) {
        for (int component = 0; component < Plane.COMPONENTS; component++) {
            Plane.of(picture, component).mirror(Stencil.RADIUS);
        }
    }
}
