package dev.exprtree.conformance.statements;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Runs a lambda in loops. It goes on after a row throws, as a query may meet any of the rows that throw first. */
public final class PlainJava {
    /** Which of the rows that settle an {@code any} is met first. SQL promises no order. */
    enum Search {
        IN_ORDER,
        MATCH_FIRST,
        THROW_FIRST
    }

    private final Search search;
    private final Set<String> thrown = new LinkedHashSet<>();

    PlainJava(Search search) {
        this.search = search;
    }

    /** What the rows that were reached threw. */
    Set<String> thrown() {
        return thrown;
    }

    /** The value, or nothing if it throws. */
    public <R> List<R> attempt(Supplier<R> value) {
        try {
            return List.of(value.get());
        } catch (NullPointerException e) {
            throw new IllegalStateException("The grammar must dereference no null", e);
        } catch (RuntimeException | AssertionError e) {
            thrown.add(e.toString());
            return List.of();
        }
    }

    public <T> List<T> where(List<T> rows, Predicate<T> condition) {
        List<T> found = new ArrayList<>();
        for (T row : rows) {
            if (attempt(() -> condition.test(row)).contains(true)) {
                found.add(row);
            }
        }
        return found;
    }

    public <T> boolean any(List<T> rows, Predicate<T> condition) {
        PlainJava reached = new PlainJava(search);
        boolean found = false;
        for (T row : rows) {
            found |= reached.attempt(() -> condition.test(row)).contains(true);
            if (search == Search.IN_ORDER && (found || !reached.thrown.isEmpty())) {
                break;
            }
        }
        if (!(found && search == Search.MATCH_FIRST)) {
            thrown.addAll(reached.thrown);
        }
        return found;
    }
}
