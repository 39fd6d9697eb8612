package dev.exprtree.conformance.methods;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import dev.exprtree.conformance.Rows;
import dev.exprtree.conformance.engine.Engine;
import dev.exprtree.conformance.engine.Engines;
import dev.exprtree.conformance.methods.Samples.Sample;
import dev.exprtree.function.Fn;
import dev.exprtree.query.Query;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** A lambda, which is its own expected value, and the limits that engines have declared for it. */
final class Case<T extends Sample> {
    /** Each row that may fail needs a query of its own. */
    private static final int ROWS_TRIED_ALONE = 6;

    private record Thrown(RuntimeException exception) {}

    private final Fn<T, ?> lambda;
    private final List<Corner> corners = new ArrayList<>();
    private final List<String> refusing = new ArrayList<>();
    private BiPredicate<Engine, T> mayFail = (engine, row) -> false;
    private boolean isApproximate;

    Case(Fn<T, ?> lambda) {
        this.lambda = lambda;
    }

    /** Leaves out the rows in a corner, on the engines that have it. */
    Case<T> except(Corner corner) {
        corners.add(corner);
        return this;
    }

    Case<T> refusedOn(String... engines) {
        refusing.addAll(List.of(engines));
        return this;
    }

    /** Accepts an error in place of Java's value in the rows where the same arithmetic, done exactly, throws. */
    Case<T> mayOverflow(Function<T, Number> exactly) {
        return mayFailWhere(row -> {
            try {
                Number unused = exactly.apply(row);
                return false;
            } catch (ArithmeticException | NullPointerException e) {
                return e instanceof ArithmeticException;
            }
        });
    }

    /** Accepts an error in these rows, on the engines named or else on every database. */
    Case<T> mayFailWhere(Predicate<T> rows, String... engines) {
        mayFail = (engine, row) -> (engines.length == 0 || engine.is(engines)) && rows.test(row);
        return this;
    }

    /** For the functions that Java itself specifies only to within a unit in the last place. */
    Case<T> approximate() {
        isApproximate = true;
        return this;
    }

    Expr<?> expression() {
        return Expr.function(lambda);
    }

    /** Returns what went wrong, if anything. */
    Optional<String> check(Engine engine, Query<T> table, List<T> samples, Map<T, Object> java) {
        try {
            if (refusing.contains(engine.name())) {
                requireRefusal(table);
            } else {
                compare(
                        engine,
                        table,
                        samples.stream()
                                .filter(row -> corners.stream().noneMatch(corner -> corner.covers(engine, row)))
                                .toList(),
                        java);
            }
            return Optional.empty();
        } catch (RuntimeException | AssertionError e) {
            return Optional.of(expression() + ": " + (e instanceof AssertionError ? e.getMessage() : e));
        }
    }

    /** Calls the lambda on each row. A null that it trips over makes the answer null. */
    Map<T, Object> answers(List<T> samples) {
        Map<T, Object> answers = new IdentityHashMap<>();
        for (T row : samples) {
            try {
                answers.put(row, lambda.apply(row));
            } catch (RuntimeException e) {
                answers.put(row, e instanceof NullPointerException ? null : new Thrown(e));
            }
        }
        return answers;
    }

    private void requireRefusal(Query<T> table) {
        try {
            Rows.translated(table.select(lambda)).toList();
        } catch (ExprException e) {
            if (e.getCause() == null) {
                return;
            }
            throw e;
        }
        throw new AssertionError("is declared as refused, but it ran");
    }

    private void compare(Engine engine, Query<T> table, List<T> rows, Map<T, Object> java) {
        List<T> certain = new ArrayList<>();
        List<T> doubtful = new ArrayList<>();
        List<T> throwing = new ArrayList<>();
        for (T row : rows) {
            Object answer = java.get(row);
            boolean isFinite = !(answer instanceof Number number) || Double.isFinite(number.doubleValue());
            boolean isDoubtful = engine != Engines.MEMORY && (!isFinite || mayFail.test(engine, row));
            (answer instanceof Thrown ? throwing : isDoubtful ? doubtful : certain).add(row);
        }
        requireSame(certain, select(table, certain), java);
        try {
            requireSameFilter(table, certain, java);
        } catch (ExprException e) {
            // An engine may test the rows that overflow before it tests their ids.
            if (doubtful.isEmpty() || !RowFailure.isLackOfValue(e)) {
                throw e;
            }
        }
        if (!doubtful.isEmpty() && !isSameUnlessFailing(table, doubtful, java)) {
            few(doubtful).forEach(row -> isSameUnlessFailing(table, List.of(row), java));
        }
        few(throwing).forEach(row -> requireFailure(engine, table, row, ((Thrown) java.get(row)).exception()));
    }

    private List<T> few(List<T> rows) {
        int count = Math.min(rows.size(), ROWS_TRIED_ALONE);
        return IntStream.range(0, count)
                .mapToObj(i -> rows.get((i + 1) * rows.size() / count - 1))
                .toList();
    }

    private boolean isSameUnlessFailing(Query<T> table, List<T> rows, Map<T, Object> java) {
        List<?> actual;
        try {
            actual = select(table, rows);
        } catch (ExprException e) {
            if (!RowFailure.isLackOfValue(e)) {
                throw e;
            }
            return false;
        }
        requireSame(rows, actual, java);
        return true;
    }

    private void requireFailure(Engine engine, Query<T> table, T row, RuntimeException java) {
        List<?> actual;
        try {
            actual = select(table, List.of(row));
        } catch (RuntimeException e) {
            if (engine == Engines.MEMORY ? RowFailure.isJavasOwn(e, java) : RowFailure.standsFor(e, java)) {
                return;
            }
            throw new AssertionError("Java throws " + java + ", but the query failed with " + e + " for " + row, e);
        }
        throw new AssertionError("Java throws, but the query gave " + actual + " for " + row);
    }

    private void requireSame(List<T> rows, List<?> actual, Map<T, Object> java) {
        if (actual.size() != rows.size() || rows.isEmpty()) {
            throw new AssertionError(actual.size() + " rows for " + rows.size());
        }
        for (int i = 0; i < rows.size(); i++) {
            Object expected = java.get(rows.get(i));
            if (!isSame(expected, actual.get(i))) {
                throw new AssertionError("[" + actual.get(i) + "] instead of [" + expected + "] for " + rows.get(i));
            }
        }
    }

    /** A value can be right when it is read, and yet compare wrongly inside the engine. */
    private void requireSameFilter(Query<T> table, List<T> rows, Map<T, Object> java) {
        List<Object> values =
                rows.stream().map(java::get).filter(Objects::nonNull).toList();
        Object sought = values.get(values.size() * 2 / 3);
        if (isApproximate || sought instanceof Record) {
            return;
        }
        Fn<T, ?> function = lambda;
        List<Integer> actual = only(table, rows)
                .where(row -> sought.equals(function.apply(row)))
                .select(Sample::id)
                .toList();
        List<Integer> expected = rows.stream()
                .filter(row -> isSame(Rows.asKey(sought), Rows.asKey(java.get(row))))
                .map(Sample::id)
                .toList();
        if (!actual.equals(expected)) {
            throw new AssertionError("equals [" + sought + "] in the rows " + actual + " instead of " + expected);
        }
    }

    private boolean isSame(Object expected, Object actual) {
        if (expected instanceof Double x && actual instanceof Double y) {
            return x.equals(y) || Math.abs(x - y) <= (isApproximate ? 2 * Math.ulp(x) : 0);
        } else if (expected instanceof Float x && actual instanceof Float y) {
            return x.equals(y) || x - y == 0;
        }
        return Objects.equals(Rows.plain(expected), Rows.plain(actual));
    }

    private List<?> select(Query<T> table, List<T> rows) {
        return Rows.translated(only(table, rows).select(lambda)).toList();
    }

    private Query<T> only(Query<T> table, List<T> rows) {
        List<Integer> ids = rows.stream().map(Sample::id).toList();
        return table.where(row -> ids.contains(row.id())).orderBy(Sample::id);
    }
}
