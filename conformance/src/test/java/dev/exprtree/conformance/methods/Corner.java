package dev.exprtree.conformance.methods;

import dev.exprtree.conformance.engine.Engine;
import java.util.Map;

/** Text on which some engines differ from Java. Each is listed in docs/engines.md and pinned by a test of its own. */
@SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable.
enum Corner {
    CODE_POINTS("😀", Map.of("sqlite", "", "duckdb", "", "postgresql", "", "mariadb", "", "spark", "")),
    CASE_MAPPING("İΣ", Map.of("sqlite", "éÉß", "duckdb", "", "mariadb", "")),
    CASE_FOLDING("İ", Map.of("sqlite", "éÉ", "h2", "", "postgresql", "", "spark", ""));

    private final String characters;
    private final Map<String, String> moreByEngine;

    Corner(String characters, Map<String, String> moreByEngine) {
        this.characters = characters;
        this.moreByEngine = moreByEngine;
    }

    boolean covers(Engine engine, Object row) {
        String more = moreByEngine.get(engine.name());
        return more != null
                && (characters + more).codePoints().anyMatch(c -> row.toString().indexOf(c) >= 0);
    }
}
