package dev.exprtree.conformance;

import static java.util.Comparator.comparing;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.query.Query;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Compares a query's answers with expected ones, property by property, and decimals with their scale. */
public final class Rows {
    private Rows() {}

    /** Checks {@code toList}, {@code stream} and {@code count}, which a back end may run in three different ways. */
    public static void assertRows(Query<?> query, List<?> expected) {
        check(query, expected, rows -> rows);
    }

    public static void assertRows(Query<?> query, Stream<?> expected) {
        assertRows(query, expected.toList());
    }

    public static void assertRowsInAnyOrder(Query<?> query, List<?> expected) {
        check(
                query,
                expected,
                rows -> rows.stream().sorted(comparing(String::valueOf)).toList());
    }

    public static void assertRowsInAnyOrder(Query<?> query, Stream<?> expected) {
        assertRowsInAnyOrder(query, expected.toList());
    }

    public static void assertNoRows(Query<?> query) {
        assertThat(query.toList()).isEmpty();
        assertThat(query.count()).isZero();
        assertThat(query.any()).isFalse();
    }

    public static void assertValue(Object actual, Object expected) {
        assertThat(plain(actual)).isEqualTo(plain(expected));
    }

    public static AbstractThrowableAssert<?, ?> assertRefused(ThrowingCallable action) {
        return assertThatThrownBy(action).isInstanceOf(ExprException.class);
    }

    private static void check(Query<?> query, List<?> expected, UnaryOperator<List<Object>> arrange) {
        assertThat(expected)
                .as("An empty answer proves little; declare it with assertNoRows")
                .isNotEmpty();
        List<Object> wanted = arrange.apply(plainRows(expected));
        assertThat(arrange.apply(plainRows(query.toList()))).as("toList").isEqualTo(wanted);
        try (Stream<?> rows = query.stream()) {
            assertThat(arrange.apply(plainRows(rows.toList()))).as("stream").isEqualTo(wanted);
        }
        assertThat(query.count()).as("count").isEqualTo(expected.size());
    }

    private static List<Object> plainRows(Collection<?> rows) {
        return rows.stream().map(Rows::plain).toList();
    }

    /** Turns a record into the list of its components, and so on inwards. */
    public static Object plain(Object value) {
        return plain(value, UnaryOperator.identity());
    }

    /** As {@link #plain}, in a form that is equal whenever a query takes two keys for equal: 1.0 is 1.00. */
    public static Object asKey(Object value) {
        return plain(value, BigDecimal::stripTrailingZeros);
    }

    private static Object plain(Object value, UnaryOperator<BigDecimal> form) {
        if (value instanceof BigDecimal decimal) {
            return form.apply(decimal);
        }
        if (value instanceof Optional<?> optional) {
            return optional.map(present -> plain(present, form));
        }
        if (value instanceof Collection<?> elements) {
            return elements.stream().map(element -> plain(element, form)).toList();
        }
        return value instanceof Record record ? plain(components(record), form) : value;
    }

    public static List<Object> components(Record record) {
        List<Object> values = new ArrayList<>();
        for (RecordComponent component : record.getClass().getRecordComponents()) {
            try {
                Method accessor = component.getAccessor();
                accessor.setAccessible(true);
                values.add(accessor.invoke(record));
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
        return values;
    }

    /** The same rows. A filter after a select keeps that from running in Java, so it is translated or refused. */
    public static <T> Query<T> translated(Query<T> query) {
        return query.where(row -> true);
    }
}
