package dev.exprtree.shape;

import dev.exprtree.rewrite.Parameters;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.tree.Node;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A tree with a {@link Slot} for each value. Shapes are compared by identity, and carry what was computed from them. */
public final class Shape {
    private final Node template;
    private final int slotCount;
    private final Scope scope;
    private final int hash = java.util.concurrent.ThreadLocalRandom.current().nextInt();
    private volatile @Nullable Object code;
    private volatile @Nullable Object plans;

    /** A new shape, for a caller that keeps it. The scope must cover every class that the template mentions. */
    public Shape(Node template, int slotCount, Scope scope) {
        this.template = template;
        this.slotCount = slotCount;
        this.scope = scope;
    }

    /** The shape of a template, shared with equal templates that have the same names and locations. */
    public static Shape intern(Node template, int slotCount) {
        Scope scope = Scope.of(template);
        List<Object> labels = new ArrayList<>();
        Trees.forEach(template, node -> {
            Parameters.declaredBy(node).forEach(parameter -> labels.add(parameter.name()));
            if (node.location() != null) {
                labels.add(node.location());
            }
        });
        Object key = new Written(template, slotCount, labels);
        Shape known = (Shape) scope.get(key);
        return known != null ? known : scope.put(key, new Shape(template, slotCount, scope), template.size());
    }

    static Shape derive(Recipe recipe, Shape[] operands) {
        Scope scope = Scope.LIBRARY;
        int hash = recipe.hashCode();
        for (Shape operand : operands) {
            scope = scope.merge(operand.scope);
            hash = hash * 31 + operand.hash;
        }
        Derived key = new Derived(recipe, operands, hash);
        Shape known = (Shape) scope.get(key);
        return known != null ? known : build(key, scope);
    }

    private static Shape build(Derived key, Scope scope) {
        List<Node> templates = new ArrayList<>(key.operands.length);
        int slots = 0;
        for (Shape operand : key.operands) {
            templates.add(Slot.shift(operand.template, slots));
            slots += operand.slotCount;
        }
        Node template = key.recipe.build(templates);
        return scope.put(key, new Shape(template, slots, scope), template.size());
    }

    public Node template() {
        return template;
    }

    public int slotCount() {
        return slotCount;
    }

    public Scope scope() {
        return scope;
    }

    /** What code generation keeps for this shape. */
    public @Nullable Object code() {
        return code;
    }

    public void keepCode(Object generated) {
        code = generated;
    }

    /** What query planning keeps for this shape. */
    public @Nullable Object plans() {
        return plans;
    }

    public void keepPlans(@Nullable Object planned) {
        plans = planned;
    }

    private record Written(Node template, int slotCount, List<Object> labels) {}

    private static final class Derived {
        private final Recipe recipe;
        private final Shape[] operands;
        private final int hash;

        Derived(Recipe recipe, Shape[] operands, int hash) {
            this.recipe = recipe;
            this.operands = operands;
            this.hash = hash;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            if (!(other instanceof Derived that) || operands.length != that.operands.length) {
                return false;
            }
            for (int i = 0; i < operands.length; i++) {
                if (operands[i] != that.operands[i]) {
                    return false;
                }
            }
            return recipe == that.recipe || recipe.equals(that.recipe);
        }

        @Override
        public int hashCode() {
            return hash;
        }
    }
}
