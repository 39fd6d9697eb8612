package dev.exprtree.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.query.Query;
import dev.exprtree.sql.Database;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import org.hibernate.annotations.ConverterRegistration;
import org.junit.jupiter.api.Test;

/** {@code Database} reads back what Hibernate wrote through converters that no property names. */
class AutoConvertersTest {
    enum Grade {
        LOW,
        HIGH;

        @Converter(autoApply = true)
        public static class Backwards extends Reversed<Grade> {
            public Backwards() {
                super(List.of(values()));
            }
        }
    }

    public abstract static class Reversed<E> implements AttributeConverter<E, Integer> {
        private final List<E> constants;

        Reversed(List<E> constants) {
            this.constants = constants;
        }

        @Override
        public Integer convertToDatabaseColumn(E value) {
            return constants.size() - 1 - constants.indexOf(value);
        }

        @Override
        public E convertToEntityAttribute(Integer stored) {
            return constants.get(constants.size() - 1 - stored);
        }
    }

    @Converter(autoApply = true)
    public static class Doubled implements AttributeConverter<Long, Long> {
        @Override
        public Long convertToDatabaseColumn(Long value) {
            return value * 2;
        }

        @Override
        public Long convertToEntityAttribute(Long stored) {
            return stored / 2;
        }
    }

    @Converter(autoApply = true)
    public static class Joined implements AttributeConverter<List<String>, String> {
        @Override
        public String convertToDatabaseColumn(List<String> words) {
            return String.join(",", words);
        }

        @Override
        public List<String> convertToEntityAttribute(String stored) {
            return List.of(stored.split(","));
        }
    }

    public static class Shouted implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String text) {
            return "!" + text;
        }

        @Override
        public String convertToEntityAttribute(String stored) {
            return stored.substring(1);
        }
    }

    @Entity(name = "Parcel")
    @ConverterRegistration(converter = Shouted.class)
    public static class Parcel {
        @Id
        public Long id;

        public Grade grade;

        @Enumerated(EnumType.ORDINAL)
        public Grade plainGrade;

        public Long weight;

        @Convert(disableConversion = true)
        public Long plainWeight;

        public List<String> tags;
        public String note;

        static Parcel of(long id, Grade grade) {
            Parcel parcel = new Parcel();
            parcel.id = id;
            parcel.grade = grade;
            parcel.plainGrade = grade;
            parcel.weight = id * 10;
            parcel.plainWeight = id * 10;
            parcel.tags = List.of("a", "b" + id);
            parcel.note = "n" + id;
            return parcel;
        }
    }

    @Test
    void convertersAreFoundOrGivenAndApplyWhereJpaAppliesThem() throws SQLException {
        String url = Unit.Db.H2.url(new DataSet("parcels", List::of));
        List<Parcel> written = List.of(Parcel.of(2, Grade.LOW), Parcel.of(4, Grade.HIGH));
        try (var factory = new Unit(
                                url,
                                List.of(Parcel.class, Grade.Backwards.class, Doubled.class, Joined.class),
                                "create")
                        .factory;
                Connection connection = DriverManager.getConnection(url)) {
            factory.runInTransaction(manager -> written.forEach(manager::persist));
            Database db = Database.of(connection);
            assertThat(db.from("Parcel")
                            .select(row -> row.get("weight", Long.class))
                            .toList())
                    .containsExactlyInAnyOrder(40L, 80L);
            Query<Parcel> parcels =
                    db.withConverter(Doubled.class).withConverter(Joined.class).from(Parcel.class);
            assertThat(parcels.orderBy(p -> p.grade).toList())
                    .usingRecursiveComparison()
                    .isEqualTo(written);
            assertThat(parcels.where(p -> p.grade == Grade.HIGH && p.weight.equals(40L))
                            .select(p -> p.id)
                            .toList())
                    .containsExactly(4L);
            assertThatThrownBy(() -> db.withConverter(Parcel.class)).hasMessageContaining("is no AttributeConverter");
        }
    }
}
