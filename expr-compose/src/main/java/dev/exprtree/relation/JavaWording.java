package dev.exprtree.relation;

import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Concat;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.InstanceOf;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** Writes prepared nodes as the calls that a user would have written for them. */
final class JavaWording {
    private JavaWording() {}

    static String of(Node node, List<String> operands) {
        if (node instanceof Source source) {
            return "from(" + source.rowType().getSimpleName() + ".class)";
        } else if (node instanceof Null) {
            return "null";
        } else if (node instanceof Fail) {
            return "?";
        } else if (node instanceof Construct) {
            String maker = node.type() == List.class
                    ? "List.of"
                    : node.type() == Map.Entry.class
                            ? "Map.entry"
                            : "new " + node.type().getSimpleName();
            return maker + "(" + String.join(", ", operands) + ")";
        } else if (node instanceof SortKeys) {
            return String.join(", ", operands);
        } else if (node instanceof Accumulation aggregate) {
            return "group." + camelCase(aggregate.reducer()) + "(" + String.join(", ", operands) + ")";
        } else if (node instanceof Equal equal && equal.nulls() == Equal.Nulls.SAME) {
            return "Objects.equals(" + String.join(", ", operands) + ")";
        } else if (node instanceof In) {
            return "?.contains(" + operands.get(0) + ")";
        } else if (node instanceof IsTrue) {
            return receiver(node, operands);
        } else if (node instanceof IsNull) {
            return "(" + receiver(node, operands) + " == null)";
        } else if (node instanceof PropertyRead read) {
            return receiver(node, operands) + "." + read.label();
        }
        String call = receiver(node, operands) + "." + methodOf(node) + "("
                + String.join(", ", operands.subList(1, operands.size())) + ")";
        return node instanceof Compare compare
                ? "(" + call + " " + compare.operator().symbol() + " 0)"
                : call;
    }

    private static String receiver(Node node, List<String> operands) {
        Node first = Trees.uncast(node.children().get(0));
        boolean hasOperator = first instanceof Binary
                || first instanceof Logical
                || first instanceof Conditional
                || first instanceof Concat
                || first instanceof InstanceOf;
        return hasOperator ? "(" + operands.get(0) + ")" : operands.get(0);
    }

    private static String methodOf(Node node) {
        if (node instanceof OperatorCall call) {
            return camelCase(call.operator());
        } else if (node instanceof Reduce reduce) {
            return reduce.reducer() == Reducer.EXISTS ? "any" : camelCase(reduce.reducer());
        } else if (node instanceof Slice slice) {
            return slice.limit() == null ? "skip" : "limit";
        } else if (node instanceof Window window) {
            return camelCase(window.kind());
        } else if (node instanceof SetOperation operation) {
            return camelCase(operation.kind());
        }
        return switch (node.getClass().getSimpleName()) {
            case "Equal" -> "equals";
            case "Compare" -> "compareTo";
            case "Elements" -> "stream";
            case "Listing" -> "toList";
            case "Filter" -> "where";
            case "Project" -> "select";
            case "FlatMap" -> "selectMany";
            case "Sort" -> "orderBy";
            case "Concatenation" -> "concat";
            case "GroupBy" -> "groupBy";
            case "Paged" -> "pageAfter";
            default -> node.getClass().getSimpleName().toLowerCase(Locale.ROOT);
        };
    }

    private static String camelCase(Enum<?> constant) {
        return Pattern.compile("_(.)")
                .matcher(constant.name().toLowerCase(Locale.ROOT))
                .replaceAll(word -> word.group(1).toUpperCase(Locale.ROOT));
    }
}
