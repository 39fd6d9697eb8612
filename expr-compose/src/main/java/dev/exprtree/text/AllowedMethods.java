package dev.exprtree.text;

import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The methods that text may call on a value. None of them can run long or make much from little. */
final class AllowedMethods {
    private static final List<Method> OF_TEXT = List.of(
            Types.method(String.class, "contains", CharSequence.class),
            Types.method(String.class, "startsWith", String.class),
            Types.method(String.class, "endsWith", String.class),
            Types.method(String.class, "equals", Object.class),
            Types.method(String.class, "equalsIgnoreCase", String.class),
            Types.method(String.class, "indexOf", String.class),
            Types.method(String.class, "length"),
            Types.method(String.class, "isEmpty"),
            Types.method(String.class, "isBlank"),
            Types.method(String.class, "trim"),
            Types.method(String.class, "toLowerCase", Locale.class),
            Types.method(String.class, "toUpperCase", Locale.class));

    private static final List<String> OF_TIMES = List.of(
            "isBefore",
            "isAfter",
            "getYear",
            "getMonthValue",
            "getDayOfMonth",
            "getHour",
            "getMinute",
            "toLocalDate",
            "plusDays",
            "minusDays");

    private static final Map<Class<?>, NameIndex<Method>> BY_TYPE = Map.of(
            String.class, index(OF_TEXT.stream()),
            LocalDate.class, ofTime(LocalDate.class),
            LocalTime.class, ofTime(LocalTime.class),
            LocalDateTime.class, ofTime(LocalDateTime.class),
            Instant.class, ofTime(Instant.class),
            java.time.OffsetDateTime.class, ofTime(java.time.OffsetDateTime.class),
            java.time.ZonedDateTime.class, ofTime(java.time.ZonedDateTime.class));

    private AllowedMethods() {}

    private static NameIndex<Method> ofTime(Class<?> type) {
        List<Method> all = List.of(type.getMethods());
        return index(OF_TIMES.stream()
                .flatMap(name -> all.stream().filter(method -> method.getName().equals(name) && !method.isBridge())));
    }

    private static NameIndex<Method> index(Stream<Method> methods) {
        Map<String, Method> byName = new LinkedHashMap<>();
        methods.forEach(method -> byName.put(method.getName(), method));
        return new NameIndex<>(byName, "method");
    }

    static Node call(Typer typer, CheckedOperand receiver, Token name, List<CheckedOperand> arguments) {
        Typer.requireValue(receiver);
        Method method =
                BY_TYPE.getOrDefault(receiver.type(), index(Stream.empty())).find(name.text(), name.span());
        Node target = typer.alone(receiver);
        Class<?> parameter = method.getParameterCount() == 0 ? null : method.getParameterTypes()[0];
        requireCount(name, arguments.size(), parameter == null || parameter == Locale.class ? 0 : 1);
        if (parameter == null) {
            return Nodes.call(target, method);
        } else if (parameter == Locale.class) {
            return Nodes.call(target, method, rootLocale());
        }
        CheckedOperand argument = arguments.get(0);
        if (argument instanceof CheckedOperand.Literal && argument.isNull()) {
            throw argument.span().refuse(method.getName() + " does not take null", "Test for it with == or !=.");
        } else if (parameter == long.class) {
            return Nodes.call(target, method, Nodes.convert(typer.as(argument, int.class), long.class));
        }
        return Nodes.call(
                target,
                method,
                typer.as(target.type() == String.class ? TypedComparisons.asTyped(argument) : argument, target.type()));
    }

    static void requireCount(Token method, int given, int wanted) {
        if (given != wanted) {
            throw method.span()
                    .refuse(
                            method.span().quoted() + " takes " + wanted + (wanted == 1 ? " argument" : " arguments")
                                    + ", not " + given,
                            given > wanted ? "Remove the rest. Write decimals with a point." : "Add what is missing.");
        }
    }

    private static Node rootLocale() {
        try {
            return Nodes.field(null, Locale.class.getField("ROOT"));
        } catch (NoSuchFieldException e) {
            throw new LinkageError("Locale lacks ROOT", e);
        }
    }
}
