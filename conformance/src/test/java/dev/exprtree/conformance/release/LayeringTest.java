package dev.exprtree.conformance.release;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.javaparser.ast.CompilationUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** A tree flows one way: from a front end, through preparation, to a back end. */
class LayeringTest {
    private static final Pattern OWN_CLASS = Pattern.compile("\\b(dev\\.exprtree(?:\\.[a-z]+)*)\\.([A-Z]\\w*)");

    /** From the bottom up. A package, with those below it in name, may use only the layers before its own. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("types", "function"),
            List.of("tree"),
            List.of("rewrite"),
            List.of("shape"),
            List.of("capture"),
            List.of("effects"),
            List.of("property"),
            List.of("codegen"),
            List.of(""),
            List.of("row", "access"),
            List.of("relation"),
            List.of("lower", "backend", "seq"),
            List.of("prepare", "engine"),
            List.of("plan"),
            List.of("paging"),
            List.of("compose"),
            List.of("query"),
            List.of("text", "memory", "sql"),
            List.of("jpa", "spark"));

    private final Map<String, Set<String>> uses = new TreeMap<>();

    LayeringTest() {
        for (String module : Project.MODULES) {
            for (CompilationUnit source : Project.sources(module)) {
                String user = Project.packageOf(source);
                String code = source.toString().replaceAll("(?s)/\\*.*?\\*/", "");
                OWN_CLASS
                        .matcher(code)
                        .results()
                        // Its name is fixed in the root package, but it uses nothing and lies below everything.
                        .filter(name -> !name.group(2).equals("ExprException")
                                && !name.group(1).equals(user))
                        .forEach(name -> uses.computeIfAbsent(user, unused -> new TreeSet<>())
                                .add(name.group(1)));
            }
        }
    }

    private static String areaOf(String packageName) {
        String[] parts = packageName.split("\\.", -1);
        return parts.length > 2 ? parts[2] : "";
    }

    private static int layerOf(String packageName) {
        return IntStream.range(0, LAYERS.size())
                .filter(i -> LAYERS.get(i).contains(areaOf(packageName)))
                .findFirst()
                .orElseThrow(() -> new AssertionError(packageName + " is in no layer"));
    }

    @Test
    void aPackageUsesOnlyLowerLayers() {
        List<String> upward = new ArrayList<>();
        uses.forEach((user, used) -> used.stream()
                .filter(name -> !areaOf(name).equals(areaOf(user)) && layerOf(name) >= layerOf(user))
                .forEach(name -> upward.add(user + " -> " + name)));
        assertThat(uses).containsKey("dev.exprtree.query");
        assertThat(upward).isEmpty();
    }

    @Test
    void packagesFormNoCycle() {
        Map<String, Set<String>> remaining = new TreeMap<>(uses);
        boolean shrank = true;
        while (shrank) {
            shrank = remaining.values().removeIf(used -> used.stream().noneMatch(remaining::containsKey));
        }
        assertThat(remaining.keySet()).as("packages in or above a cycle").isEmpty();
    }
}
