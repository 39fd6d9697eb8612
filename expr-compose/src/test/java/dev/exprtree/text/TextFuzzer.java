package dev.exprtree.text;

import dev.exprtree.Expr;
import dev.exprtree.text.Shop.Order;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;

/** The target for Jazzer: any text gives a tree that prints and compiles, or a refusal with a position. */
public final class TextFuzzer {
    private static final Object[] ARGUMENTS = {
        5, "OPEN", null, List.of(1, 2), new BigDecimal("2.5"), LocalDate.of(2024, 6, 1)
    };

    private TextFuzzer() {}

    /** Loading and instrumenting the classes takes seconds, which must not count as a hang of the first input. */
    public static void fuzzerInitialize() {
        for (String text : List.of("lines.any(price / 2 in (1)) or abs(id) > 1 or note.trim() == null", "-total")) {
            fuzzerTestOneInput(text.getBytes(StandardCharsets.UTF_8));
        }
    }

    public static void fuzzerTestOneInput(byte[] data) {
        String text = new String(data, StandardCharsets.UTF_8);
        // New fields each time: a cached text would hide the parser from the fuzzer.
        Fields<Order> fields = Fields.all(Order.class);
        attempt(() -> use(fields.filter(text, ARGUMENTS)));
        attempt(() -> use(fields.selector(text)));
        attempt(() -> Objects.requireNonNull(fields.ordering(text).toString()));
    }

    private static void use(Expr<?> tree) {
        Objects.requireNonNull(tree.toString());
        Objects.requireNonNull(tree.compile());
    }

    private static void attempt(Runnable parse) {
        try {
            parse.run();
        } catch (TextException refusal) {
            // The tree's factories may refuse for depth alone; anything else means that the checker let a fault
            // through.
            boolean isChecked = refusal.getCause() == null
                    || refusal.getCause().getMessage().contains("nests more than");
            if (!isChecked || refusal.line() < 1 || refusal.column() < 1) {
                throw refusal;
            }
        }
    }
}
