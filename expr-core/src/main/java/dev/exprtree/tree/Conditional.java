package dev.exprtree.tree;

import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The result of the first test that holds: {@code ?:}, a chain of {@code if}, or a {@code switch}. */
public final class Conditional extends Node {
    private Conditional(Class<?> type, List<Node> operands) {
        super(type, operands);
    }

    static Conditional of(
            List<? extends Node> tests, List<? extends Node> results, Node otherwise, @Nullable Class<?> stated) {
        Checks.require(
                !tests.isEmpty() && tests.size() == results.size(), () -> "A conditional needs a result for each test");
        List<Node> branches = new ArrayList<>(results);
        branches.add(otherwise);
        Class<?> type = stated != null ? stated : commonType(branches);
        branches.forEach(branch -> Checks.requireFit(branch, type, "a branch"));
        List<Node> operands = new ArrayList<>();
        for (int i = 0; i < tests.size(); i++) {
            Checks.requireFit(tests.get(i), boolean.class, "a test");
            operands.add(tests.get(i));
            operands.add(results.get(i));
        }
        operands.addAll(otherwise instanceof Conditional chain ? chain.children() : List.of(otherwise));
        return new Conditional(type, operands);
    }

    private static Class<?> commonType(List<Node> branches) {
        return branches.stream()
                .filter(branch -> !(branch instanceof Throw) && !(branch instanceof Constant c && c.value() == null))
                .<Class<?>>map(Node::type)
                .reduce(Types::common)
                .orElse(branches.get(0).type());
    }

    private static List<Node> everyOther(List<Node> operands, int first) {
        return IntStream.range(0, operands.size() / 2)
                .mapToObj(i -> operands.get(2 * i + first))
                .toList();
    }

    /** Returns the tests, in order. */
    public List<Node> tests() {
        return everyOther(children(), 0);
    }

    /** Returns the result for each test. */
    public List<Node> results() {
        return everyOther(children(), 1);
    }

    /** Returns the result when no test holds. */
    public Node otherwise() {
        return children().get(children().size() - 1);
    }

    @Override
    Node rebuild(List<Node> replacements) {
        return of(
                everyOther(replacements, 0),
                everyOther(replacements, 1),
                replacements.get(replacements.size() - 1),
                type());
    }

    @Override
    public <R extends @Nullable Object> R accept(Visitor<R> visitor) {
        return visitor.visitConditional(this);
    }
}
