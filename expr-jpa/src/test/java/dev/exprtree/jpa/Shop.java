package dev.exprtree.jpa;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.Transient;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;

/** A model with every kind of mapping. */
final class Shop {
    static final List<Class<?>> CLASSES = List.of(
            Identified.class,
            Customer.class,
            Address.class,
            Region.class,
            Purchase.class,
            Line.class,
            Payment.class,
            Cash.class,
            Card.class,
            GoldCard.class,
            Vehicle.class,
            Bike.class,
            Van.class,
            Sample.class,
            Shelf.class,
            Bin.class,
            Spot.class,
            CodeAsText.class);

    private Shop() {}

    /** The order of the constants is not that of their names, nor of their codes. */
    enum Size {
        SMALL,
        MEDIUM,
        LARGE;

        boolean fitsLetterbox() {
            return this == SMALL;
        }
    }

    interface Refundable {}

    record Code(String prefix, int number) implements Comparable<Code> {
        @Override
        public int compareTo(Code other) {
            return Integer.compare(number, other.number);
        }
    }

    @MappedSuperclass
    abstract static class Identified<K> {
        @Id
        private K id;

        public K getId() {
            return id;
        }

        void setId(K id) {
            this.id = id;
        }
    }

    @Embeddable
    static class Address {
        String city;
        String zip;

        @ManyToOne
        Region region;
    }

    @Embeddable
    record Spot(Integer aisle, String side) {}

    @Entity(name = "Region")
    static class Region extends Identified<Integer> {
        String name;

        @OneToOne
        Customer manager;
    }

    @Entity(name = "Customer")
    static class Customer extends Identified<Integer> {
        private String name;

        @Embedded
        Address address;

        @OneToMany(mappedBy = "customer")
        List<Purchase> purchases = new ArrayList<>();

        @ElementCollection
        Set<String> tags = new HashSet<>();

        @ElementCollection
        @Enumerated(EnumType.STRING)
        Set<Size> sizes = new HashSet<>();

        @ElementCollection
        List<Spot> lockers = new ArrayList<>();

        @ElementCollection
        Map<String, String> labels = new HashMap<>();

        @OneToOne(mappedBy = "manager")
        Region manages;

        @Transient
        String note;

        public String getName() {
            return name;
        }

        void setName(String name) {
            this.name = name;
        }

        boolean livesIn(String city) {
            return address != null && city.equals(address.city);
        }
    }

    @Entity(name = "Purchase")
    static class Purchase extends Identified<Integer> {
        @ManyToOne(fetch = FetchType.LAZY)
        Customer customer;

        @ManyToOne
        Payment payment;

        @ManyToOne
        Vehicle vehicle;

        @OneToMany(mappedBy = "purchase")
        List<Line> lines = new ArrayList<>();

        @Enumerated(EnumType.STRING)
        Size byName;

        @Enumerated(EnumType.ORDINAL)
        Size byOrdinal;

        @Convert(converter = SizeAsLetter.class)
        Size byLetter;

        @Convert(converter = YesOrNo.class)
        Boolean gift;

        @Convert(converter = NumberAsText.class)
        Integer floor;

        @Convert(converter = DashForNull.class)
        String remark;

        Code code;

        @Embedded
        Spot spot;
    }

    @Entity(name = "Line")
    static class Line extends Identified<Integer> {
        @ManyToOne
        Purchase purchase;

        String product;
        int quantity;

        @Column(precision = 10, scale = 2)
        BigDecimal price;
    }

    @Entity(name = "Payment")
    @Inheritance(strategy = InheritanceType.SINGLE_TABLE)
    abstract static class Payment extends Identified<Integer> {
        int amount;
        String label;

        boolean isLarge() {
            return amount > 100;
        }

        int fee() {
            return 0;
        }

        String getLabel() {
            return label;
        }
    }

    @Entity(name = "Cash")
    static class Cash extends Payment {
        @Column(name = "detail")
        String currency;

        @Override
        String getLabel() {
            return "cash";
        }
    }

    @Entity(name = "Card")
    static class Card extends Payment implements Refundable {
        @Column(name = "detail")
        String brand;

        @ManyToOne
        Region issuedIn;

        @ElementCollection
        Set<String> perks = new HashSet<>();

        @Override
        int fee() {
            return amount / 50;
        }
    }

    @Entity(name = "GoldCard")
    static class GoldCard extends Card {}

    @Entity(name = "Vehicle")
    @Inheritance(strategy = InheritanceType.JOINED)
    static class Vehicle extends Identified<Integer> {
        int wheels;
    }

    @Entity(name = "Bike")
    static class Bike extends Vehicle {
        boolean electric;
    }

    @Entity(name = "Van")
    static class Van extends Vehicle {
        int capacity;
    }

    /** A column of each basic type. */
    @Entity(name = "Sample")
    static class Sample extends Identified<Integer> {
        String text;
        String part;
        char letter;
        short tiny;
        int whole;
        long big;
        float approximate;
        double ratio;

        @Column(precision = 10, scale = 2)
        BigDecimal price;

        LocalDate due;
        LocalTime opens;
        LocalDateTime stamp;
        Instant seen;
        OffsetDateTime zoned;
        UUID token;
    }

    @Entity(name = "Shelf")
    static class Shelf {
        @EmbeddedId
        Spot id;

        int height;
    }

    record BinKey(int rack, int slot) {}

    @Entity(name = "Bin")
    @IdClass(BinKey.class)
    static class Bin {
        @Id
        int rack;

        @Id
        int slot;

        int weight;
    }

    @Converter(autoApply = true)
    static class CodeAsText implements AttributeConverter<Code, String> {
        @Override
        public String convertToDatabaseColumn(Code code) {
            return code == null ? null : code.prefix() + code.number();
        }

        @Override
        public Code convertToEntityAttribute(String text) {
            return text == null ? null : new Code(text.substring(0, 1), Integer.parseInt(text.substring(1)));
        }
    }

    static class SizeAsLetter implements AttributeConverter<Size, String> {
        @Override
        public String convertToDatabaseColumn(Size size) {
            return size == null ? null : size.name().substring(0, 1);
        }

        @Override
        public Size convertToEntityAttribute(String letter) {
            return letter == null ? null : Size.values()["SML".indexOf(letter)];
        }
    }

    static class YesOrNo implements AttributeConverter<Boolean, String> {
        @Override
        public String convertToDatabaseColumn(Boolean truth) {
            return truth == null ? null : truth ? "aye" : "nay";
        }

        @Override
        public Boolean convertToEntityAttribute(String word) {
            return word == null ? null : word.equals("aye");
        }
    }

    static class NumberAsText implements AttributeConverter<Integer, String> {
        @Override
        public String convertToDatabaseColumn(Integer number) {
            return number == null ? null : number.toString();
        }

        @Override
        public Integer convertToEntityAttribute(String text) {
            return text == null ? null : Integer.valueOf(text);
        }
    }

    static class DashForNull implements AttributeConverter<String, String> {
        @Override
        public String convertToDatabaseColumn(String text) {
            return text == null ? "-" : text;
        }

        @Override
        public String convertToEntityAttribute(String text) {
            return "-".equals(text) ? null : text;
        }
    }
}
