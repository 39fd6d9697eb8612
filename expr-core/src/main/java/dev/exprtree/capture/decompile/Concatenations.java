package dev.exprtree.capture.decompile;

import dev.exprtree.tree.Call;
import dev.exprtree.tree.Concat;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.New;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;

/** Gives back the {@code +} on strings from either of the forms that compilers emit. */
final class Concatenations {
    private static final char OPERAND = '\u0001';
    private static final char CONSTANT = '\u0002';

    private Concatenations() {}

    /** The recipe of {@code StringConcatFactory} is literal text, with a mark for each operand and each constant. */
    static Node fromRecipe(String recipe, List<Object> constants, List<Node> operands) {
        Iterator<Object> nextConstant = constants.iterator();
        Iterator<Node> nextOperand = operands.iterator();
        List<Node> parts = new ArrayList<>();
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < recipe.length(); i++) {
            char character = recipe.charAt(i);
            if (character == OPERAND) {
                flush(text, parts);
                parts.add(nextOperand.next());
            } else {
                text.append(character == CONSTANT ? nextConstant.next() : character);
            }
        }
        flush(text, parts);
        return of(parts);
    }

    private static void flush(StringBuilder text, List<Node> parts) {
        if (!text.isEmpty()) {
            parts.add(Nodes.constant(text.toString().intern()));
            text.setLength(0);
        }
    }

    /** {@code new StringBuilder().append(a).append(b).toString()} is {@code a + b}; any other call stays. */
    static Node fromBuilder(Call call) {
        if (!isOfBuilder(call, "toString")) {
            return call;
        }
        Deque<Node> parts = new ArrayDeque<>();
        Node builder = call.target();
        while (builder instanceof Call append && isOfBuilder(append, "append") && takesOneText(append.method())) {
            parts.addFirst(append.arguments().get(0));
            builder = append.target();
        }
        if (!(builder instanceof New creation)
                || !creation.children().stream().allMatch(Concatenations::isNeverNullText)) {
            return call;
        }
        creation.children().forEach(parts::addFirst);
        return of(List.copyOf(parts));
    }

    static Node of(List<Node> parts) {
        List<Node> flat = new ArrayList<>();
        for (Node part : parts) {
            // Newer compilers turn each object into text before they evaluate the next operand.
            Node written = isValueOf(part) ? part.children().get(0) : part;
            flat.addAll(written instanceof Concat && flat.isEmpty() ? written.children() : List.of(written));
        }
        return Nodes.concat(flat);
    }

    private static boolean isOfBuilder(Call call, String name) {
        return call.method().getDeclaringClass() == StringBuilder.class
                && call.method().getName().equals(name);
    }

    private static boolean takesOneText(Method method) {
        if (method.getParameterCount() != 1) {
            return false;
        }
        Class<?> type = method.getParameterTypes()[0];
        return type.isPrimitive() || type == String.class || type == Object.class;
    }

    private static boolean isValueOf(Node node) {
        return node instanceof Call call
                && call.method().getDeclaringClass() == String.class
                && call.method().getName().equals("valueOf")
                && takesOneText(call.method());
    }

    private static boolean isNeverNullText(Node node) {
        return isValueOf(node)
                || node instanceof Concat
                || (node instanceof Constant constant && constant.value() instanceof String);
    }
}
