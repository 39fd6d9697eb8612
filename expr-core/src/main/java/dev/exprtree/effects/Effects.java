package dev.exprtree.effects;

import dev.exprtree.rewrite.Trees;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Concat;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Extension;
import dev.exprtree.tree.FieldRead;
import dev.exprtree.tree.Index;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.New;
import dev.exprtree.tree.NewArray;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Throw;
import dev.exprtree.tree.Unary;
import dev.exprtree.types.Types;
import java.lang.reflect.Executable;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** The effects of a tree, written or prepared. An effect is ruled out only where that is proved. */
public final class Effects {
    private Effects() {}

    /** Whether evaluating the tree, or calling a lambda in it, may have any of the effects. */
    public static boolean has(Node tree, Effect... effects) {
        List<Effect> wanted = List.of(effects);
        return Trees.contains(tree, node -> !Collections.disjoint(ofOperation(node), wanted));
    }

    /** All that evaluating the tree may do. */
    public static Set<Effect> of(Node tree) {
        Set<Effect> effects = EnumSet.noneOf(Effect.class);
        Trees.forEach(tree, node -> effects.addAll(ofOperation(node)));
        return effects;
    }

    /** Whether the tree may be evaluated early, or for a row that a guard would have kept from it. */
    public static boolean isTotal(Node tree) {
        return !has(tree, Effect.THROWS, Effect.WRITES, Effect.VARIES);
    }

    /** Whether two evaluations, with no write between them, are as good as one. */
    public static boolean isRepeatable(Node tree) {
        return !has(tree, Effect.WRITES, Effect.CREATES, Effect.VARIES);
    }

    /** The effects of a node itself, without those of its operands. */
    public static Set<Effect> ofOperation(Node node) {
        if (node instanceof Call call) {
            return ofCall(call, call.method(), call.isSuper());
        } else if (node instanceof New creation) {
            return ofCall(creation, creation.constructor(), true);
        } else if (node instanceof Binary binary) {
            return ofArithmetic(binary);
        } else if (node instanceof Unary unary) {
            return only(Effect.OVERFLOWS, unary.operator() == Unary.Operator.NEGATE);
        } else if (node instanceof Convert convert) {
            Class<?> from = convert.operand().type();
            return only(
                    Effect.THROWS,
                    !from.isPrimitive()
                            && !node.type().isPrimitive()
                            && !node.type().isAssignableFrom(from));
        } else if (node instanceof FieldRead read) {
            return only(Effect.READS, !Modifier.isFinal(read.field().getModifiers()));
        } else if (node instanceof Concat) {
            boolean callsToString = node.children().stream().anyMatch(part -> !Immutables.isValue(part.type()));
            return callsToString ? Set.of(Effect.THROWS, Effect.READS) : Set.of();
        } else if (node instanceof Index) {
            return Set.of(Effect.THROWS, Effect.READS);
        } else if (node instanceof NewArray) {
            return Set.of(Effect.THROWS, Effect.CREATES);
        } else if (node instanceof Extension && !(node instanceof Slot)) {
            return node instanceof HasEffects stated ? stated.effects() : EnumSet.allOf(Effect.class);
        }
        return only(Effect.THROWS, node instanceof Throw);
    }

    /** The effects of a call, given that it runs exactly this method. */
    public static Set<Effect> ofCall(Call call, Executable implementation) {
        return ofCall(call, implementation, true);
    }

    private static Set<Effect> ofCall(Node call, Executable callee, boolean isExact) {
        Callee behaviour = Callee.of(callee, isExact);
        boolean takesChangeable = false;
        boolean takesUnseenFunction = false;
        for (Node operand : call.children()) {
            if (!(operand instanceof Lambda)) {
                takesChangeable |= !Immutables.includes(operand.type());
                takesUnseenFunction |= Callee.isFunction(operand.type());
            }
        }
        Set<Effect> effects = EnumSet.noneOf(Effect.class);
        add(effects, Effect.THROWS, takesChangeable || !MethodFacts.of(callee).isTotal());
        add(effects, Effect.OVERFLOWS, Types.isNumeric(call.type()) && callee.getDeclaringClass() == Math.class);
        add(effects, Effect.READS, takesChangeable);
        add(effects, Effect.WRITES, takesUnseenFunction || (takesChangeable && behaviour.writes()));
        add(effects, Effect.CREATES, behaviour.creates() && !Immutables.includes(call.type()));
        add(effects, Effect.VARIES, takesUnseenFunction || behaviour.varies());
        return effects;
    }

    private static Set<Effect> ofArithmetic(Binary binary) {
        return switch (binary.operator()) {
            case ADD, SUBTRACT, MULTIPLY -> Set.of(Effect.OVERFLOWS);
            case DIVIDE, REMAINDER -> {
                boolean isSafe = binary.right() instanceof Constant divisor
                        && divisor.value() instanceof Number number
                        && number.doubleValue() != 0;
                yield isSafe ? Set.of(Effect.OVERFLOWS) : Set.of(Effect.OVERFLOWS, Effect.THROWS);
            }
            default -> Set.of();
        };
    }

    private static Set<Effect> only(Effect effect, boolean applies) {
        return applies ? Set.of(effect) : Set.of();
    }

    private static void add(Set<Effect> effects, Effect effect, boolean applies) {
        if (applies) {
            effects.add(effect);
        }
    }
}
