package dev.exprtree.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import dev.exprtree.capture.harness.SourceCompiler;
import dev.exprtree.function.Fn;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Trees stay linear in the bytecode, and capturing them needs no more than the default stack. */
class LargeLambdasTest {
    private static final int NODES_PER_PART = 30;

    @TempDir
    Path directory;

    private URLClassLoader loader;

    @AfterEach
    void closeLoader() throws IOException {
        loader.close();
    }

    private static String repeated(int count, String separator, String part) {
        return IntStream.range(0, count)
                .mapToObj(i -> part.replace("#", String.valueOf(i)))
                .collect(Collectors.joining(separator));
    }

    @SuppressWarnings("unchecked")
    private Fn<Integer, Object> lambda(String statements) throws Exception {
        String source =
                "public class Large { public static dev.exprtree.function.Fn<Integer, Object> get() { return boxed -> { int x = boxed; "
                        + statements + " }; } }";
        // The compiler recurses over long expressions.
        FutureTask<Path> compilation =
                new FutureTask<>(() -> SourceCompiler.JAVAC.compile(directory, Map.of("Large.java", source)));
        new Thread(null, compilation, "compiler", 1 << 28).start();
        loader = SourceCompiler.loaderOf(compilation.get());
        return (Fn<Integer, Object>) loader.loadClass("Large").getMethod("get").invoke(null);
    }

    private Node assertLinearAndExact(int parts, String statements) throws Exception {
        Fn<Integer, Object> lambda = lambda(statements);
        Expr<Function<Integer, Object>> tree = Expr.function(lambda);
        Function<Integer, Object> compiled = tree.compile();

        assertThat(tree.tree().size()).isLessThan(parts * NODES_PER_PART);
        for (int x : new int[] {-1, 0, 1, 2, 3, parts / 2, parts - 1, parts}) {
            assertThat(compiled.apply(x)).isEqualTo(lambda.apply(x));
        }
        return tree.tree();
    }

    @Test
    void thousandsOfTermsAreOneLevel() throws Exception {
        // The method is long enough to need wide jumps.
        Node tree = assertLinearAndExact(3000, "return " + repeated(3000, " || ", "x * 2 + 1 == #") + ";");

        assertThat(Trees.find(tree, Logical.class::isInstance).children()).hasSize(3000);
    }

    @Test
    void aConditionWithAstronomicallyManyPathsStaysSmall() throws Exception {
        Node tree = assertLinearAndExact(500, "return " + repeated(500, " && ", "(x != # || x < 2)") + ";");

        assertThat(Trees.find(tree, Logical.class::isInstance).children()).hasSize(500);
    }

    @Test
    void aSwitchOfAThousandCasesIsOneLevel() throws Exception {
        Node tree = assertLinearAndExact(
                1000, "return switch (x) { " + repeated(1000, " ", "case # -> \"n#\";") + " default -> null; };");

        assertThat(((Conditional) Trees.find(tree, Conditional.class::isInstance)).tests())
                .hasSize(1000);
    }

    @Test
    void soIsASwitchOnStrings() throws Exception {
        assertLinearAndExact(
                1000, "return switch (\"n\" + x) { " + repeated(1000, " ", "case \"n#\" -> #;") + " default -> -1; };");
    }

    @Test
    void casesThatFallThroughAreNotCopied() throws Exception {
        assertLinearAndExact(
                1000, "int sum = 0; switch (x) { " + repeated(1000, " ", "case #: sum += #;") + " } return sum;");
    }

    @Test
    void norAreTheyAfterADefault() throws Exception {
        assertLinearAndExact(
                500,
                "int sum = 0; switch (x) { default: sum--; " + repeated(500, " ", "case #: sum += #;")
                        + " } return sum;");
    }

    @Test
    void aRunOfEarlyReturnsIsOneLevel() throws Exception {
        assertLinearAndExact(2000, repeated(2000, " ", "if (x == #) return # % 2 == 0;") + " return null;");
    }

    @Test
    void aChainOfElseIfAssignsSeveralVariables() throws Exception {
        assertLinearAndExact(
                1000,
                "int a = 0; long b = 0; " + repeated(1000, " else ", "if (x == #) { a = x + #; b = 1; }")
                        + " return a + b;");
    }

    @Test
    void aRunOfConditionalAssignmentsSharesItsTails() throws Exception {
        assertLinearAndExact(1000, "int sum = 0; " + repeated(1000, " ", "if (x > #) sum += #;") + " return sum;");
    }

    @Test
    void aSumDeeperThanATreeMayBeIsCutByVariables() throws Exception {
        assertLinearAndExact(3000, "return " + repeated(3000, " + ", "x * #") + ";");
    }

    @Test
    void nestingPastTheLimitIsRefused() throws Exception {
        Fn<Integer, Object> statements =
                lambda(repeated(1500, " ", "if (x == #) return x; x = x * x;") + " return null;");

        assertThatThrownBy(() -> Expr.function(statements))
                .isInstanceOf(ExprException.class)
                .hasMessageContainingAll("Large.java:1", "500 levels");
    }

    @Test
    void soIsAConditionThatChangesItsOperatorTooOften() throws Exception {
        Fn<Integer, Object> condition =
                lambda("return " + repeated(1500, "", "x == # || x > # && (") + "x < 0" + ")".repeat(1500) + ";");

        assertThatThrownBy(() -> Expr.function(condition))
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("500 levels");
    }

    @Test
    void lambdasNestInEachOther() throws Exception {
        Fn<Integer, Object> nested =
                lambda("return " + "(java.util.function.Supplier<Object>) () -> ".repeat(14) + "x;");

        assertThat(Expr.function(nested).toString()).contains("() -> ".repeat(14));
    }
}
