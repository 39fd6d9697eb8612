package dev.exprtree.conformance.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.conformance.data.ColumnType;
import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.conformance.data.Table;
import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.function.Fn;
import dev.exprtree.sql.Database;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A method that is mapped to a template gives what it gives in Java. Each has a loop, so that it cannot be inlined. */
class FunctionTemplatesTest {
    record Tile(int id, int side, String label) {}

    private static final List<Tile> TILES =
            List.of(new Tile(1, 3, "{0}"), new Tile(2, -4, "it's?"), new Tile(3, 0, "plain"));

    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(new DataSet("templates", () -> {
        Table.Builder table = Table.named("tile")
                .key("id", ColumnType.INT)
                .required("side", ColumnType.INT)
                .required("label", ColumnType.text(9));
        TILES.forEach(tile -> table.row(tile.id, tile.side, tile.label));
        return List.of(table.build());
    }));

    static int squareLess(int less, int side) {
        int area = 0;
        for (int i = 0; i < Math.abs(side); i++) {
            area += Math.abs(side);
        }
        return area - less;
    }

    static boolean isOdd(String label) {
        for (String odd : List.of("{0}", "it's?")) {
            if (odd.equals(label)) {
                return true;
            }
        }
        return false;
    }

    @TestTemplate
    void argumentsMayBeReorderedRepeatedComputedAndCaptured(JdbcStore store) {
        Database db = store.database()
                .withFunction(FunctionTemplatesTest::squareLess, "{1} * {1} - {0} -- the area")
                .withFunction(FunctionTemplatesTest::isOdd, "{0} = '{0}' or {0} = 'it''s?'");
        int seven = Integer.parseInt("7");
        List<Fn<Tile, Object>> results = List.of(
                t -> squareLess(seven, t.side()),
                t -> 2 * squareLess(t.id() - seven, t.side() + 1),
                t -> isOdd(t.label()) && t.id() > 1,
                t -> !isOdd(t.label()));
        for (Fn<Tile, Object> result : results) {
            assertThat(db.from(Tile.class).orderBy(Tile::id).select(result).toList())
                    .isEqualTo(TILES.stream().map(result).toList());
        }
        assertThat(db.from(Tile.class)
                        .where(t -> isOdd(t.label()) && squareLess(seven, t.side()) > 5)
                        .toList())
                .containsExactly(TILES.get(1));
    }

    @TestTemplate
    void aTemplateThatIsNotOneExpressionOfItsArgumentsIsRefusedAtOnce(JdbcStore store) {
        Map.of(
                        "{0} + {2}", "{2}, which is none of the 2 arguments",
                        "{side}", "{side}, which is none",
                        "{0} + ?", "a parameter",
                        "{0}; SELECT 1", "more than one expression",
                        "{0}, {1}", "more than one expression",
                        "{0}) + ({1}", "unbalanced",
                        "{0} || 'open", "a quote open")
                .forEach((template, problem) -> assertThatThrownBy(
                                () -> store.database().withFunction(FunctionTemplatesTest::squareLess, template))
                        .isInstanceOf(ExprException.class)
                        .hasMessageContainingAll("squareLess", problem));
    }
}
