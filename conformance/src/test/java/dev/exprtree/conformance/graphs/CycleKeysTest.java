package dev.exprtree.conformance.graphs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.conformance.data.ColumnType;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.data.Table;
import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A row that is reached twice is recognised by its key, whatever the key's type. */
class CycleKeysTest {
    private static final Instant NOON = Instant.parse("2024-03-31T12:00:00.000001Z");

    private static final List<Table> CHAINS = List.of(
            chain("by_text", ColumnType.text(9), "é", "a'b", ""),
            chain("by_uuid", ColumnType.UUID, new UUID(-1, 1), new UUID(2, 1), new UUID(1, -1)),
            chain("by_date", ColumnType.DATE, LocalDate.of(2024, 2, 29), LocalDate.of(1500, 1, 1), LocalDate.EPOCH),
            chain("by_instant", ColumnType.INSTANT, NOON, NOON.plusNanos(1_000), Instant.EPOCH),
            chain(
                    "by_decimal",
                    ColumnType.decimal(9, 2),
                    new BigDecimal("1.00"),
                    new BigDecimal("0.10"),
                    new BigDecimal("-10.01")));

    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(new DataSet("chains", () -> CHAINS));

    record Step(int place, Step previous, List<Step> following) {}

    private static Table chain(String name, ColumnType type, Object... keys) {
        Table.Builder table = Table.named(name)
                .key("id", type)
                .required("place", ColumnType.INT)
                .nullable("previous_id", type)
                .references(name);
        for (int i = 0; i < keys.length; i++) {
            table.row(keys[i], i, i == 0 ? null : keys[i - 1]);
        }
        return table.build();
    }

    @TestTemplate
    void aChainIsWalkedBothWays(JdbcStore store) {
        for (Table table : CHAINS) {
            Step last = store.database()
                    .withTable(Step.class, table.name())
                    .from(Step.class)
                    .include(s -> s.previous().previous().following(), steps -> steps.include(Step::following))
                    .maxBy(Step::place)
                    .orElseThrow();
            Step first = last.previous().previous();
            assertThat(Stream.iterate(last, Objects::nonNull, Step::previous).map(Step::place))
                    .as(table.name())
                    .containsExactly(2, 1, 0);
            assertThat(first.following().get(0).following().get(0) == last)
                    .as(table.name())
                    .isTrue();
        }
    }
}
