package dev.exprtree.paging;

import dev.exprtree.capture.Lambdas;
import dev.exprtree.relation.ValueEquality;
import dev.exprtree.shape.Closed;
import dev.exprtree.shape.Closure;
import dev.exprtree.types.Types;
import java.lang.reflect.Array;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.math.MathContext;
import java.time.ZoneId;
import java.util.Collection;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Fingerprints of the values that a sort key captures, the same in every JVM. What is state or data, and so may change
 * between two pages of one order, is left out: the objects in a collection, and the collections in an object.
 */
final class CapturedValues {
    /** Ends the walk on objects and functions that refer to each other. */
    private static final int DEEPEST = 6;

    private static final List<Class<?>> KNOWN_BY_TEXT =
            List.of(Number.class, CharSequence.class, ZoneId.class, Locale.class, Pattern.class, MathContext.class);

    private boolean wereRead;
    private int depth;

    void noteRead() {
        wereRead = true;
    }

    boolean wereRead() {
        return wereRead;
    }

    /** Empty for an object of the platform that shows no value. The callee is what the value is passed to. */
    OptionalLong fingerprint(@Nullable Object value, @Nullable Executable callee) {
        if (value == null || isPlain(value)) {
            return OptionalLong.of(plain(value));
        } else if (depth == DEEPEST) {
            return OptionalLong.empty();
        }
        depth++;
        try {
            return isContainer(value) ? OptionalLong.of(container(value)) : object(value, callee);
        } finally {
            depth--;
        }
    }

    private static boolean isPlain(Object value) {
        Class<?> type = Types.classOf(value);
        return ValueEquality.isValue(type)
                || (Types.isPlatform(type) && KNOWN_BY_TEXT.stream().anyMatch(kind -> kind.isInstance(value)));
    }

    static long plain(@Nullable Object value) {
        if (value instanceof Double || value instanceof Float) {
            // Java 19 changed how some of these print.
            return Fingerprint.of("floating", Double.doubleToLongBits(((Number) value).doubleValue()));
        }
        return value == null ? Fingerprint.of("null") : Fingerprint.of("=" + KeyText.canonical(value));
    }

    private static boolean isContainer(Object value) {
        return value instanceof Collection<?>
                || value instanceof Map<?, ?>
                || value instanceof Map.Entry<?, ?>
                || value instanceof Optional<?>
                || value.getClass().isArray();
    }

    private long container(Object value) {
        if (value instanceof Map<?, ?> map) {
            return container(map.entrySet());
        } else if (value instanceof Collection<?> all) {
            LongStream elements = elements(all.stream());
            return Fingerprint.of("elements", (all instanceof List<?> ? elements : elements.sorted()).toArray());
        }
        Stream<?> parts = value instanceof Map.Entry<?, ?> entry
                ? Stream.of(entry.getKey(), entry.getValue())
                : value instanceof Optional<?> optional
                        ? optional.stream()
                        : IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i));
        return Fingerprint.of("elements", elements(parts).toArray());
    }

    private LongStream elements(Stream<?> elements) {
        return elements.filter(CapturedValues::isSetting)
                .mapToLong(element -> fingerprint(element, null).orElse(0));
    }

    private static boolean isSetting(@Nullable Object element) {
        return element instanceof Map.Entry<?, ?> entry
                ? isSetting(entry.getValue())
                : element == null || isPlain(element) || isContainer(element);
    }

    @SuppressWarnings("JavaUtilDate") // An application may capture one.
    private OptionalLong object(Object value, @Nullable Executable callee) {
        Class<?> type = value.getClass();
        Closure tree = value instanceof Closed closed ? closed.closure() : Lambdas.tryCapture(value);
        if (tree != null) {
            return OptionalLong.of(WrittenTerm.Scope.of(tree, this)
                    .term(tree.shape().template())
                    .fingerprint());
        } else if (value instanceof Class<?> named) {
            return OptionalLong.of(Fingerprint.of("class " + named.getSimpleName()));
        } else if (value instanceof Date date) {
            return OptionalLong.of(Fingerprint.of("date", date.getTime()));
        } else if (Types.isPlatform(type) || type.isHidden()) {
            return OptionalLong.empty();
        }
        LongStream.Builder fields = LongStream.builder();
        for (Field field : FieldsInUse.of(type, callee)) {
            Object part = read(field, value);
            if (part != null && (type.isRecord() || !isContainer(part))) {
                fields.add(
                        Fingerprint.of(field.getName(), fingerprint(part, null).orElse(0)));
            }
        }
        // What follows a dollar sign was made up by a proxy's generator.
        String name = type.getSimpleName().replaceFirst("\\$.*", "");
        return OptionalLong.of(
                Fingerprint.of("object " + name, fields.build().sorted().toArray()));
    }

    private static @Nullable Object read(Field field, Object owner) {
        try {
            return field.trySetAccessible() ? field.get(owner) : null;
        } catch (IllegalAccessException closed) {
            return null;
        }
    }
}
