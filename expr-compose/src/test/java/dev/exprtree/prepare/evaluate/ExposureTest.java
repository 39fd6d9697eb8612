package dev.exprtree.prepare.evaluate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.capture.Lambdas;
import dev.exprtree.function.Fn;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

@SuppressWarnings("serial") // javac sees the hidden class that declares StringBuilder.length().
class ExposureTest {
    private static final StringBuilder BUFFER = new StringBuilder();

    private static List<String> defaults() {
        return new ArrayList<>();
    }

    private static List<String> allowed() {
        return new ArrayList<>();
    }

    private static List<StringBuilder> buffers() {
        return new ArrayList<>();
    }

    private static List<String> marked(Class<? extends Node> mark, Fn<String, Object> code) {
        Lambda lambda = (Lambda) Lambdas.capture(code, "code").shape().template();
        List<String> found = new ArrayList<>();
        Trees.forEach(Exposure.mark(lambda.body()), node -> {
            if (mark.isInstance(node)) {
                found.add(Refusals.textOf(node).replace("ExposureTest.", ""));
            }
        });
        return found;
    }

    @Test
    void whatIsChangedIsMarkedAndWhatIsOnlyReadIsNot() {
        assertThat(marked(Exposed.class, name -> {
                    List<String> names = defaults();
                    names.add(name);
                    return allowed().containsAll(names);
                }))
                .containsExactly("defaults()");
    }

    @Test
    void whatIsHandedOutIsMarkedUnlessItCannotChange() {
        assertThat(marked(
                        Exposed.class,
                        name -> name.isEmpty() ? defaults() : allowed().get(0).length()))
                .containsExactly("defaults()");
    }

    @Test
    void aContainerIsMarkedWhenALambdaChangesItsElements() {
        assertThat(marked(
                        Exposed.class,
                        name -> buffers().stream()
                                .anyMatch(buffer -> buffer.append(name).isEmpty())))
                .containsExactly("buffers()");
        assertThat(marked(Exposed.class, name -> buffers().stream().anyMatch(buffer -> buffer.indexOf(name) > 0)))
                .isEmpty();
    }

    @Test
    void aSharedObjectIsReadForEachRowOnlyWhereTheBodyWritesIt() {
        assertThat(marked(EachRow.class, name -> BUFFER.append(name).length() + BUFFER.length()))
                .containsExactly("BUFFER", "BUFFER");
        assertThat(marked(EachRow.class, name -> BUFFER.indexOf(name) + BUFFER.length()))
                .isEmpty();
    }
}
