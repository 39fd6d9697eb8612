/** Predicates and orderings as JPA criteria and Spring Data specifications. */
@SuppressWarnings("requires-automatic") // Hibernate and Spring have only names.
module dev.exprtree.jpa {
    requires transitive dev.exprtree.compose;
    requires transitive jakarta.persistence;
    requires static java.naming; // Hibernate's SessionFactory extends one of its interfaces.
    requires static org.hibernate.orm.core;
    requires static spring.data.commons;
    requires static spring.data.jpa;

    exports dev.exprtree.jpa;
}
