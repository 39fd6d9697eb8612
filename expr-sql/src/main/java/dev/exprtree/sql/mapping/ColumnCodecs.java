package dev.exprtree.sql.mapping;

import dev.exprtree.ExprException;
import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.model.SqlType;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.UUID;
import java.util.function.UnaryOperator;

/** Lets a column choose among the forms that the library knows for a class. */
final class ColumnCodecs {
    private ColumnCodecs() {}

    /** How a column is read when no property says. */
    static Codec natural(Column column) {
        Class<?> type = column.type().is(Object.class)
                ? column.declared().castTo()
                : column.type().javaClass();
        return type == OffsetDateTime.class ? Codec.ZONED_INSTANT : Codec.unchanged(type);
    }

    static Codec fit(Codec codec, Column column) {
        if (JdkCodecs.includes(codec)) {
            Codec own = column.type().is(OffsetDateTime.class) ? JdkCodecs.zoned(codec) : codec;
            return new Codec(own.kind(), own.type(), own.stored(), own.encoder(), decoderIn(column, own));
        }
        Codec form = codec.kind() == Codec.Kind.STANDARD ? formIn(column.type(), codec) : codec;
        boolean canFail = form.kind() == Codec.Kind.TEXT
                || (form.kind() != Codec.Kind.CONVERTED && (form.type().isEnum() || form.type() == Character.class));
        return canFail
                ? new Codec(form.kind(), form.type(), form.stored(), form.encoder(), decoderIn(column, form))
                : form;
    }

    private static Codec formIn(SqlType column, Codec standard) {
        Class<?> type = standard.type();
        if (type.isEnum() && (column.isIntegral() || column.is(BigDecimal.class))) {
            return Codec.ordinal(type);
        } else if (column.is(OffsetDateTime.class) && (type == Instant.class || type == LocalDateTime.class)) {
            return type == Instant.class ? Codec.ZONED_INSTANT : Codec.ZONED_LOCAL_TIME;
        }
        return type == UUID.class && column.is(String.class) ? Codec.UUID_AS_TEXT : standard;
    }

    /** Drops the padding that the engine's comparisons ignore, and names the column if a value cannot be read. */
    private static UnaryOperator<Object> decoderIn(Column column, Codec codec) {
        UnaryOperator<Object> decoder = codec.decoder();
        boolean isPadded = column.declared().isPaddedText() && codec.type().isEnum();
        String name = column.name();
        return value -> {
            try {
                return decoder.apply(isPadded && value instanceof String text ? text.stripTrailing() : value);
            } catch (ExprException e) {
                throw new ExprException("Cannot read the column '" + name + "'. " + e.getMessage(), e);
            }
        };
    }
}
