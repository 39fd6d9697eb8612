package dev.exprtree.jpa;

import dev.exprtree.conformance.office.Office.Role;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;

/** Entities over the tables of the conformance suite, whose own rows are records. */
final class Staff {
    static final List<Class<?>> CLASSES = List.of(Person.class, Address.class, Team.class, Triple.class);

    private Staff() {}

    @Entity(name = "Address")
    @Table(name = "address")
    public static class Address {
        @Id
        public int id;

        public String city;
        public String country;
    }

    @Entity(name = "Team")
    @Table(name = "team")
    public static class Team {
        @Id
        public int id;

        public String name;
        public BigDecimal budget;
    }

    @Entity(name = "Person")
    @Table(name = "person")
    public static class Person {
        @Id
        public int id;

        public String name;
        public String nick;
        public Integer age;
        public int level;
        public BigDecimal salary;
        public boolean active;

        @Enumerated(EnumType.STRING)
        public Role role;

        public LocalDate hired;

        @ManyToOne
        @JoinColumn(name = "address_id")
        public Address address;

        @ManyToOne
        @JoinColumn(name = "team_id")
        public Team team;
    }

    @Entity(name = "Triple")
    @Table(name = "triple")
    public static class Triple {
        @Id
        public int id;

        public Integer a;
        public Integer b;
        public Integer c;
        public String x;
        public String y;
        public String z;
        public Boolean p;
        public Boolean q;
        public Boolean r;
    }
}
