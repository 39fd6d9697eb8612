package dev.exprtree.jpa.translate;

import dev.exprtree.ExprException;
import dev.exprtree.effects.MethodFacts;
import dev.exprtree.jpa.provider.Provider;
import dev.exprtree.relation.Fail;
import dev.exprtree.rewrite.Parameters;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import jakarta.persistence.criteria.AbstractQuery;
import jakarta.persistence.criteria.CommonAbstractCriteria;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Predicate;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The translation of one lambda for one query: its values, its variables, and the parts that do the work. */
final class JpaTranslation {
    /** An operand is written again wherever it is needed, which nesting can multiply. */
    private static final long STEPS_FOR_ANY_LAMBDA = 250_000;

    private static final long STEPS_FOR_EACH_NODE = 100;

    final CriteriaBuilder builder;
    final Provider provider;
    final boolean isSelect;
    final CriteriaPlanner planner;
    final Paths paths = new Paths(this);
    final Nullness nullness = new Nullness(this);
    final JpaConditions conditions = new JpaConditions(this);
    final JpaComparisons comparisons = new JpaComparisons(this);
    final JpaMembership membership = new JpaMembership(this);
    final JpaScalars scalars = new JpaScalars(this);
    final JpaArithmetic arithmetic = new JpaArithmetic(this);
    final JpaSubqueries subqueries;

    private final Lambda lambda;
    private final @Nullable Object[] values;
    private final Map<Node, Node> variables = new IdentityHashMap<>();
    private int steps;

    JpaTranslation(
            Lambda lambda,
            @Nullable Object[] values,
            CommonAbstractCriteria query,
            CriteriaBuilder builder,
            Provider provider,
            CriteriaPlanner planner) {
        this.lambda = lambda;
        this.values = values;
        this.builder = builder;
        this.provider = provider;
        this.planner = planner;
        this.isSelect = query instanceof AbstractQuery;
        this.subqueries = new JpaSubqueries(this, query);
    }

    void define(Parameter variable, Node value) {
        variables.put(variable, value);
    }

    /** The node that gives the value: what is behind variables, boxing and upcasts. */
    Node resolve(Node start) {
        long most = STEPS_FOR_ANY_LAMBDA + STEPS_FOR_EACH_NODE * lambda.size();
        if (++steps > most) {
            throw refuse(
                    lambda.body(),
                    "The expression is too large for JPA criteria, which repeat an operand wherever it is read: writing them takes more than "
                            + most + " steps",
                    "Simplify it.");
        }
        Node node = start;
        while (true) {
            if (node instanceof Let let) {
                for (int i = 0; i < let.variables().size(); i++) {
                    define(let.variables().get(i), let.children().get(i));
                }
                node = let.body();
            } else if (node instanceof Parameter && variables.containsKey(node)) {
                node = variables.get(node);
            } else if (node instanceof Convert cast
                    && Types.box(cast.type())
                            .isAssignableFrom(Types.box(cast.operand().type()))) {
                node = cast.operand();
            } else if (node instanceof Fail fail) {
                throw failed(fail);
            } else {
                return node;
            }
        }
    }

    /** A statement whose value is not used is left out of the criteria, so it must change nothing. */
    void requireNothingDropped() {
        Trees.forEach(lambda, node -> {
            if (node instanceof Let let) {
                for (int i = 0; i < let.variables().size(); i++) {
                    if (Parameters.countUses(let, let.variables().get(i)) == 0) {
                        Trees.forEach(let.values().get(i), this::requirePure);
                    }
                }
            }
        });
    }

    private void requirePure(Node dropped) {
        if (dropped instanceof Call call && !MethodFacts.of(call.method()).isPure()) {
            throw JpaMethods.refusal(call, this);
        }
    }

    private ExprException failed(Fail part) {
        Throwable failure = (Throwable) values[part.failure().index()];
        ExprException located = refuse(
                lambda, "A part that does not depend on the row threw " + failure, "Correct or guard that part.");
        return new ExprException(Objects.requireNonNull(located.getMessage()), failure);
    }

    /** The narrowest class of the node's values, boxed. */
    Class<?> typeOf(Node node) {
        Object value = known(node);
        return value != null ? Types.classOf(value) : Types.box(resolve(node).type());
    }

    /** The value of a node that does not depend on the row; null for any other node. */
    @Nullable
    Object known(Node start) {
        Node node = resolve(start);
        Object value = node instanceof Slot slot
                ? values[slot.index()]
                : node instanceof Constant constant ? constant.value() : null;
        if ((value instanceof Double wide && wide.isNaN()) || (value instanceof Float narrow && narrow.isNaN())) {
            throw refuse(start, "A database does not compare NaN as Java does", "Test the value before the query.");
        }
        return value;
    }

    Predicate not(Predicate predicate) {
        return builder.not(negatable(predicate));
    }

    /** Hibernate 7.4 leaves a negated comparison as it is when it is negated again, but does negate a junction. */
    Predicate negatable(Predicate predicate) {
        return predicate.isNegated() ? builder.and(List.of(predicate)) : predicate;
    }

    ExprException refuse(Node culprit, String problem, String advice) {
        return planner.refuse(culprit, lambda, problem, advice);
    }

    /** Refuses a construct that has no translation. */
    ExprException unsupported(Node culprit, String construct) {
        return refuse(
                culprit,
                "JPA criteria have no translation for " + construct,
                "Write it in another way, or load the entities first and apply it in memory.");
    }
}
