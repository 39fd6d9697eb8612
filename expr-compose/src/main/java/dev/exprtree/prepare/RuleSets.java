package dev.exprtree.prepare;

import dev.exprtree.prepare.evaluate.Evaluator;
import dev.exprtree.prepare.evaluate.JavaPlacement;
import dev.exprtree.prepare.evaluate.Rule;
import dev.exprtree.prepare.evaluate.Rules;
import dev.exprtree.prepare.evaluate.TranslatedPlacement;
import dev.exprtree.prepare.library.CollectionGetters;
import dev.exprtree.prepare.library.CollectionQuestions;
import dev.exprtree.prepare.library.EnumChoices;
import dev.exprtree.prepare.library.GuardedInlining;
import dev.exprtree.prepare.library.JavaCollections;
import dev.exprtree.prepare.library.MadeObjects;
import dev.exprtree.prepare.library.MapCalls;
import dev.exprtree.prepare.library.ObjectChoices;
import dev.exprtree.prepare.library.OptionalCalls;
import dev.exprtree.prepare.library.QueryCalls;
import dev.exprtree.prepare.library.StreamCalls;
import dev.exprtree.prepare.library.Subclasses;
import dev.exprtree.prepare.library.TranslatedCollections;
import dev.exprtree.prepare.library.Tuple;
import dev.exprtree.prepare.library.ValueCalls;
import dev.exprtree.relation.IsNull;
import dev.exprtree.relation.Reduce;
import dev.exprtree.relation.Reducer;
import dev.exprtree.relation.ValueEquality;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rules for each kind of back end, in the order in which they are tried. */
final class RuleSets {
    private RuleSets() {}

    static Rules forJava(Evaluator evaluator) {
        StreamCalls collections = new JavaCollections(evaluator);
        OptionalCalls optionals = OptionalCalls.forJava(evaluator, collections);
        return new Rules(
                new JavaPlacement(),
                new QueryCalls(evaluator, optionals),
                Rule.firstOf(List.of(
                        new ValueCalls(evaluator),
                        optionals,
                        collections,
                        evaluator.rows::readByCall,
                        evaluator.inliner::inline,
                        new GuardedInlining(evaluator))),
                node -> null);
    }

    static Rules forTranslation(Evaluator evaluator) {
        TranslatedCollections collections = new TranslatedCollections(evaluator);
        OptionalCalls optionals = OptionalCalls.forTranslation(evaluator, collections);
        ObjectChoices objects = new ObjectChoices(evaluator);
        EnumChoices enums = new EnumChoices(evaluator);
        Subclasses subclasses = new Subclasses(evaluator);
        return new Rules(
                new TranslatedPlacement(evaluator, ObjectChoices::isOne),
                new QueryCalls(evaluator, optionals),
                Rule.firstOf(List.of(
                        objects::call,
                        new ValueCalls(evaluator),
                        collections.withPicks(optionals),
                        new MapCalls(evaluator, collections),
                        collections,
                        new CollectionQuestions(evaluator, collections),
                        subclasses::refuseIfOverridden,
                        call -> Tuple.read(evaluator, call),
                        evaluator.rows::readByCall,
                        new CollectionGetters(evaluator),
                        enums::call,
                        evaluator.inliner::inline,
                        collections::refuseOwnSearch)),
                Rule.firstOf(List.of(
                        subclasses::note,
                        new MadeObjects(evaluator),
                        Tuple::from,
                        objects::read,
                        enums::read,
                        RuleSets::firstRowIsAbsent)));
    }

    /** A subquery gives one column, so whether it has a first row is asked with EXISTS. */
    private static @Nullable Node firstRowIsAbsent(Node node) {
        return (node instanceof IsNull test
                        && test.operand() instanceof Reduce first
                        && first.reducer() == Reducer.FIRST
                        && !ValueEquality.isValue(first.type()))
                ? Nodes.not(new Reduce(Reducer.EXISTS, first.source()))
                : null;
    }
}
