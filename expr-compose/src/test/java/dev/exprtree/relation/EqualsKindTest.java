package dev.exprtree.relation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each {@code equals} here is written as a tool generates it, or differs from that in one way. */
@SuppressWarnings({"EqualsHashCode", "EqualsGetClass", "EqualsWrongThing", "overrides"})
class EqualsKindTest {
    static class Fields {
        int id;
        String name;
        double weight;
    }

    static class Intellij extends Fields {
        @Override
        public boolean equals(Object o) {
            if (this == o) return true;
            if (o == null || getClass() != o.getClass()) return false;
            Intellij that = (Intellij) o;
            return id == that.id && Double.compare(that.weight, weight) == 0 && Objects.equals(name, that.name);
        }
    }

    static class Eclipse extends Fields {
        @Override
        public boolean equals(Object obj) {
            if (this == obj) return true;
            if (obj == null) return false;
            if (getClass() != obj.getClass()) return false;
            Eclipse other = (Eclipse) obj;
            if (id != other.id) return false;
            if (name == null) {
                if (other.name != null) return false;
            } else if (!name.equals(other.name)) return false;
            if (Double.doubleToLongBits(weight) != Double.doubleToLongBits(other.weight)) return false;
            return true;
        }
    }

    static class Lombok extends Intellij {
        private String note;

        String getNote() {
            return note;
        }

        boolean canEqual(Object other) {
            return other instanceof Lombok;
        }

        @Override
        public boolean equals(Object o) {
            if (o == this) return true;
            if (!(o instanceof Lombok other)) return false;
            if (!other.canEqual(this)) return false;
            if (!super.equals(o)) return false;
            Object own = getNote();
            Object theirs = other.getNote();
            if (own == null ? theirs != null : !own.equals(theirs)) return false;
            return true;
        }
    }

    static class Either extends Fields {
        @Override
        public boolean equals(Object o) {
            return o instanceof Either that
                    && id == that.id
                    && (weight == that.weight || Objects.equals(name, that.name));
        }
    }

    static class NeverNull extends Fields {
        @Override
        public boolean equals(Object o) {
            return o instanceof NeverNull that
                    && id == that.id
                    && weight == that.weight
                    && name != null
                    && name.equals(that.name);
        }
    }

    static class SameText extends Fields {
        @Override
        public boolean equals(Object o) {
            return o instanceof SameText that && id == that.id && weight == that.weight && name == that.name;
        }
    }

    static class Truncated extends Fields {
        @Override
        public boolean equals(Object o) {
            return o instanceof Truncated that
                    && id == that.id
                    && (int) weight == (int) that.weight
                    && Objects.equals(name, that.name);
        }
    }

    static class OneMore extends Intellij {
        int extra;
    }

    record Crossed(int one, int other) {
        @Override
        public boolean equals(Object o) {
            return o instanceof Crossed that && one == that.other && other == that.one;
        }
    }

    record Looping(int id) {
        @Override
        public final boolean equals(Object o) {
            int rest = id;
            while (rest > 9) {
                rest -= 10;
            }
            return o instanceof Looping that && rest == that.id % 10;
        }
    }

    record Plain(int id) {}

    @ParameterizedTest
    @ValueSource(classes = {Intellij.class, Eclipse.class, Lombok.class, Plain.class, String.class})
    void whatToolsGenerateComparesByValue(Class<?> type) {
        assertThat(EqualsKind.of(type)).isEqualTo(EqualsKind.BY_VALUE);
    }

    @ParameterizedTest
    @ValueSource(
            classes = {
                Either.class,
                NeverNull.class,
                SameText.class,
                Truncated.class,
                OneMore.class,
                Crossed.class,
                Looping.class
            })
    void anythingElseMustBeCalled(Class<?> type) {
        assertThat(EqualsKind.of(type)).isEqualTo(EqualsKind.OWN);
    }

    @Test
    void noEqualsIsIdentity() {
        assertThat(EqualsKind.of(Fields.class)).isEqualTo(EqualsKind.IDENTITY);
    }
}
