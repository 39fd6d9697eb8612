package dev.exprtree.conformance.tpch;

import dev.exprtree.conformance.engine.Store;
import dev.exprtree.conformance.tpch.Tpch.Customer;
import dev.exprtree.conformance.tpch.Tpch.LineItem;
import dev.exprtree.conformance.tpch.Tpch.Order;
import dev.exprtree.conformance.tpch.Tpch.Part;
import dev.exprtree.query.Query;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.NullUnmarked;

/** Queries 1, 5 to 9, 14, 17 and 19. */
@NullUnmarked // In a query, a null aggregate makes its condition null; nothing throws.
final class RevenueQueries extends Repository {
    private static final LocalDate YEAR_1994 = LocalDate.of(1994, 1, 1);
    private static final LocalDate YEAR_1995 = LocalDate.of(1995, 1, 1);

    record Total(Number value) {}

    record Flags(String returnFlag, String status) {}

    record Pricing(
            String returnFlag,
            String status,
            int quantity,
            BigDecimal base,
            BigDecimal discounted,
            BigDecimal charged,
            Double averageQuantity,
            Double averagePrice,
            Double averageDiscount,
            long count) {}

    record Placed(Order order, Customer customer) {}

    record Sold(LineItem line, Order order, Customer customer) {}

    record Volume(String nation, BigDecimal revenue) {}

    record Route(String from, String to, int year) {}

    record Shipment(Route route, BigDecimal revenue) {}

    record Shipping(String from, String to, int year, BigDecimal revenue) {}

    record Earning(String nation, int year, BigDecimal amount) {}

    record NationYear(String nation, int year) {}

    record Share(int year, double share) {}

    record Costed(LineItem line, BigDecimal cost) {}

    record Margin(int orderId, String nation, BigDecimal amount) {}

    record PartLine(LineItem line, Part part) {}

    RevenueQueries(Store store) {
        super(store);
    }

    List<Pricing> pricingSummary() {
        LocalDate last = LocalDate.of(1998, 12, 1).minusDays(90);
        return lines.where(l -> !l.shipDate().isAfter(last))
                .groupBy(l -> new Flags(l.returnFlag(), l.status()))
                .select((key, g) -> new Pricing(
                        key.returnFlag(),
                        key.status(),
                        g.sum(LineItem::quantity),
                        g.sum(LineItem::price),
                        g.sum(LineItem::revenue),
                        g.sum(l -> l.revenue().multiply(BigDecimal.ONE.add(l.tax()))),
                        g.average(LineItem::quantity),
                        g.average(LineItem::price),
                        g.average(LineItem::discount),
                        g.count()))
                .orderBy(Pricing::returnFlag)
                .thenBy(Pricing::status)
                .toList();
    }

    private Query<Sold> sold(Query<Customer> buyers, Query<Order> placed, Query<LineItem> items) {
        return placed.join(buyers, (o, c) -> o.customerId() == c.id(), Placed::new)
                .join(items, (p, l) -> p.order().id() == l.orderId(), (p, l) -> new Sold(l, p.order(), p.customer()));
    }

    List<Volume> localSupplierVolume() {
        return sold(customers, orders.where(o -> inMonths(o.date(), YEAR_1994, 12)), lines)
                .join(
                        suppliers.where(s -> s.nation().region().name().equals("ASIA")),
                        (x, s) -> x.line().supplierId() == s.id()
                                && x.customer().nation().id() == s.nation().id(),
                        (x, s) -> new Volume(s.nation().name(), x.line().revenue()))
                .groupBy(Volume::nation)
                .select((nation, g) -> new Volume(nation, g.sum(Volume::revenue)))
                .orderByDescending(Volume::revenue)
                .toList();
    }

    List<Total> forecastRevenueChange() {
        BigDecimal least = new BigDecimal("0.05");
        BigDecimal most = new BigDecimal("0.07");
        return List.of(new Total(lines.where(l -> inMonths(l.shipDate(), YEAR_1994, 12) && l.quantity() < 24)
                .where(l -> l.discount().compareTo(least) >= 0 && l.discount().compareTo(most) <= 0)
                .sum(l -> l.price().multiply(l.discount()))));
    }

    List<Shipping> volumeShipping() {
        Set<String> nations = Set.of("FRANCE", "GERMANY");
        return sold(
                        customers.where(c -> nations.contains(c.nation().name())),
                        orders,
                        lines.where(l -> inMonths(l.shipDate(), YEAR_1995, 24)))
                .join(
                        suppliers.where(s -> nations.contains(s.nation().name())),
                        (x, s) -> x.line().supplierId() == s.id(),
                        (x, s) -> new Shipment(
                                new Route(
                                        s.nation().name(),
                                        x.customer().nation().name(),
                                        x.line().shipDate().getYear()),
                                x.line().revenue()))
                .where(s -> !s.route().from().equals(s.route().to()))
                .groupBy(Shipment::route)
                .select((route, g) -> new Shipping(route.from(), route.to(), route.year(), g.sum(Shipment::revenue)))
                .orderBy(Shipping::from)
                .thenBy(Shipping::to)
                .thenBy(Shipping::year)
                .toList();
    }

    List<Share> nationalMarketShare(String nation) {
        Query<LineItem> steel = lines.join(
                parts.where(p -> p.type().equals("ECONOMY ANODIZED STEEL")),
                (l, p) -> l.partId() == p.id(),
                (l, p) -> l);
        return sold(
                        customers.where(c -> c.nation().region().name().equals("AMERICA")),
                        orders.where(o -> inMonths(o.date(), YEAR_1995, 24)),
                        steel)
                .join(
                        suppliers,
                        (x, s) -> x.line().supplierId() == s.id(),
                        (x, s) -> new Earning(
                                s.nation().name(),
                                x.order().date().getYear(),
                                x.line().revenue()))
                .groupBy(Earning::year)
                .select((year, g) -> new Share(
                        year,
                        g.sum(e -> e.nation().equals(nation) ? e.amount() : BigDecimal.ZERO)
                                        .doubleValue()
                                / g.sum(Earning::amount).doubleValue()))
                .orderBy(Share::year)
                .toList();
    }

    List<Earning> productTypeProfit() {
        return lines.join(parts.where(p -> p.name().contains("green")), (l, p) -> l.partId() == p.id(), (l, p) -> l)
                .join(
                        stock,
                        (l, ps) -> l.partId() == ps.partId() && l.supplierId() == ps.supplierId(),
                        (l, ps) -> new Costed(l, ps.cost().multiply(BigDecimal.valueOf(l.quantity()))))
                .join(
                        suppliers,
                        (c, s) -> c.line().supplierId() == s.id(),
                        (c, s) -> new Margin(
                                c.line().orderId(),
                                s.nation().name(),
                                c.line().revenue().subtract(c.cost())))
                .join(
                        orders,
                        (m, o) -> m.orderId() == o.id(),
                        (m, o) -> new Earning(m.nation(), o.date().getYear(), m.amount()))
                .groupBy(e -> new NationYear(e.nation(), e.year()))
                .select((key, g) -> new Earning(key.nation(), key.year(), g.sum(Earning::amount)))
                .orderBy(Earning::nation)
                .thenByDescending(Earning::year)
                .toList();
    }

    List<Total> promotionEffect() {
        LocalDate month = LocalDate.of(1995, 9, 1);
        return lines
                .where(l -> inMonths(l.shipDate(), month, 1))
                .join(parts, (l, p) -> l.partId() == p.id(), PartLine::new)
                .groupBy(x -> x.line().shipDate().getMonthValue())
                .select((key, g) -> 100
                        * g.sum(x -> x.part().type().startsWith("PROMO")
                                        ? x.line().revenue()
                                        : BigDecimal.ZERO)
                                .doubleValue()
                        / g.sum(x -> x.line().revenue()).doubleValue())
                .toList()
                .stream()
                .map(Total::new)
                .toList();
    }

    List<Total> smallQuantityRevenue(String brand, String container) {
        BigDecimal lost = parts.where(
                        p -> p.brand().equals(brand) && p.container().equals(container))
                .join(lines, (p, l) -> p.id() == l.partId(), (p, l) -> l)
                .where(l -> l.quantity()
                        < 0.2
                                * lines.where(other -> other.partId() == l.partId())
                                        .average(LineItem::quantity))
                .sum(LineItem::price);
        return List.of(new Total(lost.doubleValue() / 7));
    }

    List<Total> discountedRevenue() {
        return List.of(new Total(lines.where(l -> Set.of("AIR", "AIR REG").contains(l.mode())
                        && l.instruction().equals("DELIVER IN PERSON"))
                .join(parts, (l, p) -> l.partId() == p.id(), PartLine::new)
                .where(x -> isOffer(x, "Brand#12", Set.of("SM CASE", "SM BOX", "SM PACK", "SM PKG"), 1, 5)
                        || isOffer(x, "Brand#23", Set.of("MED BAG", "MED BOX", "MED PKG", "MED PACK"), 10, 10)
                        || isOffer(x, "Brand#34", Set.of("LG CASE", "LG BOX", "LG PACK", "LG PKG"), 20, 15))
                .sum(x -> x.line().revenue())));
    }

    private static boolean isOffer(
            PartLine sale, String brand, Set<String> containers, int leastQuantity, int largestSize) {
        Part part = sale.part();
        int quantity = sale.line().quantity();
        return part.brand().equals(brand)
                && containers.contains(part.container())
                && quantity >= leastQuantity
                && quantity <= leastQuantity + 10
                && part.size() >= 1
                && part.size() <= largestSize;
    }
}
