package dev.exprtree.conformance.database;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.conformance.engine.Engines;
import dev.exprtree.memory.InMemory;
import dev.exprtree.query.CursorPage;
import dev.exprtree.query.Query;
import dev.exprtree.sql.Database;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Whatever a column's collation, a query answers as it does on the rows that load. */
class CollationsTest {
    record Word(int id, String a, String b) {}

    record Pair(Object first, Object second) {}

    private static final String WORDS = """
            INSERT INTO word_table VALUES (1, 'a', 'A'), (2, 'A', 'A'), (3, 'á', 'a'), (4, 'a ', 'a'), (5, 'Zoe', 'zoe'),
            (6, 'bob', 'Bob'), (7, 'ann', 'ann'), (8, NULL, 'a'), (9, 'a', NULL), (10, '', ' '), (11, 'Anni', 'i')""";

    @TestFactory
    Stream<DynamicTest> everyOperationIsExact() {
        return Collated.each(Collated.ALL, (kind, store) -> {
            Database db = Collated.run(
                    store,
                    "CREATE TABLE word_table (id INT PRIMARY KEY, a " + kind.type() + ", b " + kind.other() + ")",
                    WORDS,
                    "CREATE VIEW word_view AS SELECT * FROM word_table");
            SoftAssertions softly = new SoftAssertions();
            Query<Word> table = db.withTable(Word.class, "word_table").from(Word.class);
            List<Word> loaded = table.orderBy(Word::id).toList();
            assertThat(loaded)
                    .extracting(Word::a)
                    .containsExactlyElementsOf(store.rows("SELECT a FROM word_table ORDER BY id").stream()
                            .map(row -> row.get(0) == null ? null : row.get(0).toString())
                            .map(text -> text != null && kind.type().startsWith("CHAR") ? text.stripTrailing() : text)
                            .toList());
            Comparison onTable = new Comparison(table, InMemory.from(loaded), softly);
            filters(onTable, loaded.get(0).a());
            searches(onTable);
            relations(onTable);
            filters(
                    new Comparison(
                            db.withTable(Word.class, "word_view").from(Word.class), InMemory.from(loaded), softly),
                    loaded.get(0).a());
            softly.assertAll();
        });
    }

    private static void filters(Comparison words, String first) {
        List<String> few = List.of(first, "Zoe", "😀");
        List<String> many = Stream.concat(
                        few.stream(), IntStream.range(0, 1_100).mapToObj(i -> "w" + i))
                .toList();
        words.same(q -> q.where(w -> w.a().equals(first) || "a".equals(w.b()) || w.a().equals("😀")));
        words.same(q -> q.where(w -> !Objects.equals(w.a(), first)));
        words.same(q -> q.where(w -> Objects.equals(w.a(), w.b())));
        words.same(q -> q.where(w -> few.contains(w.a())));
        words.same(q -> q.where(w -> many.contains(w.a())));
        words.same(q -> q.select(w -> new Pair(w.a().compareTo(first) < 0, "a".compareTo(w.a()) <= 0)));
        words.same(q -> q.where(w -> w.a().compareTo(w.b()) > 0));
        words.inOrder(q -> q.orderBy(Word::a).thenBy(Word::id).toList());
        words.inOrder(q -> walk(q.orderByDescending(Word::a).thenBy(Word::id)));
    }

    private static void searches(Comparison words) {
        words.same(q -> q.select(w -> List.of(w.id(), w.a() + "|" + w.b())));
        words.same(q -> q.where(w -> w.a().startsWith("a") || w.b().startsWith("😀")));
        words.same(q -> q.select(w -> new Pair(w.a().startsWith(w.b()), w.a().endsWith(w.b()))));
        words.same(q -> q.select(w -> new Pair(w.a().indexOf("n", 1) + w.a().indexOf('A'), w.a().contains(w.b()))));
        words.same(q -> q.select(w -> new Pair(w.a().length() + w.a().lastIndexOf('a'), w.a().isEmpty())));
        words.same(q ->
                q.select(w -> new Pair(w.a().replace("a", "ß"), w.a().strip().contentEquals("a"))));
        words.same(q -> q.where(w -> w.id() != 3)
                .select(w -> new Pair(w.a().toUpperCase(Locale.ROOT), w.b().toLowerCase(Locale.ROOT))));
        words.same(q -> q.where(w -> w.a().equalsIgnoreCase(w.b())));
        words.same(q -> q.where(w -> (w.id() < 3 ? w.a() : w.b()).equals("A")));
        words.same(q ->
                q.select(w -> w.id() < 3 ? "x" : w.id() < 5 ? "X" : w.b()).distinct());
    }

    private static void relations(Comparison words) {
        words.same(q -> q.select(Word::a).distinct());
        words.same(q -> q.orderBy(Word::id).distinctBy(Word::a));
        words.same(q -> q.groupBy(Word::a).select((a, g) -> new Pair(a + g.min(Word::b), g.countDistinct(Word::b))));
        words.same(q ->
                q.groupBy(Word::a).having((a, g) -> a.equals(g.max(Word::b))).select((a, g) -> a));
        words.inOrder(q -> Arrays.asList(q.min(Word::a), q.max(Word::a), q.countDistinct(Word::a)));
        words.same(q -> q.join(q, (x, y) -> x.a().equals(y.a()), (x, y) -> new Pair(x.id(), y.id())));
        words.same(q -> q.fullJoin(q, (x, y) -> x.a().equals(y.b()), (x, y) -> new Pair(x, y)));
        words.same(q -> q.select(Word::a).union(q.select(Word::b)));
        words.same(q -> q.select(Word::a).intersect(q.select(Word::b)));
        words.same(q -> q.select(Word::a).except(q.select(Word::b)));
        words.same(q -> q.rankBy(Word::a, (w, rank) -> new Pair(w.id(), rank)));
        words.same(q -> q.orderBy(Word::id).partitionBy(Word::a).top(1));
        words.same(q -> q.select(w -> new Pair(w.id(), q.count(x -> x.b().equals(w.a())))));
        words.same(q -> q.select(w -> new Pair(
                w.id(),
                q.where(x -> x.b().compareTo(w.a()) < 0 || w.a().equals("A"))
                        .select(Word::a)
                        .distinct()
                        .count())));
    }

    record Note(int id, String body) {}

    @TestFactory
    Stream<DynamicTest> longTextsDifferAtTheirEnds() {
        List<Collated> kinds = List.of(
                Collated.of(Engines.MARIADB, "VARCHAR(2000)", "1100"),
                Collated.of(Engines.MARIADB, "TEXT CHARACTER SET latin1", "65000"),
                Collated.of(Engines.MARIADB, "LONGTEXT", "65000"));
        return Collated.each(kinds, (kind, store) -> {
            Query<Note> notes = Collated.run(
                            store,
                            "CREATE TABLE note (id INT PRIMARY KEY, body " + kind.type() + ")",
                            "INSERT INTO note VALUES (1, 'c'), (2, 'a'), (3, 'B'), (4, 'a')",
                            "UPDATE note SET body = concat(repeat('x', " + kind.other() + "), body)")
                    .from(Note.class);
            assertThat(notes.orderBy(Note::id)
                            .distinctBy(Note::body)
                            .select(Note::id)
                            .toList())
                    .containsExactly(1, 2, 3);
            assertThat(notes.distinctBy(n -> "y".repeat(300_000) + n.body()).count())
                    .isEqualTo(3);
            assertThat(notes.orderBy(Note::body).limit(3).select(Note::id).toList())
                    .containsExactly(3, 2, 4);
            assertThat(walk(notes.orderBy(Note::body).select(Note::id))).containsExactly(3, 2, 4, 1);
            assertThat(notes.rankBy(Note::body, (n, rank) -> n.id() + ":" + rank)
                            .toList())
                    .containsExactlyInAnyOrder("3:1", "2:2", "4:2", "1:4");
            assertThat(notes.groupBy(Note::body)
                            .select((body, g) -> g.countDistinct(Note::id))
                            .toList())
                    .containsExactlyInAnyOrder(1L, 1L, 2L);
            assertThat(notes.where(n -> notes.count(m -> m.body().equals(n.body())) == 1)
                            .orderBy(Note::body)
                            .select(Note::id)
                            .toList())
                    .containsExactly(3, 1);
        });
    }

    @TestFactory
    Stream<DynamicTest> anAsciiColumnMeetsAnyText() {
        return Collated.each(
                List.of(Collated.of(Engines.MARIADB, "VARCHAR(9) CHARACTER SET ascii", "")), (kind, store) -> {
                    Query<Note> notes = Collated.run(
                                    store,
                                    "CREATE TABLE note (id INT PRIMARY KEY, body " + kind.type() + ")",
                                    "INSERT INTO note VALUES (1, 'a'), (2, '?')")
                            .from(Note.class);
                    assertThat(notes.select(n -> n.body().toUpperCase(Locale.ROOT) + "é")
                                    .toList())
                            .containsExactlyInAnyOrder("Aé", "?é");
                    assertThat(notes.count(n -> n.body().equals("é") || n.body().startsWith("é")))
                            .isZero();
                });
    }

    private static <T> List<T> walk(Query<T> sorted) {
        List<T> rows = new ArrayList<>();
        String cursor = null;
        do {
            CursorPage<T> page = sorted.pageAfter(cursor, 1);
            rows.addAll(page.rows());
            cursor = page.next().orElse(null);
        } while (cursor != null && rows.size() < 50);
        return rows;
    }

    private record Comparison(Query<Word> stored, Query<Word> loaded, SoftAssertions softly) {
        void same(Function<Query<Word>, Query<?>> query) {
            inOrder(words -> query.apply(words).toList().stream()
                    .map(String::valueOf)
                    .sorted()
                    .toList());
        }

        void inOrder(Function<Query<Word>, List<?>> answer) {
            List<?> expected = answer.apply(loaded);
            softly.check(() -> assertThat(answer.apply(stored)).isEqualTo(expected));
        }
    }
}
