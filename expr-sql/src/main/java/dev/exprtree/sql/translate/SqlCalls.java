package dev.exprtree.sql.translate;

import dev.exprtree.rewrite.Refusals;
import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.mapping.Codec;
import dev.exprtree.sql.mapping.SqlFragment;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.sql.translate.SqlValue.Scalar;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Node;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Translates a call by the application's function for its method, or by the method's row in the dialect's table. */
final class SqlCalls {
    private final SqlTranslation translation;
    private final Dialect dialect;
    private final Operations operations;

    SqlCalls(SqlTranslation translation) {
        this.translation = translation;
        this.dialect = translation.dialect();
        this.operations = new Operations(translation);
    }

    SqlValue call(Call call) {
        Method method = call.method();
        String function = translation.mapping().function(method);
        if (function != null) {
            return mapped(call, function);
        }
        SqlValue ofTime = new ConvertedTimes(translation).call(call);
        if (ofTime != null) {
            return ofTime;
        }
        Scalar decimal = method.getDeclaringClass() == BigDecimal.class ? new Decimals(translation).call(call) : null;
        if (decimal != null) {
            return decimal;
        }
        Term term = Types.isPlatform(method.getDeclaringClass()) ? library(call) : null;
        if (term == null) {
            throw translation.refuse(
                    dialect.name() + " has no translation for " + Refusals.nameOf(method), adviceFor(method));
        }
        return call.type().isEnum() ? new Scalar(term, Codec.ordinal(call.type())) : Scalar.of(term, call.type());
    }

    private static String adviceFor(Method method) {
        Class<?> owner = method.getDeclaringClass();
        if (owner.getPackageName().equals(Function.class.getPackageName())) {
            return "The function has no tree, as it is not serializable or does what a lambda may not. Declare it as a Pred or an Fn, or pass an Expr.";
        }
        String mapIt =
                "Map it to an SQL function with Database.withFunction, or fetch the rows first and apply it in memory.";
        return Types.isPlatform(owner)
                ? mapIt
                : "Your method is inlined only if it has no loop, try, write or recursion, and cannot be overridden. "
                        + mapIt;
    }

    /** The methods whose SQL depends on their arguments have code of their own; the rest are rows of the table. */
    private @Nullable Term library(Call call) {
        Class<?> owner = call.method().getDeclaringClass();
        Term term = new Texts(translation).call(call);
        if (term != null) {
            return term;
        } else if (owner.getPackageName().startsWith("java.time")) {
            term = new Times(translation).call(call);
        } else if (Types.isBox(owner) || owner == Enum.class) {
            term = ofBox(call);
        }
        return term != null ? term : listed(call);
    }

    private @Nullable Term ofBox(Call call) {
        String name = call.method().getName();
        Node target = call.target();
        if (target == null) {
            return null;
        } else if (name.equals(call.type() + "Value")) {
            return new SqlArithmetic(translation).convert(target, call.type());
        } else if (target.type().isEnum() && name.equals("compareTo")) {
            return operations.apply(
                    "int - int",
                    int.class,
                    ordinal(target),
                    ordinal(call.arguments().get(0)));
        }
        return name.equals("ordinal") ? ordinal(target) : name.equals("name") ? translation.term(target) : null;
    }

    Term ordinal(Node node) {
        SqlValue value = translation.value(node);
        Encodings encodings = translation.encodings();
        return value instanceof SqlValue.Absent
                ? encodings.standard(value, Integer.class)
                : encodings.as(value, Codec.ordinal(encodings.typeOf(value)));
    }

    private @Nullable Term listed(Call call) {
        String name = Refusals.nameOf(call.method());
        Codec codec = call.type().isEnum() ? Codec.ordinal(call.type()) : Codec.standard(call.type());
        if (dialect.spelling(name) == null || codec == null) {
            return null;
        }
        List<Term> operands = call.children().stream().map(operations::operand).toList();
        SqlType type = SqlType.strict(codec.stored(), operands);
        return operations.apply(name, type, operands, isSafe(call));
    }

    /** Whether a known argument shows that the call cannot fail. */
    private boolean isSafe(Call call) {
        List<Node> operands = call.children();
        return switch (call.method().getName()) {
            case "floorDiv", "floorMod" -> operations.isKnown(operands.get(1), SqlArithmetic::isSafeDivisor);
            case "replace" ->
                operations.isKnown(operands.get(1), target -> !target.toString().isEmpty());
            case "repeat" -> operations.isKnown(operands.get(1), count -> (int) count >= 0);
            case "withDayOfMonth", "withDayOfYear" ->
                operations.isKnown(operands.get(1), day -> (int) day >= 1 && (int) day <= 28);
            default -> false;
        };
    }

    private SqlValue mapped(Call call, String function) {
        Codec codec = translation.mapping().codec(call.type());
        if (codec == null) {
            throw translation.untranslatable(
                    "a function that returns a " + call.type().getSimpleName());
        }
        List<Term> operands = new ArrayList<>();
        for (Node child : call.children()) {
            SqlValue value = translation.value(child);
            boolean isStandard = value instanceof SqlValue.Absent
                    || Codec.standard(translation.encodings().typeOf(value)) != null;
            operands.add(
                    isStandard
                            ? translation.encodings().standard(value, child.type())
                            : translation.encodings().scalar(value).term());
        }
        Term term = SqlFragment.isTemplate(function)
                ? SqlFragment.ofCall(function, call.method()).term(codec.stored(), operands)
                : Terms.template(
                        function + "(" + Terms.placeholders(0, operands.size()) + ")",
                        SqlType.of(codec.stored(), true),
                        operands);
        return new Scalar(term.failing(), codec);
    }
}
