package dev.exprtree.bookshop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Runs the executable jar, in which both the lambdas and the library are read from nested archives. */
class BookshopIT {
    private static final Pattern STARTED = Pattern.compile("(?s)Tomcat started on port (\\d+).*ACCEPTING_TRAFFIC");
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

    private static Process service;
    private static String address;

    @BeforeAll
    static void start(@TempDir Path directory) throws IOException, InterruptedException {
        Path log = directory.resolve("bookshop.log");
        service = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-jar",
                        System.getProperty("bookshop.jar"),
                        "--server.port=0",
                        "--logging.level.org.springframework.boot.availability=debug")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Instant deadline = Instant.now().plus(Duration.ofMinutes(3));
        while (address == null) {
            boolean ended = service.waitFor(200, TimeUnit.MILLISECONDS);
            String output = new String(Files.readAllBytes(log), UTF_8);
            assertThat(ended || Instant.now().isAfter(deadline))
                    .as("failed to start:%n%s", output)
                    .isFalse();
            Matcher started = STARTED.matcher(output);
            address = started.find() ? "http://127.0.0.1:" + started.group(1) : null;
        }
    }

    @AfterAll
    static void stop() throws InterruptedException {
        if (service != null) {
            service.destroyForcibly().waitFor();
        }
    }

    private static JsonNode get(int status, String query) throws IOException, InterruptedException {
        HttpResponse<String> response = CLIENT.send(
                HttpRequest.newBuilder(URI.create(address + "/books?" + query))
                        .timeout(Duration.ofMinutes(1))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
        return JsonMapper.shared().readTree(response.body());
    }

    private static String filter(String text) {
        return "filter=" + URLEncoder.encode(text, UTF_8);
    }

    private static List<String> titles(JsonNode page) {
        return page.get("content").findValuesAsString("title");
    }

    @Test
    void aTextFilterASortAndAPageApplyTogether() throws Exception {
        JsonNode page = get(200, filter("price > 10") + "&sort=price,desc&page=1&size=2");

        assertThat(titles(page)).containsExactly("Frankenstein", "Mansfield Park");
        assertThat(page.at("/page/totalElements").asInt()).isEqualTo(4);
    }

    @Test
    void lambdasAndHelperMethodsAreCapturedInsideTheJar() throws Exception {
        // Persuasion has an "s" too, but is out of stock.
        assertThat(titles(get(200, "search=S"))).containsExactly("Frankenstein", "Mansfield Park");
    }

    @Test
    void aBookWithNoAuthorSortsLast() throws Exception {
        assertThat(titles(get(200, "sort=author.name,desc,ignorecase")))
                .containsExactly("Frankenstein", "Emma", "Mansfield Park", "All About Love", "Beowulf");
    }

    @Test
    void aFieldThatIsNotListedIsABadRequest() throws Exception {
        assertThat(get(400, filter("stock > 1")).get("detail").asString()).contains("stock");
        assertThat(get(400, "sort=stock").get("detail").asString()).contains("stock");
    }
}
