package dev.exprtree.conformance.statements;

import dev.exprtree.function.Pred;
import java.util.AbstractCollection;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The classes of an application, for the generated lambdas to use. */
public final class UserTypes {
    private UserTypes() {}

    /** Its lambda says the opposite of {@code test}. */
    public interface Ban<T> extends Pred<T> {
        boolean forbids(T value);

        @Override
        default boolean test(T value) {
            return !forbids(value);
        }
    }

    public interface Named {
        String name();
    }

    public record Pair(String name, int number) implements Named {}

    public record Cart(List<String> names) {}

    public record Shelf(Collection<String> names) {}

    /** Equal in either order. */
    public record Unordered(String name, String other) implements Named {
        @Override
        public boolean equals(@Nullable Object object) {
            return object instanceof Unordered that
                    && ((name.equals(that.name) && other.equals(that.other))
                            || (name.equals(that.other) && other.equals(that.name)));
        }

        @Override
        public int hashCode() {
            return name.hashCode() + other.hashCode();
        }
    }

    public record CaseBlind(String name) implements Named {
        @Override
        public boolean equals(@Nullable Object object) {
            return object instanceof CaseBlind that && name.equalsIgnoreCase(that.name);
        }

        @Override
        public int hashCode() {
            return name.toLowerCase(Locale.ROOT).hashCode();
        }
    }

    /** Equal by one of its two properties. */
    public record Versioned(String name, int version) implements Named {
        @Override
        public boolean equals(@Nullable Object object) {
            return object instanceof Versioned that && name.equals(that.name);
        }

        @Override
        public int hashCode() {
            return name.hashCode();
        }
    }

    /** Equal to whatever it begins, so it matters which side is asked. */
    public record Prefix(String name) implements Named {
        @Override
        public boolean equals(@Nullable Object object) {
            return object instanceof Named that && that.name().startsWith(name);
        }

        @Override
        public int hashCode() {
            return 0;
        }
    }

    /** Has no {@code equals}. */
    public static final class Token implements Named {
        private final String name;

        public Token(String name) {
            this.name = name;
        }

        @Override
        public String name() {
            return name;
        }

        public String getName() {
            return name;
        }
    }

    /** A bean that is also its own builder. */
    public static final class Draft {
        private String name = "";
        private int count;

        public String getName() {
            return name;
        }

        public void setName(String name) {
            this.name = name;
        }

        public int getCount() {
            return count;
        }

        public Draft named(String value) {
            name = value;
            return this;
        }

        public Draft plus(int amount) {
            count += amount;
            return this;
        }

        /** Looks like a getter, and is none. */
        public int next() {
            return ++count;
        }

        public Pair build() {
            return new Pair(name, count);
        }

        @Override
        public String toString() {
            return name + "*" + count;
        }
    }

    /** Holds one text, and contains every part of it. */
    public static final class Fragments extends AbstractCollection<String> {
        private final String whole;

        public Fragments(String whole) {
            this.whole = whole;
        }

        @Override
        public boolean contains(@Nullable Object part) {
            return part instanceof String text && whole.contains(text);
        }

        @Override
        public Iterator<String> iterator() {
            return List.of(whole).iterator();
        }

        @Override
        public int size() {
            return 1;
        }
    }
}
