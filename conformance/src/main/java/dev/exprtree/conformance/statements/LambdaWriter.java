package dev.exprtree.conformance.statements;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes the source of one seed: a method that returns a lambda, and the helpers that the lambda calls. */
final class LambdaWriter {
    private static final Pattern HOLE = Pattern.compile("<(\\$?[A-Z]+|[a-z]+)>");
    private static final int MOST_HELPERS = 2;
    private static final List<Kind> DISTINCT_OBJECTS = List.of(Kind.LIST, Kind.CART, Kind.ENTRY, Kind.KEY);
    private static final List<Kind> SELECTED_OBJECTS =
            List.of(Kind.LIST, Kind.SET, Kind.MAP, Kind.INTS, Kind.BUFFER, Kind.CART, Kind.DRAFT, Kind.ENTRY, Kind.KEY);

    private record Variable(String name, Kind kind, boolean assignable) {}

    /** What a body can see. A helper has no rows, and takes its numbers and texts from its parameters. */
    private record Scope(List<String> rows, List<Variable> variables, Kind result) {
        Scope nested() {
            return new Scope(rows, new ArrayList<>(variables), result);
        }

        List<Variable> of(Kind kind) {
            return variables.stream().filter(v -> v.kind() == kind).toList();
        }

        boolean inHelper() {
            return rows.isEmpty();
        }

        boolean allows(String production) {
            return HOLE.matcher(production)
                    .results()
                    .map(hole -> hole.group(1))
                    .allMatch(hole -> hole.startsWith("$")
                            ? !of(Kind.valueOf(hole.substring(1))).isEmpty()
                            : !(hole.equals("row") && inHelper()));
        }
    }

    private final long seed;
    private final SplittableRandom random;

    /** The objects that this lambda is about. With none and no other uses, it is one that SQL could express. */
    private final List<Kind> objects = new ArrayList<>();

    private final List<String> uses = new ArrayList<>();
    private final StringBuilder helpers = new StringBuilder();
    private int helperCount;
    private int names;

    LambdaWriter(long seed) {
        this.seed = seed;
        random = new SplittableRandom(seed);
        if (oneIn(2)) {
            for (int i = oneIn(3) ? 2 : 1; i > 0; i--) {
                objects.add(pick(Kind.OBJECTS));
            }
        }
        objects.forEach(kind -> uses.addAll(kind.uses.lines().toList()));
        if (oneIn(5)) {
            uses.addAll(Kind.THROWING.lines().toList());
        }
        if (oneIn(10)) {
            uses.addAll(Kind.FORMATTING.lines().toList());
        }
    }

    /** The method is named {@code seedN}, and its parameters are the values that the lambda captures. */
    String write(Usage usage) {
        List<String> rows = usage.takesPairs() ? List.of("a", "b") : List.of("i");
        Kind result = resultOf(usage);
        String type = usage.takesPairs()
                ? "Pred2<Item, Item>"
                : usage.takesFunction() ? "Fn<Item, " + boxed(result) + ">" : oneIn(15) ? "Ban<Item>" : "Pred<Item>";
        String body = body(new Scope(rows, new ArrayList<>(), result), "        ");
        return "public static " + type + " seed" + seed + "(int k, String w) {\n    return (" + String.join(", ", rows)
                + ") -> {\n" + body + "    };\n}\n" + helpers;
    }

    private Kind resultOf(Usage usage) {
        if (!usage.takesFunction()) {
            return Kind.BOOL;
        }
        if (usage == Usage.DISTINCT && oneIn(4)) {
            return Kind.KEY;
        }
        if (usage == Usage.ORDER_BY || objects.isEmpty() || oneIn(3)) {
            return pick(List.of(Kind.INT, Kind.TEXT));
        }
        List<Kind> results = usage == Usage.DISTINCT ? DISTINCT_OBJECTS : SELECTED_OBJECTS;
        return results.contains(objects.get(0)) ? objects.get(0) : oneIn(2) ? Kind.TEXT : pick(results);
    }

    private static String boxed(Kind kind) {
        return kind == Kind.INT ? "Integer" : kind.type;
    }

    private String body(Scope scope, String indent) {
        StringBuilder body = new StringBuilder();
        for (Kind kind : objects) {
            if (scope.of(kind).isEmpty()) {
                body.append(indent).append(declaration(kind, scope)).append('\n');
            }
        }
        for (int i = random.nextInt(objects.isEmpty() ? 1 : 0, 4); i > 0; i--) {
            body.append(indent).append(statement(scope, 2)).append('\n');
        }
        return body + indent + "return " + result(scope) + ";\n";
    }

    /** Reads what the statements made, or they would seldom matter. */
    private String result(Scope scope) {
        String value = expression(scope.result(), scope, Kind.SCALARS.contains(scope.result()) ? 2 : random.nextInt(3));
        List<Variable> scalars = scope.variables().stream()
                .filter(v -> v.assignable() && v.kind() != scope.result())
                .toList();
        if (!scalars.isEmpty() && oneIn(2)) {
            Variable read = pick(scalars);
            String test = read.name()
                    + switch (read.kind()) {
                        case INT -> " % 2 == 0";
                        case TEXT -> ".length() < 3";
                        default -> "";
                    };
            value = "(" + test + " ? " + value + " : " + expression(scope.result(), scope, 1) + ")";
        }
        if (scope.result() != Kind.BOOL || scope.inHelper()) {
            return value;
        }
        // Joins are hashed on equalities. An exclusive or finds some rows even where the value is always false.
        if (scope.rows().size() == 2 && oneIn(4)) {
            return pick(List.of("a.size() == b.size() && ", "a.name().equals(b.code()) && ", "a.id() == b.size() || "))
                    + value;
        }
        return oneIn(3) ? value : value + fill(" ^ (<row>.size() < 2)", scope, 0);
    }

    private String declaration(Kind kind, Scope scope) {
        String value = expression(kind, scope, random.nextInt(3));
        String name = "v" + names++;
        // Objects are never assigned again, so that a nested lambda may capture them.
        scope.variables().add(new Variable(name, kind, Kind.SCALARS.contains(kind)));
        return kind.type + " " + name + " = " + value + ";";
    }

    private String statement(Scope scope, int depth) {
        List<Supplier<String>> choices = new ArrayList<>();
        if (depth == 2) {
            choices.add(() -> declaration(pick(Kind.SCALARS), scope));
            choices.add(() -> declaration(pick(objects.isEmpty() ? Kind.SCALARS : objects), scope));
        }
        choices.add(() ->
                "if (" + expression(Kind.BOOL, scope, 1) + ") return " + expression(scope.result(), scope, 1) + ";");
        List<Variable> assignable =
                scope.variables().stream().filter(Variable::assignable).toList();
        if (!assignable.isEmpty()) {
            Supplier<String> assignment = () -> {
                Variable target = pick(assignable);
                String operator = oneIn(2) ? " = " : target.kind() == Kind.BOOL ? " ^= " : " += ";
                return target.name() + operator + expression(target.kind(), scope, 1) + ";";
            };
            choices.addAll(List.of(assignment, assignment));
        }
        List<String> changes = usesGiving("DO", scope);
        if (!changes.isEmpty()) {
            Supplier<String> change = () -> fill(pick(changes), scope, 1) + ";";
            choices.addAll(List.of(change, change, change, change));
        }
        if (!objects.isEmpty() && helperCount < MOST_HELPERS) {
            choices.add(() -> helperCall(pick(Kind.SCALARS), scope) + ";");
        }
        if (depth > 0) {
            Supplier<String> block = () -> "{ " + statement(scope.nested(), random.nextInt(depth)) + " }";
            Supplier<String> branch = () -> "if (" + expression(Kind.BOOL, scope, 1) + ") " + block.get();
            choices.addAll(List.of(branch, () -> branch.get() + " else " + block.get()));
            if (oneIn(3)) {
                choices.add(() -> fill("switch (<number>) { case 1, 2: ", scope, 0) + block.get()
                        + (oneIn(2) ? " break;" : "") + " case 3: " + block.get() + " }");
            }
            if (scope.inHelper() && !objects.isEmpty()) {
                String counter = "j" + names++;
                choices.add(() -> "for (int # = 0; # < Math.min(n, 2); #++) ".replace("#", counter) + block.get());
                choices.add(
                        () -> "try { atMost(2, n); } catch (IllegalArgumentException " + counter + ") " + block.get());
            }
        }
        return pick(choices).get();
    }

    private String expression(Kind kind, Scope scope, int depth) {
        List<Variable> variables = scope.of(kind);
        if (!variables.isEmpty() && random.nextInt(5) < (Kind.SCALARS.contains(kind) && depth > 0 ? 1 : 3)) {
            return pick(variables).name();
        }
        List<String> reads = usesGiving(kind.name(), scope);
        if (!reads.isEmpty() && depth >= 0 && random.nextInt(4) <= depth) {
            return fill(pick(reads), scope, depth - 1);
        }
        if (depth > 0 && helperCount < MOST_HELPERS && oneIn(10)) {
            return helperCall(kind, scope);
        }
        List<String> productions = (depth > 0 ? kind.branches : kind.leaves)
                .lines()
                .filter(scope::allows)
                .toList();
        return productions.isEmpty() ? expression(kind, scope, 0) : fill(pick(productions), scope, depth - 1);
    }

    private List<String> usesGiving(String what, Scope scope) {
        return uses.stream()
                .filter(use -> use.startsWith(what + " ") && scope.allows(use))
                .map(use -> use.substring(what.length() + 1))
                .toList();
    }

    /** Writes a new helper, which is handed the caller's objects and may change them. */
    private String helperCall(Kind result, Scope caller) {
        String name = "help" + seed + "_" + helperCount++;
        List<Variable> handed = new ArrayList<>(caller.variables().stream()
                .filter(v -> !v.assignable() && !oneIn(4))
                .toList());
        String parameters =
                handed.stream().map(v -> ", " + v.kind().type + " " + v.name()).collect(Collectors.joining());
        String arguments = handed.stream().map(v -> ", " + v.name()).collect(Collectors.joining());
        String body = body(new Scope(List.of(), handed, result), "    ");
        helpers.append("static " + result.type + " " + name + "(int n, String s" + parameters + ") {\n" + body + "}\n");
        return name + fill(oneIn(4) ? "(<int>, <word>" : "(<number>, <TEXT>", caller, 0) + arguments + ")";
    }

    /** Within one production, each mention of a row or of a variable is of the same one. */
    private String fill(String production, Scope scope, int depth) {
        Map<String, String> chosen = new HashMap<>();
        return HOLE.matcher(production).replaceAll(match -> {
            String hole = match.group(1);
            return Matcher.quoteReplacement(
                    hole.equals("row") || hole.startsWith("$")
                            ? chosen.computeIfAbsent(hole, same -> hole(same, scope, depth))
                            : hole(hole, scope, depth));
        });
    }

    /** A {@code number} is never negative. */
    private String hole(String hole, Scope scope, int depth) {
        boolean captures = !scope.inHelper() && oneIn(3);
        return switch (hole) {
            case "row" -> pick(scope.rows());
            case "number" -> scope.inHelper() ? "n" : pick(scope.rows()) + pick(List.of(".id()", ".size()"));
            case "column" -> scope.inHelper() ? "s" : pick(scope.rows()) + pick(List.of(".name()", ".code()"));
            case "int" -> captures ? "k" : String.valueOf(random.nextInt(4));
            case "word" -> captures ? "w" : '"' + pick(Goods.WORDS) + '"';
            case "price" -> "new BigDecimal(\"" + pick(Goods.PRICES) + "\")";
            case "order" -> pick(List.of("<", "<=", ">", ">=", "!="));
            default ->
                hole.startsWith("$")
                        ? pick(scope.of(Kind.valueOf(hole.substring(1)))).name()
                        : expression(Kind.valueOf(hole), scope, depth);
        };
    }

    private boolean oneIn(int count) {
        return random.nextInt(count) == 0;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
