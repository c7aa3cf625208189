package quadfield.pipeline;

import quadfield.codec.CodedPicture;

/** The schedule for one thread: a picture passes both stages in the caller, as it is submitted. */
final class InlineSchedule<R extends CodedPicture> implements Schedule<R> {
    private final Stages<R> stages;
    private final Stages<R>.Runner entropy;
    private final Stages<R>.Runner pixels;
    private final R onlyRecord;
    private long submitted;

    InlineSchedule(Stages<R> stages) {
        this.stages = stages;
        entropy = stages.new Runner(false);
        pixels = stages.new Runner(true);
        onlyRecord = stages.newRecord();
    }

    @Override
    public R claim() {
        return onlyRecord;
    }

    @Override
    public void submit(R record) {
        long sequence = submitted++;
        if (entropy.run(record, sequence)) {
            pixels.run(record, sequence);
        }
        record.release();
    }

    @Override
    public void retire() {}

    @Override
    public void resize(int macroblocks) {}

    @Override
    public boolean wantsMore(int waitingFrames) {
        return waitingFrames == 0;
    }

    @Override
    public boolean advance(boolean patient) {
        return false;
    }

    @Override
    public void settleFailure() {}

    @Override
    public void discard(boolean discard) {
        stages.discard(discard);
    }

    @Override
    public void close() {}
}
