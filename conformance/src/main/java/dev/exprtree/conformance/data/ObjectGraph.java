package dev.exprtree.conformance.data;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns rows into records, or into classes whose fields it sets. It shares no code with the library's mapping, so that
 * the two check each other.
 */
final class ObjectGraph {
    private final DataSet data;
    private final Map<Class<?>, Instances> instances = new HashMap<>();

    /** To-many properties are filled last, because their elements may refer back to the owner. */
    private final Deque<Runnable> unfilled = new ArrayDeque<>();

    ObjectGraph(DataSet data) {
        this.data = data;
    }

    <T> List<T> all(Class<T> type) {
        Instances rows = instancesOf(type);
        List<T> all = IntStream.range(0, rows.made.length)
                .mapToObj(rows::at)
                .map(type::cast)
                .toList();
        while (!unfilled.isEmpty()) {
            unfilled.remove().run();
        }
        return all;
    }

    private Instances instancesOf(Class<?> type) {
        return instances.computeIfAbsent(type, Instances::new);
    }

    private static @Nullable Object convert(@Nullable Object value, Class<?> type) {
        if (value != null && type.isEnum()) {
            return Arrays.stream(type.getEnumConstants())
                    .map(constant -> (Enum<?>) constant)
                    .filter(constant -> value.equals(constant.name()) || value.equals(constant.ordinal()))
                    .findFirst()
                    .orElseThrow();
        }
        if (value instanceof String text && (type == char.class || type == Character.class)) {
            return text.charAt(0);
        }
        if (value instanceof Short number && (type == byte.class || type == Byte.class)) {
            return number.byteValue();
        }
        return value;
    }

    private interface Reader {
        @Nullable
        Object read(@Nullable Object[] row);
    }

    private final class Instances {
        private final Table table;
        private final List<Field> fields = new ArrayList<>();
        private final List<Reader> readers;
        private final Constructor<?> constructor;
        private final @Nullable Object[] made;
        private final Map<String, Map<Object, List<Integer>>> indexes = new HashMap<>();

        Instances(Class<?> type) {
            table = data.table(type.getSimpleName());
            made = new Object[table.rows().size()];
            try {
                if (type.isRecord()) {
                    for (RecordComponent component : type.getRecordComponents()) {
                        fields.add(type.getDeclaredField(component.getName()));
                    }
                    constructor = type.getDeclaredConstructor(
                            fields.stream().map(Field::getType).toArray(Class<?>[]::new));
                } else {
                    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
                        Arrays.stream(owner.getDeclaredFields())
                                .filter(field -> !Modifier.isStatic(field.getModifiers()))
                                .forEach(fields::add);
                    }
                    constructor = type.getDeclaredConstructor();
                }
            } catch (ReflectiveOperationException e) {
                throw new IllegalArgumentException("Cannot construct " + type, e);
            }
            constructor.setAccessible(true);
            fields.forEach(field -> field.setAccessible(true));
            readers = fields.stream().map(this::reader).toList();
        }

        Object at(int position) {
            Object instance = made[position];
            if (instance == null) {
                instance = construct(table.rows().get(position));
                made[position] = instance;
            }
            return instance;
        }

        private Object construct(@Nullable Object[] row) {
            Object[] values = readers.stream().map(reader -> reader.read(row)).toArray();
            try {
                if (constructor.getDeclaringClass().isRecord()) {
                    return constructor.newInstance(values);
                }
                Object instance = constructor.newInstance();
                for (int i = 0; i < values.length; i++) {
                    fields.get(i).set(instance, values[i]);
                }
                return instance;
            } catch (ReflectiveOperationException | IllegalArgumentException e) {
                throw new IllegalArgumentException("Cannot fill " + constructor + " with " + Arrays.toString(row), e);
            }
        }

        private Reader reader(Field field) {
            if (field.getType() == List.class) {
                return toMany((Class<?>) ((ParameterizedType) field.getGenericType()).getActualTypeArguments()[0]);
            }
            List<Table.Reference> references = table.references().stream()
                    .filter(reference ->
                            DataSet.sameName(reference.table(), field.getType().getSimpleName()))
                    .filter(reference -> !field.getType().isEnum())
                    .toList();
            for (Table.Reference reference : references) {
                if (references.size() == 1 || DataSet.sameName(reference.column(), field.getName() + "id")) {
                    return toOne(field.getType(), table.indexOf(reference.column()));
                }
            }
            int column = IntStream.range(0, table.columns().size())
                    .filter(i -> DataSet.sameName(table.columns().get(i).name(), field.getName()))
                    .findFirst()
                    .orElseThrow(() -> new IllegalArgumentException(table.name() + " has no column for " + field));
            return row -> convert(row[column], field.getType());
        }

        private Reader toOne(Class<?> type, int column) {
            return row -> {
                Instances target = instancesOf(type);
                return target.having(target.table.key().get(0), row[column])
                        .findFirst()
                        .orElse(null);
            };
        }

        private Reader toMany(Class<?> element) {
            int key = table.indexOf(table.key().get(0));
            String column = data.table(element.getSimpleName()).references().stream()
                    .filter(reference -> reference.table().equals(table.name()))
                    .findFirst()
                    .orElseThrow()
                    .column();
            return row -> {
                List<Object> elements = new ArrayList<>();
                unfilled.add(() -> instancesOf(element).having(column, row[key]).forEach(elements::add));
                return elements;
            };
        }

        private Stream<Object> having(String column, @Nullable Object value) {
            return indexes.computeIfAbsent(column, this::index).getOrDefault(value, List.of()).stream()
                    .map(this::at);
        }

        private Map<Object, List<Integer>> index(String column) {
            int position = table.indexOf(column);
            Map<Object, List<Integer>> index = new HashMap<>();
            for (int i = 0; i < made.length; i++) {
                Object value = table.rows().get(i)[position];
                if (value != null) {
                    index.computeIfAbsent(value, unused -> new ArrayList<>()).add(i);
                }
            }
            return index;
        }
    }
}
