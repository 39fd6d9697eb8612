package dev.exprtree.jpa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.compose.Ordering;
import dev.exprtree.function.Pred;
import dev.exprtree.jpa.Shop.Card;
import dev.exprtree.jpa.Shop.Customer;
import dev.exprtree.jpa.Shop.Payment;
import dev.exprtree.jpa.Shop.Purchase;
import dev.exprtree.jpa.Shop.Sample;
import dev.exprtree.jpa.Unit.Db;
import jakarta.persistence.PersistenceException;
import java.time.LocalDateTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Pins each entry of "What criteria cannot make exact" in docs/jpa.md. */
@ParameterizedClass
@EnumSource(Db.class)
class CornersTest {
    private final boolean isH2;
    private final Unit shop;

    CornersTest(Db db) {
        isH2 = db == Db.H2;
        shop = Unit.shop(db);
    }

    private boolean holdsForHello(Pred<Sample> condition) {
        return shop.find(Sample.class, condition).contains(1);
    }

    @Test
    void overflowAndDivisionByZeroAreErrorsOfTheProvider() {
        for (Pred<Sample> failing : List.<Pred<Sample>>of(
                s -> s.whole + Integer.MAX_VALUE > 0,
                s -> (int) s.big > 0,
                s -> 1 / s.whole > 0,
                s -> s.ratio / s.whole > 0)) {
            assertThatThrownBy(() -> shop.find(Sample.class, failing)).isInstanceOf(PersistenceException.class);
        }
    }

    @Test
    void aSubstringPastTheEndIsCutShort() {
        assertThat(holdsForHello(s -> s.text.substring(3, 99).equals("lo"))).isTrue();
    }

    @Test
    void aCastToTheWrongSubclassGivesNull() {
        assertThat(shop.find(Payment.class, p -> ((Card) p).brand == null)).containsExactly(1, 4, 5);
    }

    @Test
    void postgresqlCountsAndOrdersCodePoints() {
        assertThat(holdsForHello(s -> (s.text + "😀").length() == 7)).isEqualTo(isH2);
        assertThat(holdsForHello(s -> (s.text + "😀").compareTo("Hello\uFF5E") < 0))
                .isEqualTo(isH2);
    }

    @Test
    void caseIsMappedByTheDatabase() {
        assertThat("Helloİ".equalsIgnoreCase("helloi")).isTrue();
        assertThat(holdsForHello(s -> (s.text + "İ").equalsIgnoreCase("helloi")))
                .isFalse();
    }

    @Test
    void aNulCharacterIsNotTrimmedAndIsAnErrorOnPostgresql() {
        Pred<Sample> trimmed = s -> (s.text + "\0").trim().equals("Hello");
        if (isH2) {
            assertThat(holdsForHello(trimmed)).isFalse();
        } else {
            assertThatThrownBy(() -> holdsForHello(trimmed)).isInstanceOf(PersistenceException.class);
        }
    }

    @Test
    void aNanInTheDatabaseIsGreaterThanEveryNumber() {
        double infinity = Double.POSITIVE_INFINITY;
        assertThat(holdsForHello(s -> s.ratio * infinity - infinity > 0)).isTrue();
    }

    @Test
    void timesAreRoundedToMicroseconds() {
        LocalDateTime later = LocalDateTime.parse("2024-01-31T23:59:59.750000001");
        assertThat(holdsForHello(s -> s.stamp.isBefore(later))).isFalse();
    }

    @Test
    void uuidsAreOrderedUnsigned() {
        // Java puts the second row, whose UUID starts with ffff, first.
        assertThat(shop.find(Sample.class, Ordering.by((Sample s) -> s.token))).containsExactly(3, 5, 6, 1, 4, 2);
    }

    @Test
    void aConvertedValueIsNullOnlyWhereItsColumnIs() {
        assertThat(Stock.OBJECTS.all(Purchase.class)).anyMatch(p -> p.remark == null);
        assertThat(shop.find(Purchase.class, p -> p.remark == null)).isEmpty();
    }

    @Test
    void entitiesAreEqualWhenTheirKeysAre() {
        Customer other = new Customer();
        other.setId(2);
        assertThat(shop.find(Purchase.class, p -> other.equals(p.customer))).containsExactly(3);
    }
}
