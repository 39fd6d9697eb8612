package dev.exprtree.conformance.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.conformance.office.Office;
import dev.exprtree.conformance.office.Office.Person;
import dev.exprtree.query.Query;
import dev.exprtree.row.Row;
import dev.exprtree.text.Fields;
import java.util.List;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What text can say runs on every engine. The expected rows are read off the table in {@link Office}. */
class TextTest {
    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(Office.DATA);

    private static final Fields<Person> FIELDS = Fields.all(Person.class);

    private static final String FILTERS = """
            age != 41 and level == 1                          => 2 7 8
            age != 41.0 and level == 1                        => 2 7 8
            salary == 5000                                    => 1 12
            salary != 2800.1 and level == 1                   => 2 8
            salary in (0, 3200.5, null)                       => 2 3 4 8 10
            salary == team.budget                             => 8
            salary > age * 120                                => 1 6
            salary * 2 - 0.5 == 8201 or -salary > 0           => 9 11
            salary / 4 == 800.125                             => 3 4
            salary % 100 == 0.5                               => 3 4
            abs(salary) == 50.25 or min(salary, 1) == 0       => 10 11
            round(salary) == 3201                             => 3 4
            floor(salary) == -51 or ceil(salary) == 7101      => 6 11
            age / 2 == 14 or age % 10 == 4                    => 3 4 12
            floor(age / 2.0) == 11 or round(age / 2.0) == 15  => 3 4 8
            sqrt(age) == 8 or max(age, level) == 23           => 8 12
            role == 'manager'                                 => 1 6 12
            role not in ('TESTER', 'DEVELOPER')               => 1 5 6 11 12
            role < 'DEVELOPER'                                => 4 7 10
            name < 'Bob!'                                     => 2 6 8
            name == 'O''Neil' or nick.contains('%')           => 7 9
            name.equalsIgnoreCase('DAVE')                     => 1 3 4
            name.toLowerCase() == 'dave'                      => 1 3 4
            name.toUpperCase().startsWith('AL')               => 6
            name.trim().equals('Bob')                         => 2 8
            nick.isBlank() or nick.indexOf('_') == 1          => 4 6
            nick.length() != 3 and level == 2                 => 3 4 9 11
            name + level == 'Dave2'                           => 3
            hired >= '2021-07-15'                             => 4 7 8
            hired.plusDays(1) == '2020-03-01'                 => 3
            hired.minusDays(1).getYear() == 2009              => 6
            hired.getMonthValue() == hired.getDayOfMonth()    => 2 6 8 9 10 11
            team.id != 1 and active == false                  => 5 8
            address == null                                   => 1 2 11
            (active ? age : level) == 1                       => 2 8
            """;

    @TestTemplate
    void filtersFindTheirRows(Query<Person> people) {
        SoftAssertions.assertSoftly(softly -> FILTERS.lines()
                .map(line -> line.split(" => ", 2))
                .forEach(each -> softly.assertThatCode(() -> assertThat(people.where(FIELDS.filter(each[0]))
                                        .orderBy(Person::id)
                                        .select(p -> "" + p.id())
                                        .toList())
                                .containsExactly(each[1].split(" ", -1)))
                        .as(each[0])
                        .doesNotThrowAnyException()));
    }

    @TestTemplate
    void sortsPlaceNullsAndIgnoreCase(Query<Person> people) {
        assertThat(people.orderBy(FIELDS.ordering("team.name desc nulls first, nick ignorecase, -id"))
                        .select(Person::id)
                        .toList())
                .containsExactly(4, 7, 8, 12, 11, 3, 5, 9, 6, 2, 10, 1);
    }

    @TestTemplate
    void namesMakeGroupKeysAndProjections(Query<Person> people) {
        Row.Layout layout = Row.layout(List.of("team.name", "active"));
        assertThat(people.groupBy(FIELDS.projection(layout.names()))
                        .having((key, g) -> g.count() > 2)
                        .select((key, g) -> key)
                        .toList())
                .containsExactly(layout.row(null, true));
        assertThat(people.where(FIELDS.condition("id", "eq", "2"))
                        .select(FIELDS.projection(layout.names()))
                        .toList())
                .containsExactly(layout.row("Core", false));
    }

    @TestTemplate
    void aTableByNameHasItsOwnFields(JdbcStore store) {
        Query<Row> rows = store.database().from("person");
        Fields<Row> fields = Fields.all(rows);
        Query<Row> found = rows.where(fields.filter("teamId = 1 and hired < '2016-01-01' and salary > 10.5 and active"))
                .orderBy(fields.ordering("-age"));
        assertThat(found.select(fields.selector("name")).toList()).containsExactly("Alice", "Dave");
        assertThat(store.database().sql(found).text()).doesNotContain("2016", "10.5");
    }
}
