package dev.exprtree.rewrite;

import dev.exprtree.ExprException;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Node;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Builds the error for a part of a tree that cannot be handled: where, what, and what to do next. */
public final class Refusals {
    private static final int LONGEST_SNIPPET = 200;

    private Refusals() {}

    /**
     * Refuses a node.
     *
     * @param context the tree around the culprit, usually its lambda: it is printed, and lends its location if needed
     */
    public static ExprException refuse(Node culprit, Node context, String problem, String advice) {
        Node located = Trees.find(culprit, node -> node.location() != null);
        if (located == null) {
            located = Trees.find(context, node -> node.location() != null);
        }
        String where = located == null ? "" : located.location() + ": ";
        return new ExprException(where + problem + "\n" + snippet(culprit, context) + advice);
    }

    public static ExprException refuse(Node culprit, String problem, String advice) {
        return refuse(culprit, culprit, problem, advice);
    }

    /** A method as messages name it: {@code String.substring(int, int)}. */
    public static String nameOf(Method method) {
        return Arrays.stream(method.getParameterTypes())
                .map(Class::getSimpleName)
                .collect(Collectors.joining(
                        ", ", method.getDeclaringClass().getSimpleName() + "." + method.getName() + "(", ")"));
    }

    /** A tree as errors show it: as Java, whatever nodes a phase has put in. */
    public static String textOf(Node tree) {
        return worded(tree).toString();
    }

    private static Node worded(Node node) {
        if (node instanceof Worded own) {
            return new Text(
                    node.type(),
                    own.inJava(node.children().stream().map(Refusals::textOf).toList()));
        }
        List<Node> operands = new ArrayList<>(node.children().size());
        for (Node operand : node.children()) {
            operands.add(worded(operand));
        }
        return node.withChildren(operands);
    }

    private static String snippet(Node culprit, Node context) {
        String part = textOf(culprit);
        String whole = context.size() > LONGEST_SNIPPET ? part : textOf(context);
        if (whole.length() > LONGEST_SNIPPET || !whole.contains(part)) {
            whole = part;
        }
        if (whole.length() > LONGEST_SNIPPET) {
            return "    " + whole.substring(0, LONGEST_SNIPPET) + "...\n";
        }
        String target = culprit instanceof Call call && call.target() != null ? textOf(call.target()) + "." : "";
        int skipped = part.startsWith(target) ? target.length() : 0;
        return "    " + whole + "\n    " + " ".repeat(whole.indexOf(part) + skipped)
                + "^".repeat(part.length() - skipped) + "\n";
    }

    private static final class Text extends Extension {
        private final String text;

        Text(Class<?> type, String text) {
            super(type, List.of());
            this.text = text;
        }

        @Override
        protected Node with(List<Node> children) {
            return this;
        }

        @Override
        protected String label() {
            return text;
        }

        @Override
        protected boolean fitsAnyReference() {
            return !type().isPrimitive();
        }
    }
}
