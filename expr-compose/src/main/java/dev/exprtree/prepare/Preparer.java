package dev.exprtree.prepare;

import dev.exprtree.backend.Bindings;
import dev.exprtree.backend.Planner;
import dev.exprtree.prepare.evaluate.EachRow;
import dev.exprtree.prepare.evaluate.Evaluator;
import dev.exprtree.prepare.evaluate.KnownValues;
import dev.exprtree.prepare.library.UnknownLinks;
import dev.exprtree.prepare.operators.AggregateOperators;
import dev.exprtree.prepare.operators.IncludeOperators;
import dev.exprtree.prepare.operators.SortOperators;
import dev.exprtree.property.Structure;
import dev.exprtree.relation.Inclusion;
import dev.exprtree.relation.OperatorCall;
import dev.exprtree.relation.SortKeys;
import dev.exprtree.tree.Node;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Runs the passes that turn a written query, or any other tree, into the prepared form for one back end. */
public final class Preparer {
    private final Evaluator evaluator;
    private final List<UnaryOperator<Node>> afterEvaluation;
    private @Nullable Node root;

    public Preparer(Planner<?> planner, Bindings bindings, Node template) {
        KnownValues known = new KnownValues(
                bindings, values -> new Evaluator(JavaOnly.PLANNER, values, template, RuleSets::forJava));
        if (planner.runsJava()) {
            evaluator = new Evaluator(planner, known, template, RuleSets::forJava);
            afterEvaluation = List.of(EachRow::unmarked, EqualityRuns.inMemory(known));
        } else {
            evaluator = new Evaluator(planner, known, template, RuleSets::forTranslation);
            afterEvaluation =
                    List.of(EachRow::unmarked, UnknownLinks::refuseAny, KeptThrows::keep, EqualityRuns.inSql(known));
        }
    }

    /** As {@link #prepareRoot}, but the last select is prepared to run in Java on what a database fetches. */
    public Node prepareWithResultsInJava() {
        root = evaluator.prepare(evaluator.template);
        Node query = LastSelect.marked(root, evaluator);
        Node tree = EachRow.unmarked(new AggregateOperators(evaluator).answer((OperatorCall) query));
        return LastSelect.outsideJava(tree, this::afterEvaluation);
    }

    public Node prepareRoot() {
        return afterEvaluation(evaluate());
    }

    /** What the query that was prepared includes. Objects in memory are whole already. */
    public List<Inclusion> inclusions() {
        return evaluator.planner.runsJava()
                ? List.of()
                : new IncludeOperators(evaluator)
                        .of(Objects.requireNonNull(root)).stream()
                                .map(inclusion -> inclusion.map(this::afterEvaluation))
                                .toList();
    }

    private Node afterEvaluation(Node evaluated) {
        Node tree = evaluated;
        for (UnaryOperator<Node> pass : afterEvaluation) {
            tree = pass.apply(tree);
        }
        return tree;
    }

    /** The properties of the query's rows. */
    public Structure rowStructure() {
        return evaluator.rows.structureOf(evaluate());
    }

    private Node evaluate() {
        root = evaluator.prepare(evaluator.template);
        if (root instanceof OperatorCall operation) {
            return new AggregateOperators(evaluator).answer(operation);
        }
        return root instanceof SortKeys ? new SortOperators(evaluator).keys(root, null, false) : evaluator.force(root);
    }
}
