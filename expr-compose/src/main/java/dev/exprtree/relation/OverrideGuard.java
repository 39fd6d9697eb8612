package dev.exprtree.relation;

import dev.exprtree.effects.ReadsOnly;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.util.function.Predicate;

/** The test in {@code guard.inherits(row) ? body : row.method()}, which stands for a method that may be overridden. */
public final class OverrideGuard implements ReadsOnly {
    public static final Method INHERITS = Types.method(OverrideGuard.class, "inherits", Object.class);

    private final Predicate<Object> test;

    public OverrideGuard(Predicate<Object> test) {
        this.test = test;
    }

    /** Whether the object's class runs the method that was inlined. */
    public boolean inherits(Object receiver) {
        return test.test(receiver);
    }

    /**
     * The tree as it runs where nothing is overridden. A join judges its keys so: an override still runs, but may be
     * asked for a row's key more than once.
     */
    public static Node withoutOverrides(Node prepared) {
        return Trees.transform(prepared, node -> node instanceof Conditional choice ? upToItsGuard(choice) : node);
    }

    private static Node upToItsGuard(Conditional choice) {
        for (int i = 0; i < choice.tests().size(); i++) {
            if (isGuard(choice.tests().get(i))) {
                Node body = choice.results().get(i);
                return i == 0
                        ? Nodes.coerce(body, choice.type())
                        : Nodes.conditional(
                                choice.type(),
                                choice.tests().subList(0, i),
                                choice.results().subList(0, i),
                                body);
            }
        }
        return choice;
    }

    private static boolean isGuard(Node test) {
        return test instanceof Logical or
                && or.children().size() == 2
                && or.children().get(1) instanceof Call call
                && call.method().equals(INHERITS);
    }
}
