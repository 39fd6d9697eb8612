package dev.exprtree.prepare.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.capture.Lambdas;
import dev.exprtree.function.Fn;
import dev.exprtree.tree.Node;
import java.util.List;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class UnknownLinksTest {
    private static Node treeOf(Fn<List<String>, Object> code) {
        return Lambdas.capture(code, "code").shape().template();
    }

    private static void assertBlames(String call, Fn<List<String>, Object> code) {
        assertThatThrownBy(() -> UnknownLinks.refuseAny(treeOf(code)))
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("no translation for " + call);
    }

    @Test
    void theFirstLinkWithNoRuleIsBlamed() {
        assertBlames(
                "Stream.peek(Consumer)",
                words -> words.stream().peek(System.out::println).parallel().count());
        assertBlames("String.chars()", words -> words.toString().chars().anyMatch(c -> c > 9));
    }

    @Test
    void aFunctionWithNoTreeIsNamedAsTheCause() {
        Predicate<String> opaque = String::isEmpty;
        assertThatThrownBy(() -> UnknownLinks.refuseAny(
                        treeOf(words -> words.stream().filter(opaque).count())))
                .hasMessageContainingAll("Stream.filter(Predicate)", "has no tree");
    }

    @Test
    void aTreeWithNoChainPasses() {
        Node plain = treeOf(words -> words.get(0).trim().length());
        assertThat(UnknownLinks.refuseAny(plain)).isSameAs(plain);
    }
}
