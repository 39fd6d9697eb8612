package dev.exprtree.jpa.translate;

import dev.exprtree.ExprException;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Node;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import org.jspecify.annotations.Nullable;

/** The receiver and the arguments of a call, numbered together. Each is translated anew whenever it is asked for. */
final class JpaOperands {
    final JpaTranslation translation;
    final CriteriaBuilder builder;
    final Call call;

    JpaOperands(Call call, JpaTranslation translation) {
        this.translation = translation;
        this.builder = translation.builder;
        this.call = call;
    }

    Node node(int position) {
        return call.children().get(position);
    }

    @Nullable
    Object known(int position) {
        return translation.known(node(position));
    }

    <T> Expression<T> value(int position) {
        return JpaScalars.typed(translation.scalars.of(node(position)));
    }

    Expression<Number> number(int position) {
        return value(position);
    }

    Expression<Integer> integer(int position) {
        return value(position);
    }

    Expression<String> text(int position) {
        if (known(position) instanceof CharSequence || known(position) instanceof Character) {
            return JpaScalars.typed(translation.scalars.parameter(String.valueOf(known(position))));
        } else if (translation.typeOf(node(position)) != String.class) {
            throw unsupported(" with an argument that is not a String");
        }
        return value(position);
    }

    /** For what the criteria API has no method. */
    Expression<?> sql(String pattern, Class<?> type, Expression<?>... arguments) {
        if (!translation.provider.takesSql()) {
            throw unsupported(", except with Hibernate on H2 or PostgreSQL");
        }
        return translation.provider.sql(pattern, type, arguments);
    }

    ExprException unsupported(String circumstance) {
        return translation.unsupported(call, Refusals.nameOf(call.method()) + circumstance);
    }
}
