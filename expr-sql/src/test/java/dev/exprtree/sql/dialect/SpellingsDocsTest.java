package dev.exprtree.sql.dialect;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Keeps docs/translations.md in step with the table. With {@code -Dexprtree.updateDocs=true} it rewrites the page. */
class SpellingsDocsTest {
    private static final Path PAGE = Path.of("..", "docs", "translations.md");
    private static final String MARKER = "<!-- SpellingsDocsTest writes the rest of this page. -->\n";

    @Test
    void thePageShowsEveryRowOfTheTable() throws IOException {
        String tables =
                Spellings.tables().stream().map(SpellingsDocsTest::table).collect(Collectors.joining());
        if (Boolean.getBoolean("exprtree.updateDocs")) {
            String page = Files.readString(PAGE);
            Files.writeString(PAGE, page.substring(0, page.indexOf(MARKER)) + MARKER + tables);
        }
        assertThat(Files.readString(PAGE).replace("\r\n", "\n")).endsWith(MARKER + tables);
    }

    private static String table(Spellings table) {
        return "\n### " + table.title() + "\n\n| Java, or a building block | SQL | Where it differs |\n|---|---|---|\n"
                + table.rows().stream().map(SpellingsDocsTest::row).collect(Collectors.joining());
    }

    private static String row(Spelling row) {
        Map<String, List<String>> enginesBySql = new LinkedHashMap<>();
        row.exceptions()
                .forEach((engine, template) -> enginesBySql
                        .computeIfAbsent(
                                template.map(SpellingsDocsTest::code).orElse("refused"), unused -> new ArrayList<>())
                        .add(engine));
        String names = row.names().stream()
                .map(name -> code(name.matches("\\w+") ? "@" + name : name))
                .collect(Collectors.joining("<br>"));
        String differences = enginesBySql.entrySet().stream()
                .map(entry -> String.join(", ", entry.getValue()) + ": " + entry.getKey())
                .collect(Collectors.joining("<br>"));
        return "| " + names + " | " + code(row.usual()) + " | " + differences + " |\n";
    }

    private static String code(String text) {
        return "`" + text.replace("|", "\\|") + "`";
    }
}
