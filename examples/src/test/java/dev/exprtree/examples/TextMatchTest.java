package dev.exprtree.examples;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.Expr;
import dev.exprtree.memory.InMemory;
import dev.exprtree.query.Query;
import java.sql.SQLException;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class TextMatchTest {
    @Test
    void oneConditionServesAnyPropertyOnBothBackEnds() throws SQLException {
        try (MusicStore store = new MusicStore(Catalogue.invented())) {
            for (Query<Track> tracks : List.of(
                    InMemory.from(Catalogue.invented()), store.database().from(Track.class))) {
                assertThat(ids(tracks, TextMatch.EQUALS.on(t -> t.genre().name(), "Jazz")))
                        .containsExactly(4, 5);
                assertThat(ids(tracks, TextMatch.STARTS_WITH.on(Track::composer, "The")))
                        .containsExactly(1);
                assertThat(ids(tracks, TextMatch.ENDS_WITH.on(Track::name, "water")))
                        .containsExactly(6);
                assertThat(ids(tracks, TextMatch.CONTAINS.on(Track::name, "%"))).containsExactly(3);
            }
        }
    }

    private static List<Integer> ids(Query<Track> tracks, Expr<Predicate<Track>> condition) {
        return tracks.where(condition)
                .orderBy(Track::trackId)
                .select(Track::trackId)
                .toList();
    }
}
