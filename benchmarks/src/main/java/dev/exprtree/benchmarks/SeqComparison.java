package dev.exprtree.benchmarks;

import dev.exprtree.seq.Seq;
import java.util.List;
import java.util.function.Function;
import one.util.streamex.StreamEx;

/** What the comparisons of sequence operators share: 100,000 rows, and other work through each library. */
public abstract class SeqComparison extends Comparison {
    final List<Sale> sales = Sale.generate(100_000);

    @SuppressWarnings("unused") // Keeps the work from being optimised away.
    private volatile int sink;

    @Override
    protected void prepare() {}

    @Override
    protected void pollute() {
        Pollution.run();
        List<Sale> few = sales.subList(0, 200);
        List<Function<Sale, Object>> keys = List.of(Sale::country, Sale::store, Sale::paid, Sale::total);
        for (int round = 0; round < 2_000; round++) {
            Function<Sale, Object> key = keys.get(round % keys.size());
            sink = Seq.of(few)
                            .where(Sale::paid)
                            .distinctBy(key)
                            .select(key)
                            .toList()
                            .size()
                    + StreamEx.of(few)
                            .filter(Sale::paid)
                            .distinct(key)
                            .map(key)
                            .toList()
                            .size()
                    + org.jooq.lambda.Seq.seq(few)
                            .filter(Sale::paid)
                            .distinct(key)
                            .map(key)
                            .toList()
                            .size();
        }
    }
}
