package dev.exprtree.jpa.translate;

import dev.exprtree.ExprException;
import dev.exprtree.backend.Bindings;
import dev.exprtree.backend.Planner;
import dev.exprtree.prepare.evaluate.Dispatch;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.relation.Source;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.shape.Closure;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Throw;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.Metamodel;
import java.lang.reflect.Method;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The plan is the prepared tree itself: criteria belong to one query, so they are built for each. */
final class CriteriaPlanner implements Planner<Node> {
    /** Providers and databases recurse over an expression with many frames for each level. */
    private static final int DEEPEST_NESTING = 100;

    private static final Map<@Nullable Metamodel, Origin> ORIGINS = Collections.synchronizedMap(new WeakHashMap<>());
    private static final AtomicLong MODELS = new AtomicLong();

    private final @Nullable Metamodel metamodel;
    private final Closure written;

    /** Stands for a metamodel, which a cache must not keep alive. */
    private record Origin(long model) {}

    CriteriaPlanner(@Nullable Metamodel metamodel, Closure written) {
        this.written = written;
        this.metamodel = metamodel;
    }

    Closure source(Class<?> entity) {
        Origin origin = ORIGINS.computeIfAbsent(metamodel, model -> new Origin(MODELS.incrementAndGet()));
        return new Closure(new Source(origin, ClassStructure.of(entity), null).toShape(), new Object[0]);
    }

    @Override
    public Node plan(Node prepared, Bindings bindings) {
        if (Trees.find(prepared, Throw.class::isInstance) instanceof Throw thrown) {
            throw refuse(thrown, thrown, "JPA criteria cannot throw an exception", "Give this branch a value.");
        }
        if (depthOf(prepared, new IdentityHashMap<>()) > DEEPEST_NESTING) {
            Node operand = prepared.children().get(1);
            throw refuse(
                    operand,
                    operand,
                    "The expression nests more than " + DEEPEST_NESTING + " levels deep, too deep for JPA criteria",
                    "Flatten it.");
        }
        return prepared;
    }

    ExprException refuse(Node culprit, Node context, String problem, String advice) {
        return JpaRefusals.refuse(culprit, context, written.tree(), problem, advice);
    }

    /** The depth that the tree has once each variable is replaced by its value. */
    private static int depthOf(Node node, Map<Node, Integer> variables) {
        if (node instanceof Let let) {
            for (int i = 0; i < let.variables().size(); i++) {
                variables.put(let.variables().get(i), depthOf(let.children().get(i), variables));
            }
            return depthOf(let.body(), variables);
        }
        int depth = variables.getOrDefault(node, 0);
        for (Node child : node.children()) {
            depth = Math.max(depth, 1 + depthOf(child, variables));
        }
        return depth;
    }

    @Override
    public boolean ordersSubqueries() {
        return false;
    }

    @Override
    public boolean runsJava() {
        return false;
    }

    @Override
    public boolean knowsSubclassesOf(Class<?> rowType) {
        return managedClasses().anyMatch(rowType::equals);
    }

    @Override
    public boolean mayOverride(Class<?> rowType, Method method) {
        return !knowsSubclassesOf(rowType) || isOverridden(rowType, method);
    }

    /** Whether a mapped subclass is known to override the method. */
    boolean isOverridden(Class<?> rowType, Method method) {
        Method own = Dispatch.implementation(rowType, method);
        return managedClasses()
                .filter(rowType::isAssignableFrom)
                .anyMatch(subclass -> !Dispatch.implementation(subclass, method).equals(own));
    }

    /** The entity classes that are of both types. */
    List<Class<?>> entitiesOf(Class<?> type, Class<?> other) {
        return Objects.requireNonNull(metamodel).getEntities().stream()
                .<Class<?>>map(EntityType::getJavaType)
                .filter(entity -> entity != null && type.isAssignableFrom(entity) && other.isAssignableFrom(entity))
                .sorted(Comparator.comparing(Class::getName))
                .toList();
    }

    private Stream<Class<?>> managedClasses() {
        return metamodel == null
                ? Stream.empty()
                : metamodel.getManagedTypes().stream()
                        .<Class<?>>map(ManagedType::getJavaType)
                        .filter(Objects::nonNull);
    }
}
