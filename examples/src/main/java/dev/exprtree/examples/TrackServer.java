package dev.exprtree.examples;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.exprtree.ExprException;
import dev.exprtree.query.Page;
import dev.exprtree.query.Query;
import dev.exprtree.row.Row;
import dev.exprtree.sql.Database;
import dev.exprtree.text.Fields;
import dev.exprtree.text.TextException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Serves {@code GET /tracks?filter=&sort=&page=&size=} on the loopback interface. */
public final class TrackServer implements AutoCloseable {
    static final int LARGEST_PAGE = 100;
    private static final int USUAL_PAGE = 20;
    private static final Set<String> PARAMETERS = Set.of("filter", "sort", "page", "size");

    // A query reads a property of null as null, so its lambdas need no guards.
    @SuppressWarnings("NullAway")
    private static final Fields<Track> FIELDS = Fields.of(Track.class, "name", "composer", "unitPrice", "album.title")
            .with("id", Track::trackId)
            .with("artist", t -> t.album().artist().name())
            .with("genre", t -> t.genre().name())
            .with("seconds", t -> t.milliseconds() / 1000);

    private final Query<Track> tracks;
    private final HttpServer server;

    TrackServer(Database db, int port) throws IOException {
        tracks = db.withTimeout(Duration.ofSeconds(5)).from(Track.class);
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        server.createContext("/tracks", this::handle);
        server.start();
    }

    /** Takes the folder of Chinook's CSV files, or nothing; the system property {@code port} replaces 8080. */
    public static void main(String[] arguments) throws IOException, SQLException, InterruptedException {
        List<Track> catalogue = Catalogue.load(arguments.length == 0 ? "" : Objects.toString(arguments[0], ""));
        try (MusicStore store = new MusicStore(catalogue);
                TrackServer server = new TrackServer(store.database(), Integer.getInteger("port", 8080))) {
            System.out.println("Try " + server.address() + "?filter=genre='Rock'&sort=-seconds and stop with Ctrl+C.");
            new java.util.concurrent.CountDownLatch(1).await();
        }
    }

    URI address() {
        return URI.create("http://localhost:" + server.getAddress().getPort() + "/tracks");
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            if (!exchange.getRequestURI().getPath().equals("/tracks")) {
                send(exchange, 404, Map.of("error", "There is only /tracks"));
            } else if (!exchange.getRequestMethod().equals("GET")) {
                exchange.getResponseHeaders().set("Allow", "GET");
                exchange.sendResponseHeaders(405, -1);
            } else {
                answer(exchange);
            }
        }
    }

    private void answer(HttpExchange exchange) throws IOException {
        try {
            send(exchange, 200, search(parameters(exchange.getRequestURI())));
        } catch (TextException | BadRequest e) {
            send(exchange, 400, Map.of("error", Objects.toString(e.getMessage())));
        } catch (ExprException e) {
            // This message may show SQL and the names of columns, so it is not for the caller.
            System.getLogger(TrackServer.class.getName()).log(System.Logger.Level.WARNING, e.getMessage());
            send(exchange, 500, Map.of("error", "The query failed"));
        }
    }

    private Map<String, Object> search(Map<String, String> parameters) {
        int size = Math.min(number(parameters, "size", 1, USUAL_PAGE), LARGEST_PAGE);
        Page<Row> page = tracks.where(FIELDS.filter(parameters.get("filter")))
                .orderBy(FIELDS.ordering(parameters.get("sort")))
                .select(FIELDS.projection(List.of("id", "name", "artist", "genre", "composer", "seconds", "unitPrice")))
                .page(number(parameters, "page", 0, 0), size);
        Map<String, Object> body = new LinkedHashMap<>();
        body.put("page", page.number());
        body.put("size", page.size());
        body.put("total", page.total());
        body.put("tracks", page.rows().stream().map(Row::toMap).toList());
        return body;
    }

    private static Map<String, String> parameters(URI uri) {
        Map<String, String> parameters = new HashMap<>();
        for (String pair : Objects.toString(uri.getRawQuery(), "").split("&", -1)) {
            String[] parts = pair.split("=", 2);
            String value = parts.length < 2 ? "" : URLDecoder.decode(parts[1], StandardCharsets.UTF_8);
            if (!pair.isEmpty() && (!PARAMETERS.contains(parts[0]) || parameters.put(parts[0], value) != null)) {
                // An unescaped && would otherwise cut the filter short without a word.
                throw new BadRequest(
                        "Give filter, sort, page and size at most once each, and nothing else. In a filter, write && as 'and'.");
            }
        }
        return parameters;
    }

    private static int number(Map<String, String> parameters, String name, int least, int usual) {
        String text = parameters.getOrDefault(name, "");
        if (text.isEmpty()) {
            return usual;
        } else if (!text.matches("\\d{1,9}") || Integer.parseInt(text) < least) {
            throw new BadRequest(name + " must be a whole number from " + least + " to 999999999");
        }
        return Integer.parseInt(text);
    }

    private static void send(HttpExchange exchange, int status, Map<String, ?> body) throws IOException {
        byte[] bytes = Json.of(body).getBytes(StandardCharsets.UTF_8);
        exchange.getResponseHeaders().set("Content-Type", "application/json");
        exchange.sendResponseHeaders(status, bytes.length);
        exchange.getResponseBody().write(bytes);
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private static final class BadRequest extends RuntimeException {
        private static final long serialVersionUID = 1L;

        BadRequest(String message) {
            super(message);
        }
    }
}
