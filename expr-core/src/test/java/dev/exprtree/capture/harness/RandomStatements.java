package dev.exprtree.capture.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes lambda bodies with every kind of statement that has no loop. A block always can complete normally. */
final class RandomStatements {
    private final Choices choose;
    private final RandomExpressions expressions;
    private final boolean withPatterns;

    /** The statements that leave the code being written; a {@code $} stands for a value of the result type. */
    private record Exits(String resultType, List<String> statements) {
        Exits plus(String statement) {
            return new Exits(
                    resultType,
                    Stream.concat(statements.stream(), Stream.of(statement)).toList());
        }
    }

    RandomStatements(Random random, boolean withPatterns) {
        this.choose = new Choices(random);
        this.expressions = new RandomExpressions(choose, this);
        this.withPatterns = withPatterns;
    }

    String lambda() {
        String type = choose.of(Choices.TYPES);
        if (choose.oneIn(3)) {
            return "in -> " + expressions.of(type, 4);
        }
        Exits exits = new Exits(type, List.of("return $;"));
        String statements = declaration(1) + declaration(1) + statements(exits, 3);
        // Reading every variable at the end shows an assignment that was lost on any path.
        String all =
                choose.locals(local -> true).stream().map(Choices.Local::name).collect(Collectors.joining(", "));
        return "in -> { " + statements + "return "
                + (choose.oneIn(2) ? "new Object[] {" + all + "}" : expressions.of(type, 2)) + "; }";
    }

    private String statements(Exits exits, int depth) {
        return Stream.generate(() -> statement(exits, depth))
                .limit(1 + choose.below(2))
                .collect(Collectors.joining());
    }

    private String block(Exits exits, int depth) {
        return choose.scoped(() -> "{ " + statements(exits, depth) + "} ");
    }

    private String blockOrExit(Exits exits, int depth) {
        return choose.oneIn(2)
                ? block(exits, depth)
                : choose.scoped(() -> "{ " + (choose.oneIn(2) ? statements(exits, depth) : "") + exit(exits) + " } ");
    }

    private String exit(Exits exits) {
        return choose.oneIn(8)
                ? "throw new IllegalStateException();"
                : choose.of(exits.statements).replace("$", expressions.of(exits.resultType, 1));
    }

    private String statement(Exits exits, int depth) {
        int rest = depth - 1;
        return switch (depth <= 0 ? choose.below(4) : choose.below(12)) {
            case 0 -> declaration(2);
            case 1, 2 -> {
                List<Choices.Local> locals = choose.locals(local -> !local.isFinal());
                yield locals.isEmpty() ? declaration(1) : expressions.assign(choose.of(locals), 1) + "; ";
            }
            case 3 -> choose.of("in.note(", "in.seen(") + expressions.of("int", 1) + "); ";
            case 4, 5, 6 -> "if (" + expressions.of("boolean", 2) + ") " + blockOrExit(exits, rest);
            case 7, 8 ->
                "if (" + expressions.of("boolean", 2) + ") " + blockOrExit(exits, rest) + "else " + block(exits, rest);
            case 9 -> {
                String label = choose.newName();
                yield label + ": " + block(exits.plus("break " + label + ";"), depth);
            }
            default -> switchStatement(exits.plus("break;"), rest);
        };
    }

    private String declaration(int depth) {
        String type = choose.of(Choices.TYPES);
        String value = expressions.of(type, depth);
        boolean isFinal = choose.oneIn(4);
        return (isFinal ? "final " : "") + type + " " + choose.declare(choose.newName(), type, isFinal) + " = " + value
                + "; ";
    }

    private String switchStatement(Exits exits, int depth) {
        String type = choose.of("int", "char", "String", "Color", "Integer");
        StringBuilder code = new StringBuilder("switch (" + expressions.of(type, 1) + ") { ");
        List<String> labels = labels(type, choose.oneIn(2));
        for (int i = 0; i < labels.size(); i++) {
            boolean isLast = i == labels.size() - 1;
            code.append(labels.get(i))
                    .append(": ")
                    .append(
                            isLast
                                    ? block(exits, depth - 1)
                                    : choose.oneIn(2)
                                            ? blockOrExit(exits, depth - 1)
                                            : block(exits, depth - 1) + "break; ");
        }
        return code + "} ";
    }

    String switchExpression(String resultType, int depth) {
        if (withPatterns && !choose.oneIn(4)) {
            return patternSwitch(resultType, depth);
        }
        String type = choose.of("int", "char", "String", "Color");
        StringBuilder code = new StringBuilder("switch (" + expressions.of(type, depth - 1) + ") { ");
        List<String> labels = type.equals("Color") && choose.oneIn(2)
                ? List.of("case BLUE", "case RED, BLACK", "case GREEN")
                : labels(type, true);
        labels.forEach(label -> code.append(label).append(arm(resultType, depth)));
        return code + "}";
    }

    private String arm(String type, int depth) {
        return choose.scoped(() -> choose.oneIn(4)
                ? " -> { " + statements(new Exits(type, List.of("yield $;")), depth - 1) + "yield "
                        + expressions.of(type, depth - 1) + "; } "
                : " -> " + expressions.of(type, depth - 1) + "; ");
    }

    private List<String> labels(String type, boolean withDefault) {
        List<String> constants = switch (type) {
            case "char" -> choose.shuffled("'a'", "'b'", "'\\0'", "'Z'");
            case "String" -> choose.shuffled("\"Aa\"", "\"BB\"", "\"a\"", "\"\"");
            case "Color" -> choose.shuffled("RED", "GREEN", "BLUE", "BLACK");
            default -> choose.shuffled("0", "1", "2", "3", "-1", "100");
        };
        List<String> labels = new ArrayList<>(List.of("case " + constants.get(0)));
        for (int i = 1; i < 3 && !choose.oneIn(4); i++) {
            labels.add("case " + constants.get(i) + (i == 2 && choose.oneIn(2) ? ", " + constants.get(3) : ""));
        }
        if (withDefault) {
            labels.add(choose.below(labels.size() + 1), "default");
        }
        return labels;
    }

    private String patternSwitch(String resultType, int depth) {
        String type = choose.of("Object", "Object", "Object", "String", "Integer", "Color");
        StringBuilder code = new StringBuilder("switch (" + expressions.of(type, choose.below(2)) + ") { ");
        boolean nullIsDefault = choose.oneIn(4);
        if (!nullIsDefault && choose.oneIn(2)) {
            code.append("case null").append(arm(resultType, depth));
        }
        if (type.equals("Object")) {
            code.append(choose.oneIn(3) ? "case Color.GREEN" + arm(resultType, depth) : "");
            for (String pattern : choose.shuffled(
                            "String",
                            "Integer",
                            "Color",
                            "Input.Ratio(int #)",
                            "Input.Pair(String #, Object @)",
                            "Input.Pair(Integer #, Integer @)",
                            "Input.Pair(Input.Pair(Integer #, var @), Integer _)")
                    .subList(0, 3)) {
                code.append(choose.oneIn(2) ? patternCase(pattern, true, resultType, depth) : "")
                        .append(patternCase(pattern, choose.oneIn(3), resultType, depth));
            }
        } else {
            labels(type, false).forEach(label -> code.append(label).append(arm(resultType, depth)));
            code.append(patternCase(type, true, resultType, depth));
        }
        return code + (nullIsDefault ? "case null, default" : "default") + arm(resultType, depth) + "}";
    }

    /** In a record pattern, {@code #} stands for a variable that the case reads and {@code @} for one that it does not. */
    private String patternCase(String pattern, boolean isGuarded, String resultType, int depth) {
        return choose.scoped(() -> {
            String written = pattern.contains("#") ? pattern : pattern + " #";
            String name = choose.declare(choose.newName(), written.replaceAll("(.*\\()?(\\w+) #.*", "$2"), true);
            String guard = isGuarded
                    ? " when in.seen(" + choose.capturing(() -> expressions.of("boolean", 1)) + ")"
                            + choose.of("", " || in.z", " && in.z")
                    : "";
            return "case " + written.replace("#", name).replace("@", choose.newName()) + guard + arm(resultType, depth);
        });
    }
}
