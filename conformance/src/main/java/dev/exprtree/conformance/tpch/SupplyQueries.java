package dev.exprtree.conformance.tpch;

import dev.exprtree.conformance.engine.Store;
import dev.exprtree.conformance.tpch.Tpch.LineItem;
import dev.exprtree.conformance.tpch.Tpch.Part;
import dev.exprtree.conformance.tpch.Tpch.PartSupplier;
import dev.exprtree.conformance.tpch.Tpch.Supplier;
import dev.exprtree.query.Query;
import dev.exprtree.seq.Counted;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.jspecify.annotations.NullUnmarked;

/** Queries 2, 11, 15, 16, 20 and 21. */
@NullUnmarked // In a query, a null aggregate makes its condition null; nothing throws.
final class SupplyQueries extends Repository {
    record Offer(PartSupplier stock, Supplier supplier) {}

    record PartOffer(Part part, Offer offer) {}

    record Cheapest(
            BigDecimal balance,
            String name,
            String nation,
            int partId,
            String manufacturer,
            String address,
            String phone,
            String comment) {}

    record Amount(int id, BigDecimal value) {}

    record Top(int id, String name, String address, String phone, BigDecimal revenue) {}

    record Kind(String brand, String type, int size) {}

    record Sourced(Kind kind, int supplierId) {}

    record Sources(String brand, String type, int size, long suppliers) {}

    record Contact(String name, String address) {}

    record Supplied(LineItem line, String supplier) {}

    SupplyQueries(Store store) {
        super(store);
    }

    List<Cheapest> minimumCostSupplier() {
        Query<Offer> european = stock.join(
                suppliers.where(s -> s.nation().region().name().equals("EUROPE")),
                (ps, s) -> ps.supplierId() == s.id(),
                Offer::new);
        return parts.where(p -> p.size() == 15 && p.type().endsWith("BRASS"))
                .join(european, (p, offer) -> p.id() == offer.stock().partId(), PartOffer::new)
                .where(x -> x.offer()
                                .stock()
                                .cost()
                                .compareTo(european.where(o ->
                                                o.stock().partId() == x.part().id())
                                        .min(o -> o.stock().cost()))
                        == 0)
                .select(x -> {
                    Supplier s = x.offer().supplier();
                    return new Cheapest(
                            s.balance(),
                            s.name(),
                            s.nation().name(),
                            x.part().id(),
                            x.part().manufacturer(),
                            s.address(),
                            s.phone(),
                            s.comment());
                })
                .orderByDescending(Cheapest::balance)
                .thenBy(Cheapest::nation)
                .thenBy(Cheapest::name)
                .thenBy(Cheapest::partId)
                .limit(100)
                .toList();
    }

    List<Amount> importantStock() {
        BigDecimal fraction = new BigDecimal("0.0001");
        Query<PartSupplier> german = stock.join(
                suppliers.where(s -> s.nation().name().equals("GERMANY")),
                (ps, s) -> ps.supplierId() == s.id(),
                (ps, s) -> ps);
        return german.groupBy(PartSupplier::partId)
                .having((id, g) -> g.sum(PartSupplier::value)
                                .compareTo(german.sum(PartSupplier::value).multiply(fraction))
                        > 0)
                .select((id, g) -> new Amount(id, g.sum(PartSupplier::value)))
                .orderByDescending(Amount::value)
                .toList();
    }

    List<Top> topSupplier() {
        LocalDate quarter = LocalDate.of(1996, 1, 1);
        return lines.where(l -> inMonths(l.shipDate(), quarter, 3))
                .groupBy(LineItem::supplierId)
                .select((id, g) -> new Amount(id, g.sum(LineItem::revenue)))
                .maxItemsBy(Amount::value)
                .join(
                        suppliers,
                        (best, s) -> best.id() == s.id(),
                        (best, s) -> new Top(s.id(), s.name(), s.address(), s.phone(), best.value()))
                .orderBy(Top::id)
                .toList();
    }

    List<Sources> partSupplierRelationship() {
        List<Integer> sizes = List.of(49, 14, 23, 45, 19, 3, 36, 9);
        Query<Integer> criticised = suppliers
                .where(s -> mentionsInOrder(s.comment(), "Customer", "Complaints"))
                .select(Supplier::id);
        return parts.where(p -> !p.brand().equals("Brand#45")
                        && !p.type().startsWith("MEDIUM POLISHED")
                        && sizes.contains(p.size()))
                .join(
                        stock.where(ps -> !criticised.contains(ps.supplierId())),
                        (p, ps) -> p.id() == ps.partId(),
                        (p, ps) -> new Sourced(new Kind(p.brand(), p.type(), p.size()), ps.supplierId()))
                .groupBy(Sourced::kind)
                .select((kind, g) ->
                        new Sources(kind.brand(), kind.type(), kind.size(), g.countDistinct(Sourced::supplierId)))
                .orderByDescending(Sources::suppliers)
                .thenBy(Sources::brand)
                .thenBy(Sources::type)
                .thenBy(Sources::size)
                .toList();
    }

    List<Contact> potentialPromotion() {
        LocalDate year = LocalDate.of(1994, 1, 1);
        Query<Integer> forest = parts.where(p -> p.name().startsWith("forest")).select(Part::id);
        Query<Integer> overstocked = stock.where(ps -> forest.contains(ps.partId()))
                .where(ps -> {
                    // The specification relies on an empty sum being null. Here it is zero.
                    Query<LineItem> shipped = lines.where(l -> l.partId() == ps.partId()
                            && l.supplierId() == ps.supplierId()
                            && inMonths(l.shipDate(), year, 12));
                    return shipped.any() && ps.available() > 0.5 * shipped.sum(LineItem::quantity);
                })
                .select(PartSupplier::supplierId);
        return suppliers
                .where(s -> s.nation().name().equals("CANADA") && overstocked.contains(s.id()))
                .orderBy(Supplier::name)
                .select(s -> new Contact(s.name(), s.address()))
                .toList();
    }

    List<Counted<String>> suppliersWhoKeptOrdersWaiting() {
        return lines.where(LineItem::isLate)
                .join(
                        suppliers.where(s -> s.nation().name().equals("SAUDI ARABIA")),
                        (l, s) -> l.supplierId() == s.id(),
                        (l, s) -> new Supplied(l, s.name()))
                .join(
                        orders.where(o -> o.status().equals("F")),
                        (x, o) -> x.line().orderId() == o.id(),
                        (x, o) -> x)
                .where(x -> fromOtherSuppliers(x.line()).any()
                        && !fromOtherSuppliers(x.line()).any(LineItem::isLate))
                .countBy(Supplied::supplier)
                .orderByDescending(Counted::count)
                .thenBy(Counted::key)
                .limit(100)
                .toList();
    }

    private Query<LineItem> fromOtherSuppliers(LineItem line) {
        return lines.where(other -> other.orderId() == line.orderId() && other.supplierId() != line.supplierId());
    }
}
