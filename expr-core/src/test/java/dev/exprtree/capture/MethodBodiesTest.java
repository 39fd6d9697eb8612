package dev.exprtree.capture;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.tree.Lambda;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MethodBodiesTest {
    interface Priced {
        int price();

        default boolean isDear() {
            return price() > 100;
        }
    }

    record Item(int price, String name) implements Priced {
        static int calls;

        Item {
            Objects.requireNonNull(name);
            if (price < 0) {
                throw new IllegalArgumentException("price " + price);
            }
        }

        static long scaled(long factor, Item item) {
            return factor * item.doubled();
        }

        private int doubled() {
            return price * 2;
        }

        int recursive(int n) {
            return n == 0 ? price : recursive(n - 1);
        }

        int looping() {
            int digits = 0;
            for (int rest = price; rest > 0; rest /= 10) {
                digits++;
            }
            return digits;
        }

        int catching() {
            try {
                return Integer.parseInt(name);
            } catch (NumberFormatException e) {
                return 0;
            }
        }

        int writing() {
            return calls++;
        }

        synchronized int locking() {
            return price;
        }
    }

    record Trimmed(String name) {
        Trimmed {
            name = name.trim();
        }
    }

    static class Base {
        long id;

        Base(long id) {
            this.id = id;
        }
    }

    static final class Bean extends Base {
        String name;

        Bean(String name, long id) {
            super(id);
            this.name = Objects.requireNonNull(name, "name");
        }

        Bean(long id, String name) {
            this(name, id);
        }

        Bean(long id) {
            this("constant", id);
        }

        Bean(long id, CharSequence unused) {
            super(id);
        }

        Bean(long id, String name, long again) {
            this(name, id);
            this.id = again;
        }
    }

    static final class Sometimes {
        String name;

        Sometimes(String name) {
            if (name != null) {
                this.name = name;
            }
        }
    }

    static final class Escaping {
        String name;

        Escaping(String name) {
            this.name = name;
            normalise();
        }

        void normalise() {
            name = name.trim();
        }
    }

    private static Optional<Lambda> bodyOf(Class<?> type, String name) {
        return MethodBodies.of(Arrays.stream(type.getDeclaredMethods())
                .filter(method -> method.getName().equals(name))
                .findFirst()
                .orElseThrow());
    }

    private static Optional<List<String>> storedBy(Class<?> type, Class<?>... parameters) throws NoSuchMethodException {
        return MethodBodies.fieldsAssignedBy(type.getDeclaredConstructor(parameters))
                .map(fields -> fields.stream().map(Field::getName).toList());
    }

    @Test
    void everyKindOfMethodIsReadWithItsReceiverFirst() {
        assertThat(bodyOf(Item.class, "price").orElseThrow()).hasToString("i -> i.price");
        assertThat(bodyOf(Priced.class, "isDear").orElseThrow()).hasToString("p -> p.price() > 100");
        assertThat(bodyOf(Item.class, "doubled").orElseThrow()).hasToString("i -> i.price * 2");
        assertThat(bodyOf(Item.class, "scaled").orElseThrow()).hasToString("(factor, item) -> factor * item.doubled()");
        assertThat(bodyOf(Item.class, "recursive").orElseThrow())
                .hasToString("(i, n) -> n == 0 ? i.price : i.recursive(n - 1)");
    }

    @Test
    void aBodyIsReadOnce() {
        assertThat(bodyOf(Item.class, "doubled").orElseThrow())
                .isSameAs(bodyOf(Item.class, "doubled").orElseThrow());
    }

    @ParameterizedTest
    @ValueSource(strings = {"looping", "catching", "writing", "locking", "equals", "hashCode", "toString"})
    void whatALambdaMayNotDoGivesNoBody(String name) {
        assertThat(bodyOf(Item.class, name)).isEmpty();
    }

    @Test
    void abstractMethodsAndThoseOfThePlatformHaveNoBody() {
        assertThat(bodyOf(Priced.class, "price")).isEmpty();
        assertThat(bodyOf(String.class, "isEmpty")).isEmpty();
    }

    @Test
    void storesAreFoundThroughChecksAndOtherConstructors() throws Exception {
        assertThat(storedBy(Item.class, int.class, String.class)).contains(List.of("price", "name"));
        assertThat(storedBy(Bean.class, String.class, long.class)).contains(List.of("name", "id"));
        assertThat(storedBy(Bean.class, long.class, String.class)).contains(List.of("id", "name"));
    }

    @Test
    void aConstructorThatDoesAnythingElseHasNoStores() throws Exception {
        assertThat(storedBy(Trimmed.class, String.class)).isEmpty();
        assertThat(storedBy(Bean.class, long.class)).isEmpty();
        assertThat(storedBy(Bean.class, long.class, CharSequence.class)).isEmpty();
        assertThat(storedBy(Bean.class, long.class, String.class, long.class)).isEmpty();
        assertThat(storedBy(Sometimes.class, String.class)).isEmpty();
        assertThat(storedBy(Escaping.class, String.class)).isEmpty();
    }
}
