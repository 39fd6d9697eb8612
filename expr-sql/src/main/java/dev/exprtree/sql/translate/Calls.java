package dev.exprtree.sql.translate;

import dev.exprtree.rewrite.Refusals;
import dev.exprtree.sql.dialect.Dialect;
import dev.exprtree.sql.mapping.Codec;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.sql.translate.Value.Scalar;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Node;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Translates a call by the application's function for its method, or by the method's row in the dialect's table. */
final class Calls {
    private final Translation translation;
    private final Dialect dialect;

    Calls(Translation translation) {
        this.translation = translation;
        this.dialect = translation.dialect();
    }

    Value call(Call call) {
        Method method = call.method();
        String function = translation.mapping().function(method);
        if (function != null) {
            return mapped(call, function);
        }
        String template =
                Types.isPlatform(method.getDeclaringClass()) ? dialect.spelling(Refusals.nameOf(method)) : null;
        Codec codec = Codec.standard(call.type());
        if (template == null || codec == null) {
            throw translation.refuse(
                    dialect.name() + " has no translation for " + Refusals.nameOf(method),
                    "Map it to an SQL function with Database.withFunction, or fetch the rows first and apply it in memory.");
        }
        List<Term> operands = call.children().stream().map(translation::term).toList();
        SqlType type = SqlType.strict(codec.stored(), operands).withScale(scale(method, operands));
        return new Scalar(Arithmetic.exactDecimal(dialect, Terms.template(template, type, operands)), codec);
    }

    private static int scale(Method method, List<Term> operands) {
        List<Integer> scales = operands.stream()
                .map(term -> term.type().isIntegral() ? 0 : term.type().scale())
                .toList();
        if (method.getReturnType() != BigDecimal.class || scales.contains(SqlType.UNKNOWN_SCALE)) {
            return SqlType.UNKNOWN_SCALE;
        }
        return method.getName().equals("multiply") ? scales.get(0) + scales.get(1) : Collections.max(scales);
    }

    private Value mapped(Call call, String function) {
        Codec codec = translation.mapping().codec(call.type());
        if (codec == null) {
            throw translation.untranslatable(
                    "a function that returns a " + call.type().getSimpleName());
        }
        List<Term> operands = new ArrayList<>();
        for (Node child : call.children()) {
            Value value = translation.value(child);
            boolean isStandard = value instanceof Value.Absent
                    || Codec.standard(translation.encodings().typeOf(value)) != null;
            operands.add(
                    isStandard
                            ? translation.encodings().standard(value, child.type())
                            : translation.encodings().scalar(value).term());
        }
        String template = function + "(" + Terms.placeholders(0, operands.size()) + ")";
        return new Scalar(
                Terms.template(template, SqlType.of(codec.stored(), true), operands)
                        .failing(),
                codec);
    }
}
