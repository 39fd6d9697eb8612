package dev.exprtree.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class TrackServerTest {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
    private static MusicStore store;
    private static TrackServer server;

    @BeforeAll
    static void start() throws Exception {
        Stream<Track> filler = IntStream.rangeClosed(8, 150)
                .mapToObj(id -> new Track(id, "Silence", null, null, null, 1000, BigDecimal.ONE));
        store = new MusicStore(
                Stream.concat(Catalogue.invented().stream(), filler).toList());
        server = new TrackServer(store.database(), 0);
    }

    @AfterAll
    static void stop() throws Exception {
        server.close();
        store.close();
    }

    @Test
    void filtersSortsAndPages() throws Exception {
        String query = filter("genre = “Rock” AND seconds > 100") + "&sort=seconds,desc&size=3";
        assertThat(ids(get(query))).containsExactly(3, 1, 6);
        assertThat(ids(get(query + "&page=1"))).containsExactly(2);
        assertThat(get(query).body()).startsWith("{\"page\":0,\"size\":3,\"total\":4,");
    }

    @Test
    void aTrackIsJson() throws Exception {
        assertThat(get(filter("name.startsWith('Café')")).body()).endsWith("""
                [{"id":5,"name":"Café at \\"Four\\"","artist":"Quintette Érable","genre":"Jazz","composer":null,"seconds":521,"unitPrice":0.99}]}""");
    }

    @Test
    void blankParametersGiveTheFirstPageAndTheSizeIsCapped() throws Exception {
        assertThat(ids(get("?filter=&sort=&page=&size=")))
                .isEqualTo(IntStream.rangeClosed(1, 20).boxed().toList());
        assertThat(ids(get("?size=100000"))).hasSize(TrackServer.LARGEST_PAGE);
    }

    @Test
    void aValueThatLooksLikeSqlStaysAValue() throws Exception {
        assertThat(ids(get(filter("name == \"x' OR '1'='1\"")))).isEmpty();
        assertThat(ids(get(filter("name.contains('%')")))).containsExactly(3);
    }

    @Test
    void aBadRequestGetsA400WithTheMessage() throws Exception {
        Map<String, String> reasons = Map.of(
                filter("nme == 'x'"),
                "Line 1, column 1: Unknown field 'nme'\\n    nme == 'x'\\n    ^^^\\nDid you mean 'name'?",
                filter("milliseconds > 1"),
                "Unknown field",
                filter("(".repeat(200)),
                "100 levels",
                filter("seconds > 1 / 0"),
                "divides by zero",
                "?sort=name+sideways",
                "Expected a comma",
                "?page=-1",
                "page must be",
                "?size=0",
                "size must be",
                "?filter=id=1&&id=2",
                "write && as 'and'");
        for (Map.Entry<String, String> each : reasons.entrySet()) {
            HttpResponse<String> response = get(each.getKey());
            assertThat(response.statusCode()).as(each.getKey()).isEqualTo(400);
            assertThat(response.body()).contains(each.getValue());
        }
    }

    @Test
    void aQueryThatFailsOnARowShowsNoSql() throws Exception {
        HttpResponse<String> response = get(filter("seconds / (id - 1) > 0"));
        assertThat(response.statusCode()).isEqualTo(500);
        assertThat(response.body()).isEqualTo("{\"error\":\"The query failed\"}");
    }

    @Test
    void nothingElseIsServed() throws Exception {
        assertThat(get("/1").statusCode()).isEqualTo(404);
        HttpRequest delete = HttpRequest.newBuilder(server.address()).DELETE().build();
        assertThat(CLIENT.send(delete, HttpResponse.BodyHandlers.discarding()).statusCode())
                .isEqualTo(405);
    }

    private static String filter(String text) {
        return "?filter=" + URLEncoder.encode(text, UTF_8);
    }

    private static HttpResponse<String> get(String rest) throws Exception {
        return CLIENT.send(
                HttpRequest.newBuilder(URI.create(server.address() + rest)).build(),
                HttpResponse.BodyHandlers.ofString(UTF_8));
    }

    private static List<Integer> ids(HttpResponse<String> response) {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return Pattern.compile("\"id\":(\\d+)")
                .matcher(response.body())
                .results()
                .map(id -> Integer.valueOf(id.group(1)))
                .toList();
    }
}
