package dev.exprtree.conformance.paging;

import static dev.exprtree.conformance.Rows.assertValue;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.conformance.paging.Specimens.Specimen;
import dev.exprtree.memory.InMemory;
import dev.exprtree.query.CursorKey;
import dev.exprtree.query.CursorPage;
import dev.exprtree.query.Query;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Users store cursors, so these must open in every later release. Add to them, and never change them. */
class SavedCursorsTest {
    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(Specimens.DATA);

    private static final CursorKey KEY =
            CursorKey.of("the secret of saved cursors".getBytes(StandardCharsets.US_ASCII));

    private static void assertTheyOpen(String kind, Query<Specimen> all) {
        List<SavedCursor> cursors = SavedCursor.all().stream()
                .filter(saved -> saved.source().equals(kind))
                .toList();
        assertThat(cursors).map(SavedCursor::format).contains(1, 2, 3);
        Map<String, Query<?>> orders = Specimens.orders(all);
        for (SavedCursor saved : cursors) {
            Query<?> query = orders.get(saved.order());
            List<?> rows = query.pageAfter(null, 100).rows();
            boolean isSealed = saved.format() == 3;
            try {
                CursorPage<?> page =
                        isSealed ? KEY.pageAfter(query, saved.text(), 2) : query.pageAfter(saved.text(), 2);
                assertValue(page.rows(), rows.subList(3, 5));
                assertValue(
                        KEY.orPlain()
                                .pageAfter(query, page.next().orElseThrow(), 20)
                                .rows(),
                        rows.subList(5, rows.size()));
                assertValue(KEY.orPlain().pageBefore(query, saved.text(), 2).rows(), rows.subList(1, 3));
            } catch (RuntimeException | AssertionError failure) {
                throw new AssertionError(saved.toString(), failure);
            }
        }
    }

    @Test
    void thoseOfAListOpen() {
        assertTheyOpen("list", InMemory.from(Specimen.class, Specimens.DATA.objects(Specimen.class)));
    }

    @TestTemplate
    void thoseOfATableOpenOnEveryDatabase(JdbcStore store) {
        assertTheyOpen("table", store.from(Specimen.class));
    }

    @TestTemplate
    void aSortThatNamesThePrimaryKeySharesItsCursorsWithAList(JdbcStore store) {
        Query<?> table = Specimens.orders(store.from(Specimen.class)).get("nameAndId");
        Query<?> list = Specimens.orders(InMemory.from(Specimens.DATA.objects(Specimen.class)))
                .get("nameAndId");
        assertThat(table.pageAfter(null, 3).next().orElseThrow())
                .isEqualTo(list.pageAfter(null, 3).next().orElseThrow());
    }
}
