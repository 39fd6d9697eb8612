package dev.exprtree.jpa;

import static dev.exprtree.jpa.Shop.Size.LARGE;
import static dev.exprtree.jpa.Shop.Size.MEDIUM;
import static dev.exprtree.jpa.Shop.Size.SMALL;

import dev.exprtree.jpa.Shop.Address;
import dev.exprtree.jpa.Shop.Bike;
import dev.exprtree.jpa.Shop.Bin;
import dev.exprtree.jpa.Shop.Card;
import dev.exprtree.jpa.Shop.Cash;
import dev.exprtree.jpa.Shop.Code;
import dev.exprtree.jpa.Shop.Customer;
import dev.exprtree.jpa.Shop.GoldCard;
import dev.exprtree.jpa.Shop.Identified;
import dev.exprtree.jpa.Shop.Line;
import dev.exprtree.jpa.Shop.Payment;
import dev.exprtree.jpa.Shop.Purchase;
import dev.exprtree.jpa.Shop.Region;
import dev.exprtree.jpa.Shop.Sample;
import dev.exprtree.jpa.Shop.Shelf;
import dev.exprtree.jpa.Shop.Size;
import dev.exprtree.jpa.Shop.Spot;
import dev.exprtree.jpa.Shop.Van;
import dev.exprtree.jpa.Shop.Vehicle;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;

/** The shop's rows as plain objects, in the order of their keys. */
final class Stock {
    /** Never stored, so that lambdas run on it without Hibernate. */
    static final Stock OBJECTS = new Stock();

    final List<Object> rows = new ArrayList<>();

    Stock() {
        Region north = add(1, new Region(), r -> r.name = "North");
        Region south = add(2, new Region(), r -> r.name = "south");
        Customer ann = customer(1, "Ann", address("Oslo", "0150", north), Set.of("vip", "new"), Set.of(SMALL, LARGE));
        Customer bob = customer(2, "bob", address("Rome", null, south), Set.of("new"), Set.of(MEDIUM));
        customer(3, "Cy", null, Set.of(), Set.of());
        Customer nameless = customer(4, null, address(null, "9", null), Set.of("VIP"), Set.of(SMALL));
        south.manager = bob;
        bob.manages = south;
        ann.labels.putAll(Map.of("env", "prod", "tier", "gold"));
        bob.labels.put("tier", "prod");
        ann.lockers.addAll(List.of(new Spot(1, "left"), new Spot(2, null)));
        bob.lockers.add(new Spot(3, "left"));

        Payment euros = payment(1, 50, new Cash(), p -> p.currency = "EUR");
        Payment visa = payment(2, 150, new Card(), p -> {
            p.brand = "Visa";
            p.issuedIn = north;
            p.perks.add("lounge");
        });
        Payment gold = payment(3, 500, new GoldCard(), p -> {
            p.brand = "Amex";
            p.issuedIn = south;
        });
        Payment odd = payment(4, 200, new Cash(), p -> p.currency = "Visa");
        payment(5, 10, new Card(), p -> p.perks.add("miles"));
        Vehicle bike = add(1, new Bike(), v -> {
            v.wheels = 2;
            v.electric = true;
        });
        Vehicle van = add(2, new Van(), v -> {
            v.wheels = 4;
            v.capacity = 900;
        });
        Vehicle cart = add(3, new Vehicle(), v -> v.wheels = 3);

        Purchase first = purchase(1, ann, euros, bike, LARGE, SMALL, true, 10, new Spot(1, "left"));
        Purchase second = purchase(2, ann, visa, van, SMALL, SMALL, false, 9, new Spot(1, null));
        Purchase third = purchase(3, bob, gold, cart, MEDIUM, LARGE, null, null, null);
        purchase(4, null, null, null, null, null, true, 2, new Spot(2, "right"));
        Purchase fifth = purchase(5, nameless, odd, van, SMALL, MEDIUM, false, 10, new Spot(1, "left"));
        first.remark = "fragile";
        line(1, first, "tea", 2, "1.10");
        line(2, first, "jam", 5, "3.25");
        line(3, first, "tea", 1, "1.10");
        line(4, second, "Tea", 9, "0.99");
        line(5, third, null, 4, "20.00");
        line(6, third, "jam", 4, "3.25");
        line(7, fifth, "oil", 1, "7.00");

        sample(1, "Hello", "ell", 'a', 7, 5_000_000_000L, 2.5, "10.05", "2024-01-31T23:59:59.750");
        sample(2, "\t pad \n", "", 'B', -7, -5_000_000_001L, -2.5, "-3.50", "2024-02-29T00:00");
        sample(3, "50%_!x", "%", 'b', 0, 0, 0.49999999999999994, "0.00", "2023-12-31T12:30:15");
        sample(4, "", "x", ' ', 12, 12, -0.75, "0.13", "2021-01-03T06:07:08");
        sample(5, "Émile", "ÉMILE", 'É', 1, Integer.MAX_VALUE + 1L, 1e9 + 0.5, "99999.99", "1999-03-15T18:00");
        sample(6, "\u2003", "\u2003", 'z', 2, 3, 16, "2.50", "2024-03-31T01:02:03");

        for (int aisle = 1; aisle <= 2; aisle++) {
            for (int position = 0; position < 2; position++) {
                Shelf shelf = new Shelf();
                shelf.id = new Spot(aisle, position == 0 ? "left" : "right");
                shelf.height = position;
                Bin bin = new Bin();
                bin.rack = aisle;
                bin.slot = position;
                bin.weight = position;
                rows.addAll(List.of(shelf, bin));
            }
        }
    }

    <T> List<T> all(Class<T> type) {
        return rows.stream().filter(type::isInstance).map(type::cast).toList();
    }

    private <T extends Identified<Integer>> T add(int id, T row, Consumer<T> filling) {
        row.setId(id);
        filling.accept(row);
        rows.add(row);
        return row;
    }

    private static Address address(String city, String zip, Region region) {
        Address address = new Address();
        address.city = city;
        address.zip = zip;
        address.region = region;
        return address;
    }

    private Customer customer(int id, String name, Address address, Set<String> tags, Set<Size> sizes) {
        return add(id, new Customer(), c -> {
            c.setName(name);
            c.address = address;
            c.tags.addAll(tags);
            c.sizes.addAll(sizes);
        });
    }

    private <P extends Payment> P payment(int id, int amount, P payment, Consumer<P> filling) {
        payment.amount = amount;
        return add(id, payment, filling);
    }

    private Purchase purchase(
            int id,
            Customer customer,
            Payment payment,
            Vehicle vehicle,
            Size size,
            Size other,
            Boolean gift,
            Integer floor,
            Spot spot) {
        return add(id, new Purchase(), p -> {
            p.customer = customer;
            p.payment = payment;
            p.vehicle = vehicle;
            p.byName = size;
            p.byOrdinal = other;
            p.byLetter = size;
            p.gift = gift;
            p.floor = floor;
            p.code = floor == null ? null : new Code("A", floor);
            p.spot = spot;
            if (customer != null) {
                customer.purchases.add(p);
            }
        });
    }

    private void line(int id, Purchase purchase, String product, int quantity, String price) {
        purchase.lines.add(add(id, new Line(), l -> {
            l.purchase = purchase;
            l.product = product;
            l.quantity = quantity;
            l.price = new BigDecimal(price);
        }));
    }

    private void sample(
            int id,
            String text,
            String part,
            char letter,
            int whole,
            long big,
            double ratio,
            String price,
            String stamp) {
        add(id, new Sample(), s -> {
            s.text = text;
            s.part = part;
            s.letter = letter;
            s.tiny = (short) whole;
            s.whole = whole;
            s.big = big;
            s.approximate = whole / 10f;
            s.ratio = ratio;
            s.price = new BigDecimal(price);
            s.stamp = LocalDateTime.parse(stamp);
            s.due = s.stamp.toLocalDate();
            s.opens = s.stamp.toLocalTime().withNano(0);
            s.seen = s.stamp.toInstant(ZoneOffset.UTC);
            s.zoned = s.stamp.atOffset(ZoneOffset.ofHours(id));
            s.token = new UUID(whole, 0);
        });
    }
}
