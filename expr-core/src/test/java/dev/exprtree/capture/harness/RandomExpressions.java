package dev.exprtree.capture.harness;

import java.util.List;
import java.util.Map;

/** Writes well-typed expressions. Each has exactly the type asked for, and is primary or in parentheses. */
final class RandomExpressions {
    private static final Map<String, List<String>> LEAVES = Map.ofEntries(
            Map.entry(
                    "boolean",
                    List.of("in.z", "in.z", "(in.i > 1)", "(in.b < 1)", "(in.text == null)", "true", "false")),
            Map.entry("byte", List.of("in.b", "in.b", "((byte) -128)", "((byte) 1)")),
            Map.entry("short", List.of("in.s", "in.s", "((short) 300)", "((short) 0)")),
            Map.entry("char", List.of("in.c", "in.c", "'a'", "'\\1'", "Character.MAX_VALUE")),
            Map.entry("int", List.of("in.i", "in.i", "capturedInt", "0", "1", "(-1)", "3", "33", "Integer.MIN_VALUE")),
            Map.entry("long", List.of("in.l", "in.l", "capturedLong", "0L", "1L", "(-1L)", "Long.MAX_VALUE")),
            Map.entry("float", List.of("in.f", "in.f", "0f", "(-0f)", "2f", "Float.NaN")),
            Map.entry("double", List.of("in.d", "in.d", "0d", "(-0d)", "1d", "0.1", "Double.NaN")),
            Map.entry(
                    "String",
                    List.of("in.text", "in.text", "this.text", "\"Aa\"", "\"\"", "\"\\1\\2\"", "((String) null)")),
            Map.entry("Color", List.of("in.color", "in.color", "Color.RED", "Color.GREEN")),
            Map.entry("Integer", List.of("in.boxed", "in.boxed", "((Integer) 1)")),
            Map.entry("Object", List.of("in.any")),
            Map.entry("int[]", List.of("in.ints", "(new int[2])")));

    private final Choices choose;
    private final RandomStatements statements;

    RandomExpressions(Choices choose, RandomStatements statements) {
        this.choose = choose;
        this.statements = statements;
    }

    String of(String type, int depth) {
        if (depth <= 0 || choose.oneIn(8)) {
            List<Choices.Local> locals = choose.locals(local -> local.type().equals(type));
            return locals.isEmpty() || choose.oneIn(3)
                    ? choose.of(LEAVES.get(type))
                    : choose.of(locals).name();
        }
        int rest = depth - 1;
        return switch (choose.below(24)) {
            case 0, 1, 2 -> "(" + of("boolean", rest) + " ? " + of(type, rest) + " : " + of(type, rest) + ")";
            case 3 -> "((" + type + ") (" + statements.switchExpression(type, rest) + "))";
            case 4, 5 -> assignment(type, rest);
            case 6 -> withPattern(type, rest);
            case 7 -> nestedLambda(type, rest);
            default -> operation(type, rest);
        };
    }

    private String operation(String type, int depth) {
        return switch (type) {
            case "boolean" -> condition(depth);
            case "int" -> choose.oneIn(2) ? arithmetic(type, depth) : intCall(depth);
            case "String" ->
                choose.oneIn(4)
                        ? "in.same(" + of(type, depth) + ")"
                        : "(" + of(type, depth) + " + " + printable(depth) + " + " + printable(depth - 1) + ")";
            case "Color" -> "in.same(" + of(type, depth) + ")";
            case "Integer" -> "((Integer) " + of(choose.of("int", "int", "Object"), depth) + ")";
            case "Object" -> "((Object) " + printable(depth) + ")";
            case "int[]" -> "((int[]) (new int[] {" + of("int", depth) + ", 0, " + of("byte", depth) + "}))";
            default -> arithmetic(type, depth);
        };
    }

    /** Not an array, whose text is its address. */
    private String printable(int depth) {
        return of(choose.of(Choices.TYPES.subList(0, Choices.TYPES.size() - 1)), depth);
    }

    private String condition(int depth) {
        return switch (choose.below(16)) {
            case 0, 1, 2, 3, 4 -> "(" + of("boolean", depth) + choose.of(" && ", " || ") + of("boolean", depth) + ")";
            case 5 ->
                "(" + of("boolean", depth) + choose.of(" & ", " | ", " ^ ", " == ", " != ") + of("boolean", depth)
                        + ")";
            case 6, 7 -> "(!" + of("boolean", depth) + ")";
            case 8 -> "in.seen(" + of("boolean", depth) + ")";
            case 9 ->
                "(" + of(choose.of("String", "Color", "Integer", "Object", "int[]"), depth)
                        + choose.of(" == null)", " != null)");
            case 10 ->
                choose.oneIn(2)
                        ? "(" + of("Color", depth) + " == " + of("Color", depth) + ")"
                        : of("String", depth) + ".equals(" + of("String", depth) + ")";
            case 11 -> {
                String name = choose.newName();
                yield "(" + of("Object", depth) + " instanceof String " + name + " && "
                        + reading(name, "String", "boolean", depth) + ")";
            }
            default ->
                "(" + number(depth) + choose.of(" < ", " <= ", " > ", " >= ", " == ", " != ") + number(depth) + ")";
        };
    }

    private String number(int depth) {
        return of(choose.of(Choices.NUMERIC), depth);
    }

    private String arithmetic(String type, int depth) {
        String value = switch (choose.below(8)) {
            case 0 -> number(depth);
            case 1 -> choose.oneIn(2) ? "-" + number(depth) : "~" + of(choose.of(Choices.INTEGRAL), depth);
            case 2, 3 ->
                of(choose.of(Choices.INTEGRAL), depth)
                        + choose.of(" << ", " >> ", " >>> ", " & ", " | ", " ^ ")
                        + of(choose.of(Choices.INTEGRAL), depth);
            default -> of(type, depth) + choose.of(" + ", " - ", " * ", " / ", " % ") + number(depth);
        };
        return "((" + type + ") (" + value + "))";
    }

    private String intCall(int depth) {
        return switch (choose.below(9)) {
            case 0 -> of("String", depth) + ".length()";
            case 1 -> of("int[]", depth) + choose.of(".length", ".clone().length", "[" + of("int", depth) + " & 1]");
            case 2 -> "((int) " + of("Integer", depth) + ")";
            case 3 -> "Input.sum(" + of("int", depth) + ", " + of("char", depth) + ")";
            case 4 -> "(" + of("boolean", depth) + choose.of(" ? 1 : 0)", " ? 0 : 1)");
            default -> "in.seen(" + of("int", depth) + ")";
        };
    }

    String assignment(String type, int depth) {
        List<Choices.Local> locals = choose.locals(local -> local.type().equals(type) && !local.isFinal());
        if (locals.isEmpty()) {
            return operation(type, depth);
        }
        return "(" + assign(choose.of(locals), depth) + ")";
    }

    String assign(Choices.Local local, int depth) {
        if (Choices.NUMERIC.contains(local.type()) && choose.oneIn(2)) {
            return choose.oneIn(2)
                    ? choose.of("%s++", "%s--", "++%s", "--%s").replace("%s", local.name())
                    : local.name() + choose.of(" += ", " -= ", " *= ", " /= ") + number(depth);
        }
        String operator = local.type().equals("boolean")
                ? choose.of(" = ", " &= ", " |= ")
                : local.type().equals("String") ? choose.of(" = ", " += ") : " = ";
        return local.name() + operator + of(local.type(), depth);
    }

    private String withPattern(String type, int depth) {
        String name = choose.newName();
        String tested = choose.of("String", "Integer", "Color");
        return "(" + of("Object", depth) + " instanceof " + tested + " " + name + " && "
                + reading(name, tested, "boolean", depth) + " ? " + reading(name, tested, type, depth) + " : "
                + of(type, depth) + ")";
    }

    private String reading(String name, String declared, String type, int depth) {
        return choose.scoped(() -> {
            choose.declare(name, declared, true);
            return of(type, depth);
        });
    }

    private String nestedLambda(String type, int depth) {
        String name = choose.newName();
        String body = choose.capturing(() -> reading(name, "String", "Object", depth));
        return type.equals("Object")
                ? "((Function<String, Object>) " + name + " -> " + body + ").apply(" + of("String", depth) + ")"
                : operation(type, depth);
    }
}
