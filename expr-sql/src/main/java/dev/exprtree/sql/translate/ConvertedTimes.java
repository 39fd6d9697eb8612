package dev.exprtree.sql.translate;

import dev.exprtree.relation.Equal;
import dev.exprtree.sql.mapping.Codec;
import dev.exprtree.sql.mapping.JdkCodecs;
import dev.exprtree.sql.mapping.Mapping;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.translate.SqlValue.Known;
import dev.exprtree.sql.translate.SqlValue.Scalar;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Node;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.chrono.ChronoZonedDateTime;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Translates the methods of times that are stored through a converter, the library's or the application's. */
final class ConvertedTimes {
    private static final Method SAME_TIMESTAMP = Types.method(Timestamp.class, "equals", Timestamp.class);

    private final SqlTranslation translation;

    ConvertedTimes(SqlTranslation translation) {
        this.translation = translation;
    }

    /** Null for any other call. */
    @Nullable
    SqlValue call(Call call) {
        if (call.type() == boolean.class && translation.mapping().ordersConverted(call)) {
            return Scalar.of(test(call), Boolean.class);
        } else if (call.method().equals(SAME_TIMESTAMP)) {
            List<SqlValue> sides =
                    call.children().stream().map(translation::value).toList();
            Term same = translation.comparisons().equal(sides.get(0), sides.get(1), Equal.Nulls.RECEIVER, false);
            return Scalar.of(same, Boolean.class);
        }
        Node target = call.target();
        return target != null && call.method().getName().equals("toInstant") && hasOffset(target.type())
                ? instantOf(translation.value(target))
                : null;
    }

    /** Unlike {@code compareTo} and {@code equals}, these tests pass over the offsets. */
    private Term test(Call call) {
        List<SqlValue> sides = call.children().stream().map(translation::value).toList();
        String operator =
                Objects.requireNonNull(Mapping.TIME_TESTS.get(call.method().getName()));
        if (hasOffset(call.method().getDeclaringClass())) {
            SqlValue left = instantOf(sides.get(0));
            SqlValue right = instantOf(sides.get(1));
            if (left != null && right != null) {
                sides = List.of(left, right);
            } else if (operator.equals("=")) {
                throw translation.untranslatable("isEqual on a time that the application's converter stores");
            }
        }
        return operator.equals("=")
                ? translation.comparisons().equal(sides.get(0), sides.get(1), Equal.Nulls.UNKNOWN, false)
                : translation.comparisons().order(sides.get(0), operator, sides.get(1));
    }

    private static boolean hasOffset(Class<?> type) {
        return type == OffsetDateTime.class || ChronoZonedDateTime.class.isAssignableFrom(type);
    }

    /** Null if the application's converter stores it. */
    private @Nullable SqlValue instantOf(SqlValue time) {
        if (time instanceof Known known) {
            return new Known(new Operations(translation)
                    .derived(
                            known.node(),
                            Instant.class,
                            value -> value instanceof OffsetDateTime offset
                                    ? offset.toInstant()
                                    : ((ChronoZonedDateTime<?>) value).toInstant()));
        } else if (time instanceof Scalar scalar && JdkCodecs.isMoment(scalar.codec())) {
            return scalar.codec().stored() == OffsetDateTime.class
                    ? new Scalar(scalar.term(), Codec.ZONED_INSTANT)
                    : Scalar.of(scalar.term(), Instant.class);
        }
        return time instanceof SqlValue.Absent ? time : null;
    }
}
