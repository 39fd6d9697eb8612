package dev.exprtree.conformance.methods;

import static java.math.BigDecimal.ZERO;
import static java.math.RoundingMode.DOWN;
import static java.math.RoundingMode.HALF_UP;

import dev.exprtree.conformance.engine.Engine;
import dev.exprtree.conformance.methods.Samples.Decimals;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Objects;

/** Decimals whose scale or last digit an engine would get wrong by itself. Of the columns, p has scale 2 and q has 3. */
final class ScaleCases {
    private static final String[] DATABASES = {"h2", "sqlite", "duckdb", "postgresql", "mariadb", "spark"};
    private static final BigDecimal HUNDRED = new BigDecimal("1E+2");
    private static final BigDecimal RATE = new BigDecimal("1.19");

    private ScaleCases() {}

    static Cases<Decimals> scales() {
        Cases<Decimals> cases = new Cases<>(Decimals.class);
        cases.add(r -> r.p().stripTrailingZeros().toPlainString());
        cases.add(r -> r.p().multiply(HUNDRED).stripTrailingZeros());
        cases.add(r -> r.p().multiply(HUNDRED).stripTrailingZeros().toPlainString());
        cases.add(r -> r.p().stripTrailingZeros().negate());
        cases.add(r -> r.p().stripTrailingZeros().add(r.q().stripTrailingZeros()));
        cases.add(r -> r.p().movePointRight(1).stripTrailingZeros().multiply(r.q()));
        cases.add(r -> r.q().stripTrailingZeros().movePointLeft(1));
        cases.add(r -> r.q().stripTrailingZeros().movePointRight(1).toString());
        cases.add(r -> r.p().stripTrailingZeros().toString()).refusedOn(DATABASES);
        cases.add(r -> r.p().max(r.q()));
        cases.add(r -> r.q().min(r.p()).abs().toPlainString());
        cases.add(r -> r.p().max(ZERO).subtract(r.q().min(BigDecimal.ONE)));
        cases.add(r -> r.p().max(ZERO).multiply(RATE));
        cases.add(r -> r.p().max(r.q()).divide(BigDecimal.valueOf(7), HALF_UP));
        cases.add(r -> "$" + (r.id() % 2 > 0 ? r.p() : r.q()));
        cases.add(r -> r.n() > 0 ? r.p() : r.n() < 0 ? HUNDRED : null);
        cases.add(r -> Objects.requireNonNullElse(r.p(), ZERO));
        cases.add(r -> Objects.requireNonNullElse(r.p(), ZERO).toString());
        cases.add(r -> r.p().multiply(RATE).toPlainString());
        cases.add(r -> r.p().multiply(RATE).divide(BigDecimal.TEN, DOWN));
        cases.add(r -> r.p().multiply(HUNDRED));
        cases.add(r -> r.p().multiply(HUNDRED).toString());
        cases.add(r -> r.p().add(HUNDRED));
        cases.add(r -> r.p().movePointRight(3));
        cases.add(r -> BigDecimal.valueOf(r.n(), -2));
        cases.add(r -> BigDecimal.valueOf(r.n(), -2).toPlainString());
        cases.add(r -> r.q().setScale(-1, HALF_UP).multiply(r.p()));
        cases.add(r -> r.q().setScale(-1, HALF_UP).toString()).refusedOn(DATABASES);
        cases.add(r -> r.p().divide(BigDecimal.valueOf(3), -1, DOWN));
        cases.add(r -> r.p().divide(BigDecimal.valueOf(3), 4, DOWN).toString());
        cases.add(r -> r.q().remainder(r.p()));
        cases.add(r -> BigDecimal.valueOf(r.n()).remainder(RATE).toPlainString());
        return cases;
    }

    static Cases<Decimals> roundings(Engine engine) {
        Cases<Decimals> cases = new Cases<>(Decimals.class);
        BigDecimal large = new BigDecimal("12345678901234567.89");
        for (RoundingMode mode : List.of(RoundingMode.values()).subList(0, RoundingMode.UNNECESSARY.ordinal())) {
            cases.add(r -> r.p().multiply(RATE).setScale(2, mode));
            // Half of an odd number of cents is a tie.
            cases.add(
                    r -> r.p().multiply(new BigDecimal("0.5")).setScale(2, mode).toPlainString());
            cases.add(r -> r.q().movePointRight(1).setScale(-1, mode));
            cases.add(r -> r.p().divide(new BigDecimal("-8"), 3, mode));
            // SQLite has no decimals with more digits than a double.
            if (!engine.is("sqlite")) {
                cases.add(r -> r.q().add(large).setScale(1, mode));
            }
        }
        return cases;
    }
}
