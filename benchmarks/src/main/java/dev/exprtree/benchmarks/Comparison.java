package dev.exprtree.benchmarks;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Ways to do one piece of work, with the settings that all share. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
// A small young generation is all touched during the warm-up; on a virtual machine the first touch of a page is slow.
@Fork(
        value = 1,
        jvmArgs = {"-Xmx3g", "-Xmn96m", "-XX:+UseParallelGC"})
public abstract class Comparison {
    /** Makes the data. It is called once, after JMH has set the parameters. */
    protected abstract void prepare() throws Exception;

    /** Whether a result is the baseline's. */
    protected boolean agrees(Object baseline, Object result) {
        return baseline.equals(result);
    }

    /** Runs other work through the shared code, so that its call sites have seen many classes, as in an application. */
    protected void pollute() throws Exception {
        Pollution.run();
    }

    @Setup
    public void setUp() throws Exception {
        prepare();
        pollute();
    }
}
