package dev.exprtree.tree;

import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints a tree as the Java a person would write: few parentheses, and no conversion that Java implies. */
final class Printer implements Visitor<Void> {
    private static final int LAMBDA = 0;
    private static final int CONDITIONAL = 1;
    private static final int RELATIONAL = 8;
    private static final int ADDITIVE = 10;
    private static final int UNARY = 12;
    private static final int PRIMARY = 13;

    private final StringBuilder out = new StringBuilder();
    private final Map<Parameter, Deque<String>> names = new IdentityHashMap<>();
    private final Set<String> namesInScope = new HashSet<>();
    private final Map<String, Integer> lastSuffix = new HashMap<>();

    static String print(Node node) {
        Printer printer = new Printer();
        printer.print(node, LAMBDA);
        return printer.out.toString();
    }

    private void print(Node node, int context) {
        Node shown = ImpliedConversions.strip(node);
        boolean parenthesised = precedence(shown) < context;
        out.append(parenthesised ? "(" : "");
        shown.accept(this);
        out.append(parenthesised ? ")" : "");
    }

    private void printAll(String open, List<Node> nodes, String separator, int context, String close) {
        out.append(open);
        for (int i = 0; i < nodes.size(); i++) {
            out.append(i == 0 ? "" : separator);
            print(nodes.get(i), context);
        }
        out.append(close);
    }

    private static int precedence(Node node) {
        if (node instanceof Binary binary) {
            return switch (binary.operator()) {
                case OR -> 4;
                case XOR -> 5;
                case AND -> 6;
                case EQUAL, NOT_EQUAL -> 7;
                case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL -> RELATIONAL;
                case SHIFT_LEFT, SHIFT_RIGHT, SHIFT_RIGHT_UNSIGNED -> 9;
                case ADD, SUBTRACT -> ADDITIVE;
                case MULTIPLY, DIVIDE, REMAINDER -> 11;
            };
        } else if (node instanceof Logical logical) {
            return logical.operator() == Logical.Operator.OR ? 2 : 3;
        } else if (node instanceof Unary unary) {
            return unary.operator() == Unary.Operator.LENGTH ? PRIMARY : UNARY;
        } else if (node instanceof Convert) {
            return UNARY;
        } else if (node instanceof Concat) {
            return ADDITIVE;
        } else if (node instanceof InstanceOf) {
            return RELATIONAL;
        } else if (node instanceof Conditional) {
            return CONDITIONAL;
        }
        return node instanceof Lambda || node instanceof Throw ? LAMBDA : PRIMARY;
    }

    private Void write(String text) {
        out.append(text);
        return null;
    }

    @Override
    public Void visitNode(Node node) {
        Extension extension = (Extension) node;
        if (extension.printsAsMember()) {
            print(node.children().get(0), PRIMARY);
            return write("." + extension.label());
        }
        out.append(extension.label());
        if (!node.children().isEmpty()) {
            printAll("(", node.children(), ", ", LAMBDA, ")");
        }
        return null;
    }

    @Override
    public Void visitParameter(Parameter node) {
        Deque<String> declarations = names.get(node);
        return write(declarations == null || declarations.isEmpty() ? node.name() : declarations.getFirst());
    }

    @Override
    public Void visitConstant(Constant node) {
        return write(Literals.print(node.value()));
    }

    @Override
    public Void visitCaptured(Captured node) {
        return write(Literals.print(node.value()));
    }

    @Override
    public Void visitFieldRead(FieldRead node) {
        printMember(node.target(), node.field());
        return null;
    }

    @Override
    public Void visitCall(Call node) {
        if (node.isSuper()) {
            out.append("super.").append(node.method().getName());
        } else {
            printMember(node.target(), node.method());
        }
        printArguments(node.method(), node.arguments());
        return null;
    }

    private void printMember(@Nullable Node target, Member member) {
        if (target == null) {
            out.append(member.getDeclaringClass().getSimpleName());
        } else {
            print(target, PRIMARY);
        }
        out.append('.').append(member.getName());
    }

    private void printArguments(Executable callee, List<Node> arguments) {
        List<Node> shown = new ArrayList<>(arguments);
        int last = shown.size() - 1;
        if (callee.isVarArgs() && shown.get(last) instanceof NewArray array && !array.isSized()) {
            shown.remove(last);
            shown.addAll(array.children());
        }
        printAll("(", shown, ", ", LAMBDA, ")");
    }

    @Override
    public Void visitNew(New node) {
        out.append("new ").append(node.type().getSimpleName());
        printArguments(node.constructor(), node.children());
        return null;
    }

    @Override
    public Void visitNewArray(NewArray node) {
        String type = node.type().getSimpleName();
        if (node.isSized()) {
            int brackets = type.indexOf('[');
            String unsized = type.substring(brackets + 2 * node.children().size());
            printAll("new " + type.substring(0, brackets) + "[", node.children(), "][", LAMBDA, "]" + unsized);
        } else {
            printAll("new " + type + " {", node.children(), ", ", LAMBDA, "}");
        }
        return null;
    }

    @Override
    public Void visitIndex(Index node) {
        // Without parentheses the index would read as one more dimension.
        print(node.array(), node.array() instanceof NewArray array && array.isSized() ? PRIMARY + 1 : PRIMARY);
        printAll("[", List.of(node.index()), "", LAMBDA, "]");
        return null;
    }

    @Override
    public Void visitUnary(Unary node) {
        if (node.operator() == Unary.Operator.LENGTH) {
            print(node.operand(), PRIMARY);
            return write(node.operator().symbol());
        }
        out.append(node.operator().symbol());
        int operandStart = out.length();
        print(node.operand(), UNARY);
        if (node.operator() == Unary.Operator.NEGATE && out.charAt(operandStart) == '-') {
            out.insert(operandStart, '(').append(')');
        }
        return null;
    }

    @Override
    public Void visitBinary(Binary node) {
        List<Node> operands = ImpliedConversions.operandsOf(node);
        print(operands.get(0), precedence(node));
        out.append(' ').append(node.operator().symbol()).append(' ');
        print(operands.get(1), precedence(node) + 1);
        return null;
    }

    @Override
    public Void visitLogical(Logical node) {
        // People parenthesise && inside ||, though Java does not need it.
        printAll("", node.children(), " " + node.operator().symbol() + " ", 4, "");
        return null;
    }

    @Override
    public Void visitConditional(Conditional node) {
        List<Node> operands = node.children();
        for (int i = 0; i + 1 < operands.size(); i += 2) {
            printAll("", operands.subList(i, i + 2), " ? ", CONDITIONAL + 1, " : ");
        }
        print(node.otherwise(), CONDITIONAL);
        return null;
    }

    @Override
    public Void visitConvert(Convert node) {
        out.append('(').append(node.type().getSimpleName()).append(") ");
        print(node.operand(), UNARY);
        return null;
    }

    @Override
    public Void visitInstanceOf(InstanceOf node) {
        print(node.operand(), RELATIONAL);
        return write(" instanceof " + node.testedType().getSimpleName());
    }

    @Override
    public Void visitConcat(Concat node) {
        List<Node> parts = new ArrayList<>(node.children());
        if (parts.size() < 2
                || (parts.get(0).type() != String.class && parts.get(1).type() != String.class)) {
            parts.add(0, Nodes.constant(""));
        }
        printAll("", parts, " + ", ADDITIVE + 1, "");
        return null;
    }

    @Override
    public Void visitThrow(Throw node) {
        printAll("throw ", node.children(), "", LAMBDA, "");
        return null;
    }

    @Override
    public Void visitLet(Let node) {
        printBlock(node, "yield ");
        return null;
    }

    private void printBlock(Let block, String keyword) {
        out.append("{ ");
        for (int i = 0; i < block.variables().size(); i++) {
            Parameter variable = block.variables().get(i);
            String name = variable.type() == void.class ? "" : reserveName(variable);
            String declaration = name.isEmpty() ? "" : "var " + name + " = ";
            printAll(declaration, List.of(block.values().get(i)), "", LAMBDA, "; ");
            declare(variable, name);
        }
        printAll(block.body() instanceof Throw ? "" : keyword, List.of(block.body()), "", LAMBDA, "; }");
        release(block.variables());
    }

    @Override
    public Void visitLambda(Lambda node) {
        String parameters = node.parameters().stream()
                .map(parameter -> declare(parameter, reserveName(parameter)))
                .collect(Collectors.joining(", "));
        out.append(node.parameters().size() == 1 ? parameters : "(" + parameters + ")")
                .append(" -> ");
        if (ImpliedConversions.strip(node.body()) instanceof Let block) {
            printBlock(block, "return ");
        } else {
            print(node.body(), LAMBDA);
        }
        release(node.parameters());
        return null;
    }

    /** Java lets no variable hide another, so a name that is taken gets a number. */
    private String reserveName(Parameter parameter) {
        String name = parameter.name();
        while (!namesInScope.add(name)) {
            name = parameter.name() + (lastSuffix.merge(parameter.name(), 1, Integer::sum) + 1);
        }
        return name;
    }

    private String declare(Parameter parameter, String name) {
        names.computeIfAbsent(parameter, first -> new ArrayDeque<>(1)).push(name);
        return name;
    }

    private void release(List<Parameter> parameters) {
        for (Parameter parameter : parameters) {
            namesInScope.remove(Objects.requireNonNull(names.get(parameter)).pop());
            lastSuffix.remove(parameter.name());
        }
    }
}
