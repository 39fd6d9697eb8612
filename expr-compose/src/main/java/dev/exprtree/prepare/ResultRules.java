package dev.exprtree.prepare;

import dev.exprtree.ExprException;
import dev.exprtree.backend.Bindings;
import dev.exprtree.backend.Planner;
import dev.exprtree.prepare.evaluate.Applications;
import dev.exprtree.prepare.evaluate.Chains;
import dev.exprtree.prepare.evaluate.Evaluator;
import dev.exprtree.prepare.evaluate.Inliner;
import dev.exprtree.prepare.evaluate.KnownValues;
import dev.exprtree.prepare.evaluate.Rule;
import dev.exprtree.prepare.evaluate.Rules;
import dev.exprtree.prepare.library.UnknownLinks;
import dev.exprtree.prepare.operators.GroupAggregates;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.relation.Construct;
import dev.exprtree.relation.InJava;
import dev.exprtree.relation.Null;
import dev.exprtree.relation.Operator;
import dev.exprtree.relation.OperatorCall;
import dev.exprtree.relation.Operators;
import dev.exprtree.relation.Relation;
import dev.exprtree.relation.Translatable;
import dev.exprtree.relation.ValueEquality;
import dev.exprtree.rewrite.Parameters;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Prepares a last select by the rules of memory, but its subqueries and aggregates by those of the database. */
final class ResultRules {
    private static final Method OR_ELSE = Types.method(Optional.class, "orElse", Object.class);
    private static final Method OF_NULLABLE = Types.method(Optional.class, "ofNullable", Object.class);

    private final Evaluator evaluator;
    private final Planner<?> database;
    private final Rules translation;
    private final Set<Parameter> tableRows = Parameters.newSet();
    private boolean leavesNextCall;

    ResultRules(Evaluator evaluator) {
        this.evaluator = evaluator;
        this.database = evaluator.planner;
        this.translation = evaluator.rules();
    }

    Node prepare(Node body) {
        Parameters.freeIn(body).stream().map(evaluator::prepare).forEach(this::noteIfOfATable);
        Rules java = RuleSets.forJava(evaluator);
        Rules rules = new Rules(
                java.placement(),
                this::subquery,
                Rule.firstOf(List.of(this::inlineOnTableRow, java.rowCall())),
                java.forced());
        Planner<Node> planner = new JavaOnly<>() {
            @Override
            public Node plan(Node prepared, Bindings bindings) {
                return prepared;
            }

            @Override
            public boolean translates(Method method) {
                return database.translates(method);
            }
        };
        return evaluator.under(
                planner,
                rules,
                () -> new InJava(
                        evaluator.force(evaluator.prepare(java.placement().enter(body)))));
    }

    /** The origin of a table's rows has no values, and that of two queries together is only the first one's. */
    private void noteIfOfATable(Node argument) {
        if (argument instanceof Parameter row
                && evaluator.rows.originOf(row) instanceof Construct origin
                && origin.values().stream().allMatch(Null.class::isInstance)
                && !Trees.contains(evaluator.template, ResultRules::mixesRows)) {
            tableRows.add(row);
        }
    }

    private static boolean mixesRows(Node node) {
        return node instanceof OperatorCall call
                && Set.of(Operator.CONCAT, Operator.UNION, Operator.UNION_BY).contains(call.operator());
    }

    /** The database knows the class of its own rows, so one need not be fetched whole to be asked for it. */
    private @Nullable Node inlineOnTableRow(Call call) {
        Node target = call.target();
        if (target == null
                || !Applications.isPath(target)
                || evaluator.known.isKnown(target)
                || !tableRows.containsAll(Parameters.freeIn(target))
                || Types.isPlatform(target.type())
                || target.type().isEnum()
                || Modifier.isAbstract(target.type().getModifiers())
                || Modifier.isFinal(target.type().getModifiers())
                || Chains.isLink(call.type())
                || ValueEquality.isEquals(call.method())
                || ClassStructure.of(target.type())
                        .propertyReadBy(call.method())
                        .isPresent()) {
            return null;
        }
        Method method = Inliner.implementation(call, target.type());
        Lambda body = (database.mayOverride(target.type(), method) || !evaluator.inliner.mayInline(call))
                ? null
                : evaluator.inliner.bodyOf(method);
        return body == null
                ? null
                : evaluator.inliner.onReceiver(target, receiver -> evaluator.inliner.applyTo(body, receiver, call));
    }

    private @Nullable Node subquery(Call call) {
        Node start = startOf(call);
        if (leavesNextCall || start == null) {
            leavesNextCall = false;
            return null;
        } else if (start instanceof GroupAggregates) {
            return translated(call);
        } else if (Operators.class.isAssignableFrom(start.type())
                || (start instanceof Translatable list && list.java() == null && isCollection(list))) {
            return ofQuery(call);
        }
        boolean isToMany =
                isCollection(start) && (Applications.isPath(start) || Trees.uncast(start) instanceof Translatable);
        return (isToMany && !evaluator.known.isKnown(start) && !Chains.isLink(call.type())) ? ofToMany(call) : null;
    }

    /** What a call is on, behind any links of a stream or an optional. */
    private static @Nullable Node startOf(Call call) {
        Node target = call.target();
        return (target instanceof Call link
                        && Chains.isLink(link.type())
                        && !Operators.class.isAssignableFrom(link.type()))
                ? startOf(link)
                : target;
    }

    private static boolean isCollection(Node node) {
        return Collection.class.isAssignableFrom(node.type());
    }

    private @Nullable Node ofQuery(Call call) {
        if (Operator.of(call.method()) == null && evaluator.known.isKnown(call)) {
            return null;
        } else if (call.type() == Optional.class) {
            // The rest of the chain may be any Java.
            Node content = ofQuery(Nodes.call(call, OR_ELSE, new Null(Object.class)));
            return content == null ? null : Nodes.call(null, OF_NULLABLE, content);
        } else if (Chains.isLink(call.type())) {
            return null;
        }
        Node translated = UnknownLinks.refuseAny(translated(call));
        return KnownValues.isLeaf(translated) ? translated : new Translatable(translated, null);
    }

    private @Nullable Node ofToMany(Call call) {
        Node translated;
        try {
            translated = UnknownLinks.refuseAny(translated(call));
        } catch (ExprException refusal) {
            return null;
        }
        if (!Trees.contains(translated, Relation.class::isInstance)) {
            return null;
        }
        leavesNextCall = true;
        return new Translatable(translated, evaluator.force(evaluator.calls.prepare(call, call.children())));
    }

    private Node translated(Call written) {
        Call call =
                (Call) Trees.transform(written, node -> node instanceof Translatable part ? part.translated() : node);
        return evaluator.under(
                database, translation, () -> evaluator.force(evaluator.calls.prepare(call, call.children())));
    }
}
