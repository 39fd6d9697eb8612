package dev.exprtree.conformance.tpch;

import dev.exprtree.conformance.engine.Store;
import dev.exprtree.conformance.tpch.Tpch.Customer;
import dev.exprtree.conformance.tpch.Tpch.LineItem;
import dev.exprtree.conformance.tpch.Tpch.Order;
import dev.exprtree.query.Aggregate;
import dev.exprtree.query.Query;
import dev.exprtree.seq.Counted;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.NullUnmarked;

/** Queries 3, 4, 10, 12, 13, 18 and 22. */
@NullUnmarked // In a query, reading from null gives null; nothing throws.
final class OrderQueries extends Repository {
    record Ordered(Order order, LineItem line) {}

    record OrderKey(int id, LocalDate date, int shipPriority) {}

    record Unshipped(int orderId, BigDecimal revenue, LocalDate date, int shipPriority) {}

    record Loss(int customerId, BigDecimal revenue) {}

    record Returner(
            int id,
            String name,
            BigDecimal revenue,
            BigDecimal balance,
            String nation,
            String address,
            String phone,
            String comment) {}

    record Mode(String mode, long high, long low) {}

    record CustomerOrder(int customerId, Integer orderId) {}

    record OrderSize(int orderId, int quantity) {}

    record SizedOrder(Order order, int quantity) {}

    record LargeOrder(String name, int customerId, int orderId, LocalDate date, BigDecimal total, int quantity) {}

    record Opportunity(String countryCode, long customers, BigDecimal balance) {}

    OrderQueries(Store store) {
        super(store);
    }

    List<Unshipped> shippingPriority() {
        LocalDate day = LocalDate.of(1995, 3, 15);
        return orders.where(o -> o.date().isBefore(day))
                .join(
                        customers.where(c -> c.segment().equals("BUILDING")),
                        (o, c) -> o.customerId() == c.id(),
                        (o, c) -> o)
                .join(lines.where(l -> l.shipDate().isAfter(day)), (o, l) -> o.id() == l.orderId(), Ordered::new)
                .groupBy(x ->
                        new OrderKey(x.order().id(), x.order().date(), x.order().shipPriority()))
                .select((key, g) ->
                        new Unshipped(key.id(), g.sum(x -> x.line().revenue()), key.date(), key.shipPriority()))
                .orderByDescending(Unshipped::revenue)
                .thenBy(Unshipped::date)
                .limit(10)
                .toList();
    }

    List<Counted<String>> orderPriorityChecking() {
        LocalDate quarter = LocalDate.of(1993, 7, 1);
        return orders.where(o -> inMonths(o.date(), quarter, 3) && lines.any(l -> l.orderId() == o.id() && l.isLate()))
                .countBy(Order::priority)
                .orderBy(Counted::key)
                .toList();
    }

    List<Returner> returnedItems() {
        LocalDate quarter = LocalDate.of(1993, 10, 1);
        return orders.where(o -> inMonths(o.date(), quarter, 3))
                .join(
                        lines.where(l -> l.returnFlag().equals("R")),
                        (o, l) -> o.id() == l.orderId(),
                        (o, l) -> new Loss(o.customerId(), l.revenue()))
                .collapse(Aggregate.sum(Loss::revenue))
                .join(
                        customers,
                        (loss, c) -> loss.customerId() == c.id(),
                        (loss, c) -> new Returner(
                                c.id(),
                                c.name(),
                                loss.revenue(),
                                c.balance(),
                                c.nation().name(),
                                c.address(),
                                c.phone(),
                                c.comment()))
                .orderByDescending(Returner::revenue)
                .limit(20)
                .toList();
    }

    List<Mode> shippingModes() {
        LocalDate year = LocalDate.of(1994, 1, 1);
        return lines.where(l -> l.mode().equals("MAIL") || l.mode().equals("SHIP"))
                .where(l -> l.isLate() && l.shipDate().isBefore(l.commitDate()) && inMonths(l.receiptDate(), year, 12))
                .join(orders, (l, o) -> l.orderId() == o.id(), (l, o) -> new Ordered(o, l))
                .groupBy(x -> x.line().mode())
                .select((mode, g) ->
                        new Mode(mode, g.count(x -> isPressing(x.order())), g.count(x -> !isPressing(x.order()))))
                .orderBy(Mode::mode)
                .toList();
    }

    private static boolean isPressing(Order order) {
        return order.priority().equals("1-URGENT") || order.priority().equals("2-HIGH");
    }

    List<Counted<Long>> customerDistribution() {
        return customers
                .leftJoin(
                        orders,
                        (c, o) -> c.id() == o.customerId() && !mentionsInOrder(o.comment(), "special", "requests"),
                        (c, o) -> new CustomerOrder(c.id(), o == null ? null : o.id()))
                .groupBy(CustomerOrder::customerId)
                .select((id, g) -> g.count(x -> x.orderId() != null))
                .countBy(count -> count)
                .orderByDescending(Counted::count)
                .thenByDescending(Counted::key)
                .toList();
    }

    List<LargeOrder> largeVolumeCustomers() {
        return lines.groupBy(LineItem::orderId)
                .having((id, g) -> g.sum(LineItem::quantity) > 300)
                .select((id, g) -> new OrderSize(id, g.sum(LineItem::quantity)))
                .join(orders, (size, o) -> size.orderId() == o.id(), (size, o) -> new SizedOrder(o, size.quantity()))
                .join(
                        customers,
                        (x, c) -> x.order().customerId() == c.id(),
                        (x, c) -> new LargeOrder(
                                c.name(),
                                c.id(),
                                x.order().id(),
                                x.order().date(),
                                x.order().total(),
                                x.quantity()))
                .orderByDescending(LargeOrder::total)
                .thenBy(LargeOrder::date)
                .limit(100)
                .toList();
    }

    List<Opportunity> globalSalesOpportunity() {
        Set<String> codes = Set.of("13", "31", "23", "29", "30", "18", "17");
        Query<Customer> abroad = customers.where(c -> codes.contains(c.phone().substring(0, 2)));
        Query<Customer> inCredit = abroad.where(c -> c.balance().signum() > 0);
        return abroad.where(c -> c.balance().doubleValue() > inCredit.average(Customer::balance)
                        && !orders.any(o -> o.customerId() == c.id()))
                .groupBy(c -> c.phone().substring(0, 2))
                .select((code, g) -> new Opportunity(code, g.count(), g.sum(Customer::balance)))
                .orderBy(Opportunity::countryCode)
                .toList();
    }
}
