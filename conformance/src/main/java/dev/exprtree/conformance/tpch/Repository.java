package dev.exprtree.conformance.tpch;

import dev.exprtree.conformance.engine.Store;
import dev.exprtree.conformance.tpch.Tpch.Customer;
import dev.exprtree.conformance.tpch.Tpch.LineItem;
import dev.exprtree.conformance.tpch.Tpch.Order;
import dev.exprtree.conformance.tpch.Tpch.Part;
import dev.exprtree.conformance.tpch.Tpch.PartSupplier;
import dev.exprtree.conformance.tpch.Tpch.Supplier;
import dev.exprtree.query.Query;
import java.time.LocalDate;

/** The tables, and the conditions that several queries share. */
abstract class Repository {
    final Query<Supplier> suppliers;
    final Query<Customer> customers;
    final Query<Part> parts;
    final Query<PartSupplier> stock;
    final Query<Order> orders;
    final Query<LineItem> lines;

    Repository(Store store) {
        suppliers = store.from(Supplier.class);
        customers = store.from(Customer.class);
        parts = store.from(Part.class);
        stock = store.from(PartSupplier.class);
        orders = store.from(Order.class);
        lines = store.from(LineItem.class);
    }

    static boolean inMonths(LocalDate date, LocalDate start, int months) {
        return !date.isBefore(start) && date.isBefore(start.plusMonths(months));
    }

    static boolean mentionsInOrder(String text, String first, String second) {
        int at = text.indexOf(first);
        return at >= 0 && text.indexOf(second, at + first.length()) >= 0;
    }
}
