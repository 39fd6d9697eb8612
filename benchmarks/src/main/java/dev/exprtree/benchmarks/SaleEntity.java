package dev.exprtree.benchmarks;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** The sale as Hibernate maps it. */
@Entity
@Table(name = "sale")
@SuppressWarnings("NullAway.Init")
public class SaleEntity {
    @Id
    int id;

    String country;
    String product;
    String channel;
    int season;
    int store;
    int quantity;
    double total;
    long weight;
    boolean paid;

    Sale toSale() {
        return new Sale(id, country, product, channel, season, store, quantity, total, weight, paid);
    }
}
