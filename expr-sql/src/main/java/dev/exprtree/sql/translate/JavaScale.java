package dev.exprtree.sql.translate;

import dev.exprtree.sql.model.Term;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The scale that Java gives a decimal. A term's type has one scale, wide enough for all its rows, while Java's can
 * differ from row to row and be negative. It shows only in results, in text and in a quotient's digits, so it is worked
 * out only when one of those asks.
 */
sealed interface JavaScale {
    /** Stands for a bound that is not known. */
    int UNBOUNDED = 100_000;

    default int least() {
        return 0;
    }

    int most();

    /** What the engine's value has, as in a column that declares no scale. */
    enum Own implements JavaScale {
        OWN;

        @Override
        public int most() {
            return UNBOUNDED;
        }
    }

    record Fixed(int most) implements JavaScale {
        @Override
        public int least() {
            return most;
        }
    }

    /** The least that holds the value. */
    record Stripped(int most) implements JavaScale {
        @Override
        public int least() {
            return -UNBOUNDED;
        }
    }

    /** That of the summands, or 0 where the SUM is null. Fetching that alone spares a subquery a second run. */
    record OfSum(Term total, int most) implements JavaScale {}

    /** The value of an integer term, wherever the decimal is not null. */
    record PerRow(Term term, int least, int most) implements JavaScale {}

    /** Applies a rule on first use. */
    final class Deferred {
        private final Supplier<JavaScale> rule;
        private @Nullable JavaScale scale;

        Deferred(Supplier<JavaScale> rule) {
            this.rule = rule;
        }

        JavaScale get() {
            if (scale == null) {
                scale = rule.get();
            }
            return scale;
        }
    }
}
