package dev.exprtree.jpa;

import static java.util.Comparator.comparing;
import static java.util.Comparator.naturalOrder;
import static java.util.Comparator.nullsLast;
import static java.util.Comparator.reverseOrder;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.compose.Ordering;
import dev.exprtree.function.Fn;
import dev.exprtree.function.Pred;
import dev.exprtree.jpa.Shop.Bike;
import dev.exprtree.jpa.Shop.Bin;
import dev.exprtree.jpa.Shop.Card;
import dev.exprtree.jpa.Shop.Cash;
import dev.exprtree.jpa.Shop.Code;
import dev.exprtree.jpa.Shop.Customer;
import dev.exprtree.jpa.Shop.GoldCard;
import dev.exprtree.jpa.Shop.Payment;
import dev.exprtree.jpa.Shop.Purchase;
import dev.exprtree.jpa.Shop.Refundable;
import dev.exprtree.jpa.Shop.Shelf;
import dev.exprtree.jpa.Shop.Size;
import dev.exprtree.jpa.Shop.Spot;
import dev.exprtree.jpa.Shop.Van;
import dev.exprtree.jpa.Unit.Db;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

// With -Xlint:serial, javac 17 crashes on a pattern variable in a branch of ?: inside a serializable lambda.
@SuppressWarnings("PatternMatchingInstanceof")
@ParameterizedClass
@EnumSource(Db.class)
class MappingTest {
    private final Unit shop;

    MappingTest(Db db) {
        shop = Unit.shop(db);
    }

    private void purchases(Pred<Purchase> condition) {
        shop.assertSameAsJava(Purchase.class, condition);
    }

    private void customers(Pred<Customer> condition) {
        shop.assertSameAsJava(Customer.class, condition);
    }

    private void payments(Pred<Payment> condition) {
        shop.assertSameAsJava(Payment.class, condition);
    }

    @Test
    void anEmbeddableIsNullWhenAllItsColumnsAre() {
        customers(c -> c.address == null);
        purchases(p -> p.spot != null && p.spot.side() == null);
    }

    @Test
    void pathsLeadThroughEmbeddablesToAssociations() {
        customers(c -> c.address != null && c.address.region != null && c.address.region.name.equals("North"));
        shop.assertMeans(
                Purchase.class,
                p -> p.customer.address.region.name.startsWith("N"),
                p -> p.getId() > 3 ? null : (Boolean) (p.getId() < 3));
    }

    @Test
    void embeddedRecordsAreEqualWhenTheirPartsAre() {
        Spot half = new Spot(1, null);
        Set<Spot> spots = new HashSet<>(List.of(half, new Spot(2, "right")));
        purchases(p -> half.equals(p.spot));
        purchases(p -> new Spot(1, "left").equals(p.spot));
        purchases(p -> spots.contains(p.spot));
        shop.assertMeans(
                Purchase.class, p -> p.spot.equals(half), p -> p.spot == null ? null : (Boolean) p.spot.equals(half));
    }

    @Test
    void compositeKeysFilterAndBreakTies() {
        shop.assertSameAsJava(Shelf.class, s -> s.id.equals(new Spot(2, "left")) || s.id.aisle() < 2);
        shop.assertSorts(Shelf.class, Ordering.byDescending(s -> s.height), comparing(s -> -s.height));
        shop.assertSorts(Bin.class, Ordering.byDescending(b -> b.weight), comparing(b -> -b.weight));
    }

    @Test
    void entitiesAreComparedByKey() {
        Customer ann = Stock.OBJECTS.all(Customer.class).get(0);
        List<Customer> two = new ArrayList<>(Stock.OBJECTS.all(Customer.class).subList(1, 3));
        purchases(p -> p.customer == ann);
        purchases(p -> ann.equals(p.customer));
        purchases(p -> two.contains(p.customer));
        purchases(p -> p.payment instanceof Card card && card.issuedIn == p.customer.address.region);
    }

    @Test
    void anEntityWithNoKeyEqualsNoRow() {
        Customer unsaved = new Customer();
        List<Customer> mixed = new ArrayList<>(
                List.of(unsaved, Stock.OBJECTS.all(Customer.class).get(1)));
        purchases(p -> unsaved.equals(p.customer) || p.getId() == 1);
        purchases(p -> mixed.contains(p.customer));
    }

    @Test
    void theInverseSideOfAOneToOneIsNullWithoutAPartner() {
        customers(c -> c.manages == null);
        customers(c -> c.manages != null && c.manages.manager == c);
    }

    @Test
    void optionalChainsFollowAssociations() {
        purchases(p -> Optional.ofNullable(p.customer)
                .map(c -> c.address)
                .map(a -> a.region)
                .map(r -> r.name)
                .orElse("none")
                .startsWith("N"));
        purchases(p -> Optional.ofNullable(p.customer)
                .filter(c -> c.getId() > 1)
                .map(c -> c.address)
                .map(a -> a.city)
                .isPresent());
        purchases(
                p -> Optional.ofNullable(p.customer).filter(c -> c.getId() > 1).isPresent());
    }

    @Test
    void helperMethodsAreInlinedEvenOnAnAbstractEntity() {
        customers(c -> c.livesIn("Oslo") || c.getId() == 3);
        payments(Payment::isLarge);
        payments(p -> p instanceof Card card && card.fee() > 2);
    }

    @Test
    void instanceofKnowsSubclassesAndInterfaces() {
        payments(p -> p instanceof Card);
        payments(p -> p instanceof GoldCard);
        payments(p -> p instanceof Refundable);
        purchases(p -> p.payment instanceof Card);
        purchases(p -> p.vehicle instanceof Van);
    }

    @Test
    void aCastLosesNoRowOfAnotherClass() {
        payments(p -> (p instanceof Card card && "Visa".equals(card.brand)) || p.amount < 60);
        payments(p -> p instanceof Cash ? ((Cash) p).currency.equals("EUR") : ((Card) p).brand == null);
        payments(p -> p instanceof Card card && card.issuedIn != null && card.issuedIn.name.equals("south"));
        payments(p -> p instanceof Card card && card.perks.contains("miles"));
        purchases(p -> (p.vehicle instanceof Van van && van.capacity > 500)
                || (p.vehicle instanceof Bike bike && bike.electric));
        customers(c -> c.purchases.stream().anyMatch(p -> p.payment instanceof Card card && card.brand.equals("Amex")));
        customers(c -> c.purchases.stream().anyMatch(p -> p.vehicle instanceof Van van && van.capacity > 0));
    }

    @Test
    void aSortBySubclassPropertyKeepsEveryRow() {
        Fn<Payment, String> brand = p -> p instanceof Card ? ((Card) p).brand : null;
        shop.assertSorts(Payment.class, Ordering.by(brand), comparing(brand, nullsLast(naturalOrder())));
    }

    @Test
    void enumsHaveTheirDeclaredOrderHoweverTheyAreStored() {
        for (Fn<Purchase, Size> size : List.<Fn<Purchase, Size>>of(p -> p.byName, p -> p.byOrdinal, p -> p.byLetter)) {
            shop.assertSorts(Purchase.class, Ordering.by(size), comparing(size, nullsLast(naturalOrder())));
            shop.assertSorts(Purchase.class, Ordering.byDescending(size), comparing(size, nullsLast(reverseOrder())));
            purchases(p -> size.apply(p) == Size.SMALL);
            purchases(p -> size.apply(p) == Size.MEDIUM || size.apply(p) == Size.LARGE);
            purchases(p -> size.apply(p) != null && size.apply(p).compareTo(Size.MEDIUM) >= 0);
            purchases(p -> size.apply(p) != null && size.apply(p).name().contains("E"));
            purchases(p -> size.apply(p) != null && size.apply(p).ordinal() == 1);
            purchases(p -> size.apply(p) != null && size.apply(p).fitsLetterbox());
        }
    }

    @Test
    void enumsStoredInDifferentWaysAreCompared() {
        purchases(p -> p.byName == p.byOrdinal);
        purchases(p -> p.byLetter != null && p.byLetter.compareTo(p.byOrdinal) < 0);
        purchases(p -> (p.byName == null ? Size.LARGE : p.byOrdinal) == Size.LARGE);
        purchases(p -> ("size " + p.byLetter).endsWith("L") || ("" + p.byOrdinal).equals("null"));
    }

    @Test
    void aSwitchOverEveryConstantNeedsNoDefault() {
        purchases(p -> p.byName != null
                && switch (p.byName) {
                            case SMALL -> 1;
                            case MEDIUM -> 5;
                            case LARGE -> 9;
                        }
                        > 3);
    }

    @Test
    void convertersApplyToTheValuesThatAreCompared() {
        List<Code> codes = Arrays.asList(new Code("A", 9), null);
        purchases(p -> new Code("A", 10).equals(p.code));
        purchases(p -> codes.contains(p.code));
        purchases(p -> p.floor != null && p.floor == 10);
        purchases(p -> p.gift != null && p.gift);
        purchases(p -> Boolean.FALSE.equals(p.gift));
        shop.assertSorts(Purchase.class, Ordering.by(p -> p.gift), comparing(p -> p.gift, nullsLast(naturalOrder())));
    }

    @Test
    void toManyTestsUseExistsAndRepeatNoRow() {
        purchases(p -> p.lines.stream().anyMatch(l -> "tea".equals(l.product)));
        assertThat(shop.sql()).contains("exists(select").doesNotContain("join", "distinct", "case");
        purchases(p -> p.lines.stream().allMatch(l -> l.quantity > 3));
        purchases(p -> p.lines.stream().noneMatch(l -> l.product == null));
        purchases(p -> p.lines.isEmpty());
        customers(c -> c.purchases.stream().anyMatch(p -> p.lines.stream().anyMatch(l -> l.quantity > 8 * c.getId())));
        customers(c -> c.purchases.stream()
                .anyMatch(p -> c.address.region != null && c.tags.contains("new") && p.gift == null));
    }

    @Test
    void methodReferencesMayBeBoundToTheRow() {
        List<String> words = List.of("a", "o");
        customers(c -> c.getName() != null && words.stream().anyMatch(c.getName()::contains));
        customers(c ->
                c.getName() != null && c.tags.stream().noneMatch(c.getName().concat("vip")::endsWith));
    }

    @Test
    void streamsAreFlattenedAndCollected() {
        customers(c -> c.purchases.stream().flatMap(p -> p.lines.stream()).anyMatch(l -> l.quantity > 8));
        customers(c -> c.purchases.stream()
                        .filter(p -> p.gift == null)
                        .flatMap(p -> p.lines.stream().filter(l -> l.quantity > 1))
                        .count()
                == 0);
        purchases(p -> p.lines.stream().collect(Collectors.summingInt(l -> l.quantity)) > 5);
        purchases(p -> p.lines.stream().collect(Collectors.averagingInt(l -> l.quantity)) < 3);
        purchases(p ->
                p.lines.stream().map(l -> l.product).collect(Collectors.toSet()).size() == 2);
        purchases(p -> p.lines.stream().filter(l -> l.quantity > 3).findAny().isPresent());
        purchases(p -> p.lines.stream().sorted(comparing(l -> l.quantity)).count() == 2);
    }

    @Test
    void collectionsAreComparedWithCapturedOnes() {
        List<String> wanted = List.of("vip", "new");
        customers(c -> c.tags.containsAll(wanted));
        customers(c -> wanted.containsAll(c.tags));
        customers(c -> Collections.disjoint(c.tags, wanted));
    }

    @Test
    void theCollectionOfANullOwnerIsNull() {
        shop.assertMeans(
                Purchase.class,
                p -> p.customer.purchases.size() > 1,
                p -> p.customer == null ? null : (Boolean) (p.customer.purchases.size() > 1));
        shop.assertMeans(
                Purchase.class,
                p -> p.customer.tags.contains("vip"),
                p -> p.customer == null ? null : (Boolean) p.customer.tags.contains("vip"));
    }

    @Test
    void elementCollectionsHoldValuesEnumsAndEmbeddables() {
        customers(c -> c.tags.contains("vip"));
        customers(c -> c.tags.stream().anyMatch(tag -> tag.equalsIgnoreCase("vip")));
        customers(c -> c.sizes.contains(Size.SMALL));
        customers(c -> c.sizes.stream().anyMatch(size -> size.compareTo(Size.SMALL) > 0));
        customers(c -> c.lockers.stream().anyMatch(spot -> spot.aisle() > 2));
        customers(c -> c.lockers.contains(new Spot(2, null)));
    }

    @Test
    void collectionsAreCountedAndAggregated() {
        purchases(p -> p.lines.size() == 2);
        purchases(p -> p.lines.stream().filter(l -> l.quantity > 1).count() == 2);
        purchases(p -> p.lines.stream().map(l -> l.product).distinct().count() == 2);
        purchases(p -> p.lines.stream().mapToInt(l -> l.quantity).sum() / 3 == 2);
        purchases(p -> p.lines.stream().mapToInt(l -> l.quantity).sum() == 0);
        purchases(p -> p.lines.stream().mapToInt(l -> l.quantity).max().orElse(0) < 5);
        purchases(p -> p.lines.stream().mapToInt(l -> l.quantity).min().orElse(0) == 1);
        purchases(p -> p.lines.stream().mapToInt(l -> l.quantity).average().orElse(0) == 8.0 / 3);
        purchases(p -> p.lines.stream()
                        .map(l -> l.price.multiply(BigDecimal.valueOf(l.quantity)))
                        .reduce(BigDecimal.ZERO, BigDecimal::add)
                        .compareTo(new BigDecimal("19.55"))
                == 0);
        shop.assertSorts(Purchase.class, Ordering.byDescending(p -> p.lines.size()), comparing(p -> -p.lines.size()));
    }
}
