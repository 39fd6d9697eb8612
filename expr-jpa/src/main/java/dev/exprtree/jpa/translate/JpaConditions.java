package dev.exprtree.jpa.translate;

import dev.exprtree.effects.MethodFacts;
import dev.exprtree.jpa.translate.PathEnd.Column;
import dev.exprtree.jpa.translate.PathEnd.Managed;
import dev.exprtree.relation.Compare;
import dev.exprtree.relation.Equal;
import dev.exprtree.relation.In;
import dev.exprtree.relation.IsNull;
import dev.exprtree.relation.IsTrue;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.Reduce;
import dev.exprtree.relation.Reducer;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.InstanceOf;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Unary;
import dev.exprtree.types.Types;
import jakarta.persistence.criteria.CriteriaBuilder;
import jakarta.persistence.criteria.Expression;
import jakarta.persistence.criteria.Predicate;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Translates booleans. A predicate is null exactly where its node is, so that it stays right when the application
 * negates it.
 */
final class JpaConditions {
    private static final Method CONTAINS_KEY = Types.method(Map.class, "containsKey", Object.class);

    private final JpaTranslation translation;

    JpaConditions(JpaTranslation translation) {
        this.translation = translation;
    }

    Predicate of(Node written) {
        CriteriaBuilder builder = translation.builder;
        Node node = translation.resolve(written);
        if (translation.known(node) instanceof Boolean truth) {
            return truth ? builder.conjunction() : builder.disjunction();
        } else if (isJunction(node)) {
            return junction(node);
        } else if (node instanceof Unary not) {
            return translation.not(of(not.operand()));
        } else if (node instanceof IsTrue test) {
            return is(true, test.operand());
        } else if (node instanceof IsNull test) {
            return translation.nullness.isNull(test.operand());
        } else if (node instanceof Binary binary) {
            return translation.comparisons.binary(binary);
        } else if (node instanceof Compare compare) {
            return translation.comparisons.order(compare.operator(), compare.left(), compare.right());
        } else if (node instanceof Equal equal) {
            return translation.comparisons.equal(equal.nulls(), equal.left(), equal.right(), equal);
        } else if (node instanceof In in) {
            return translation.membership.in(in);
        } else if (node instanceof InstanceOf test) {
            return instanceOf(test);
        } else if (node instanceof Reduce reduce && reduce.reducer() == Reducer.EXISTS) {
            return translation.subqueries.exists(reduce);
        } else if (node instanceof Call call && call.method().equals(CONTAINS_KEY)) {
            return containsKey(call);
        } else if (node instanceof Call call) {
            return (Predicate) JpaMethods.translate(call, translation);
        } else if (node instanceof Conditional choice && choice.tests().size() == 1) {
            return choice(choice);
        } else if (translation.paths.find(node) instanceof Column column) {
            return builder.equal(column.path(), true);
        }
        return isOne(translation.scalars.computed(node));
    }

    /** Whether the condition has this truth value; never null. */
    Predicate is(boolean truth, Node written) {
        CriteriaBuilder builder = translation.builder;
        Node node = translation.resolve(written);
        List<Node> operands = node.children();
        if (!translation.nullness.mayBeNull(node)) {
            return truth ? of(node) : translation.not(of(node));
        } else if (node instanceof Unary not) {
            return is(!truth, not.operand());
        } else if (isJunction(node) && !mayFail(node)) {
            List<Predicate> parts =
                    operands.stream().map(part -> is(truth, part)).toList();
            return isAnd(node) == truth ? builder.and(parts) : builder.or(parts);
        } else if (translation.paths.find(node) != null) {
            operands = List.of(node);
        } else if (!isNullWithAnyOperand(node)) {
            Predicate holds = truth ? of(node) : translation.not(of(node));
            return isOne(builder.<Integer>selectCase()
                    .when(holds, builder.literal(1))
                    .otherwise(builder.literal(0)));
        }
        return translation.nullness.falseIfNull(truth ? of(node) : translation.not(of(node)), operands);
    }

    private static boolean isNullWithAnyOperand(Node node) {
        return node instanceof Compare
                || node instanceof In
                || (node instanceof Equal equal && equal.nulls() == Equal.Nulls.UNKNOWN)
                || (node instanceof Binary binary
                        && !isJunction(node)
                        && binary.left().type().isPrimitive());
    }

    /** The condition as 1, 0 or null. */
    Expression<Integer> asNumber(Node condition) {
        CriteriaBuilder builder = translation.builder;
        CriteriaBuilder.Case<Integer> number = builder.<Integer>selectCase().when(of(condition), builder.literal(1));
        return translation.nullness.mayBeNull(condition)
                ? number.when(translation.not(of(condition)), builder.literal(0))
                        .otherwise(builder.nullLiteral(Integer.class))
                : number.otherwise(builder.literal(0));
    }

    private Predicate isOne(Expression<?> number) {
        return translation.builder.equal(number, translation.builder.literal(1));
    }

    /** The predicate that is always null. */
    Predicate unknown() {
        CriteriaBuilder builder = translation.builder;
        Expression<Integer> one = builder.literal(1);
        return isOne(builder.<Integer>nullif(one, builder.literal(1)));
    }

    private static boolean isJunction(Node node) {
        return node instanceof Logical
                || (node instanceof Binary binary
                        && (binary.operator() == Binary.Operator.AND || binary.operator() == Binary.Operator.OR));
    }

    private static boolean isAnd(Node junction) {
        return junction instanceof Logical logical
                ? logical.operator() == Logical.Operator.AND
                : ((Binary) junction).operator() == Binary.Operator.AND;
    }

    /** A database takes operands in any order, so one that may fail goes into a CASE behind those that guard it. */
    private Predicate junction(Node node) {
        CriteriaBuilder builder = translation.builder;
        boolean isAnd = isAnd(node);
        List<Node> operands = node.children();
        List<Predicate> parts = new ArrayList<>();
        int guarded = 0;
        for (int i = 0; i < operands.size(); i++) {
            if (i > 0 && mayFail(operands.get(i))) {
                guarded = i + 1;
            } else {
                parts.add(of(operands.get(i)));
            }
        }
        if (guarded > 0) {
            CriteriaBuilder.Case<Integer> inTurn = builder.selectCase();
            List<Predicate> undecided = new ArrayList<>();
            for (Node operand : operands.subList(0, guarded)) {
                inTurn.when(isAnd ? translation.not(of(operand)) : of(operand), builder.literal(isAnd ? 0 : 1));
                if (translation.nullness.mayBeNull(operand)) {
                    undecided.add(isAnd ? of(operand) : translation.not(of(operand)));
                }
            }
            Expression<Integer> neutral = builder.literal(isAnd ? 1 : 0);
            parts.add(isOne(
                    undecided.isEmpty()
                            ? inTurn.otherwise(neutral)
                            : inTurn.when(builder.and(undecided), neutral)
                                    .otherwise(builder.nullLiteral(Integer.class))));
        }
        return isAnd ? builder.and(parts) : builder.or(parts);
    }

    private boolean mayFail(Node written) {
        Node node = translation.resolve(written);
        return translation.arithmetic.mayFail(node)
                || (node instanceof Call call && !MethodFacts.of(call.method()).isTotal())
                || node.children().stream().anyMatch(this::mayFail);
    }

    /** Without a CASE where possible, so that the database can use an index or turn EXISTS into a join. */
    private Predicate choice(Conditional choice) {
        CriteriaBuilder builder = translation.builder;
        Node test = choice.tests().get(0);
        Node then = choice.results().get(0);
        if (translation.nullness.isNever(test)) {
            return of(choice.otherwise());
        } else if (translation.nullness.mayBeNull(test) || mayFail(choice)) {
            return isOne(translation.scalars.computed(choice));
        }
        return builder.or(
                builder.and(of(test), then instanceof Null ? unknown() : of(then)),
                builder.and(translation.not(of(test)), of(choice.otherwise())));
    }

    /** A null value is not stored, so a map that was loaded has none. */
    private Predicate containsKey(Call call) {
        PathEnd value = translation.paths.entry(call);
        PathEnd map = translation.paths.find(call.children().get(0));
        if (value == null || map == null) {
            throw JpaMethods.refusal(call, translation);
        }
        return translation.comparisons.nullWith(translation.not(translation.nullness.isNull(value)), map);
    }

    private Predicate instanceOf(InstanceOf test) {
        CriteriaBuilder builder = translation.builder;
        if (!(translation.paths.find(test.operand()) instanceof Managed row) || !row.isEntity()) {
            throw translation.unsupported(test, "instanceof on what is not an entity");
        }
        Class<?> declared = row.type().getJavaType();
        if (!translation.planner.knowsSubclassesOf(declared)
                || test.testedType().isAssignableFrom(declared)) {
            return translation.not(translation.nullness.isNull(translation.paths.as(row, test.testedType(), test)));
        }
        List<Class<?>> classes = translation.planner.entitiesOf(declared, test.testedType()).stream()
                .filter(entity -> !Modifier.isAbstract(entity.getModifiers()))
                .toList();
        return classes.isEmpty()
                ? builder.disjunction()
                : translation.nullness.falseIfNull(row.from().type().in(classes), test.children());
    }
}
