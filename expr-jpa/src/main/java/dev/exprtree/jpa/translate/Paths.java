package dev.exprtree.jpa.translate;

import dev.exprtree.jpa.provider.AttributeRoute;
import dev.exprtree.jpa.provider.Provider;
import dev.exprtree.jpa.translate.PathEnd.Column;
import dev.exprtree.jpa.translate.PathEnd.Managed;
import dev.exprtree.jpa.translate.PathEnd.Many;
import dev.exprtree.property.ClassProperty;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.relation.PropertyRead;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.FieldRead;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import jakarta.persistence.Entity;
import jakarta.persistence.criteria.From;
import jakarta.persistence.criteria.Join;
import jakarta.persistence.criteria.JoinType;
import jakarta.persistence.criteria.MapJoin;
import jakarta.persistence.criteria.Path;
import jakarta.persistence.metamodel.Attribute;
import jakarta.persistence.metamodel.EntityType;
import jakarta.persistence.metamodel.ManagedType;
import jakarta.persistence.metamodel.MapAttribute;
import jakarta.persistence.metamodel.PluralAttribute;
import jakarta.persistence.metamodel.SingularAttribute;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Follows property reads and casts through the metamodel, by left joins that are made once. */
final class Paths {
    private static final String SUBTYPE_ALIAS = "exprtreeSubtype";
    private static final Method MAP_GET = Types.method(Map.class, "get", Object.class);
    private static final AtomicLong ALIASES = new AtomicLong();

    private final JpaTranslation translation;
    private final Map<Node, PathEnd> rows = new IdentityHashMap<>();
    private final Map<List<Object>, PathEnd> entries = new HashMap<>();

    Paths(JpaTranslation translation) {
        this.translation = translation;
    }

    void bind(Parameter row, PathEnd place) {
        rows.put(row, place);
    }

    /** Where the node's value is stored; null if it is computed. */
    @Nullable
    PathEnd find(Node written) {
        Node node = translation.resolve(written);
        if (node instanceof PropertyRead read) {
            return read(node, read.target(), read.property().name());
        } else if (node instanceof FieldRead read && read.target() != null) {
            return read(node, read.children().get(0), read.field().getName());
        } else if (node instanceof Convert cast && !cast.type().isPrimitive()) {
            PathEnd place = find(cast.operand());
            return place instanceof Managed row ? as(row, cast.type(), cast) : place;
        }
        return node instanceof Call call && call.method().equals(MAP_GET) ? entry(call) : rows.get(node);
    }

    /** The value that a mapped map has for the known key of a call; null for any other map or key. */
    @Nullable
    PathEnd entry(Call call) {
        Object key = translation.known(call.children().get(1));
        if (!(find(call.children().get(0)) instanceof Many many)
                || !(many.attribute() instanceof MapAttribute<?, ?, ?> map)
                || map.getKeyType() instanceof ManagedType
                || !map.getKeyJavaType().isInstance(key)) {
            return null;
        } else if (!translation.isSelect) {
            // Hibernate 7.4 does not find a parameter in the ON clause of such a statement.
            throw translation.refuse(
                    call,
                    "A criteria delete or update has no translation for " + Refusals.nameOf(call.method()),
                    "Select the entities or their keys by this condition, and then change those.");
        }
        // A key has one row at most, so this join multiplies nothing.
        return entries.computeIfAbsent(
                List.of(many.owner().from(), many.owner().embedded(), map.getName(), key), unused -> {
                    MapJoin<?, ?, ?> join = joinable(many.owner()).joinMap(map.getName(), JoinType.LEFT);
                    join.on(translation.builder.equal(join.key(), key));
                    return element(many, join, map.getElementType().getJavaType(), true);
                });
    }

    /** What a join of a collection holds. A basic element may be null even where the join has a row. */
    PathEnd element(Many many, From<?, ?> join, Class<?> type, boolean nullable) {
        PluralAttribute<?, ?, ?> attribute = many.attribute();
        AttributeRoute route = many.owner().route().then(attribute.getName());
        if (attribute.getElementType() instanceof EntityType<?> entity) {
            return Managed.entity(join, entity, nullable);
        } else if (attribute.getElementType() instanceof ManagedType<?> embeddable) {
            return new Managed(join, List.of(), embeddable, route, nullable);
        }
        return column(join, route, attribute, type, true);
    }

    private static From<?, ?> joinable(Managed owner) {
        From<?, ?> from = owner.from();
        for (String step : owner.embedded()) {
            from = leftJoin(from, step);
        }
        return from;
    }

    private PathEnd read(Node read, Node target, String name) {
        PathEnd place = find(target);
        if (place instanceof Column) {
            throw translation.refuse(
                    read,
                    "This " + target.type().getSimpleName() + " is stored in one column, so its " + name
                            + " cannot be read",
                    "Compare the whole value, or map it as an embeddable.");
        }
        if (!(place instanceof Managed owner)) {
            Call call = JpaMethods.callBehind(target, translation);
            throw call != null
                    ? JpaMethods.refusal(call, translation)
                    : translation.unsupported(read, "a property of a computed object");
        }
        Class<?> type = owner.type().getJavaType();
        Attribute<?, ?> attribute = owner.type().getAttributes().stream()
                .filter(candidate -> candidate.getName().equals(name))
                .findFirst()
                .orElseThrow(() -> translation.refuse(
                        read,
                        type.getSimpleName() + " has no persistent attribute named " + name,
                        "Use a mapped attribute."));
        Method getter = ClassStructure.of(type)
                .property(name)
                .map(ClassProperty::getter)
                .orElse(null);
        if (getter == null && attribute.getJavaMember() instanceof Method) {
            throw translation.refuse(
                    read,
                    "The column of " + name + " holds what its getter computes, not the field",
                    "Map the field, or let the getter return it unchanged.");
        } else if (read instanceof PropertyRead property
                && property.property() instanceof ClassProperty own
                && own.getter() != null
                && translation.planner.isOverridden(type, own.getter())) {
            throw translation.refuse(
                    read,
                    "A subclass of " + type.getSimpleName() + " overrides the getter of " + name,
                    "Test the class with instanceof, and cast.");
        }
        return attribute(owner, attribute, read.type());
    }

    PathEnd attribute(Managed owner, Attribute<?, ?> attribute, Class<?> type) {
        String name = attribute.getName();
        if (attribute instanceof PluralAttribute<?, ?, ?> plural) {
            return new Many(owner, plural);
        }
        SingularAttribute<?, ?> single = (SingularAttribute<?, ?>) attribute;
        if (single.getType() instanceof EntityType<?> entity) {
            return Managed.entity(leftJoin(joinable(owner), name), entity, true);
        }
        AttributeRoute route = owner.route().then(name);
        boolean nullable = owner.nullable() || !(type.isPrimitive() || single.isId());
        if (single.getType() instanceof ManagedType<?> embeddable) {
            List<String> steps =
                    Stream.concat(owner.embedded().stream(), Stream.of(name)).toList();
            return new Managed(owner.from(), steps, embeddable, route, nullable);
        }
        return column(owner.path().get(name), route, attribute, Types.box(type), nullable);
    }

    private Column column(
            Path<?> path, AttributeRoute route, Attribute<?, ?> attribute, Class<?> type, boolean nullable) {
        Provider provider = translation.provider;
        return new Column(
                path, provider.isConverted(route, attribute, type), provider.isShifted(route, type), nullable);
    }

    private static From<?, ?> leftJoin(From<?, ?> owner, String name) {
        for (Join<?, ?> join : owner.getJoins()) {
            if (join.getJoinType() == JoinType.LEFT
                    && join.getOn() == null
                    && join.getAttribute() != null
                    && join.getAttribute().getName().equals(name)) {
                return join;
            }
        }
        return owner.join(name, JoinType.LEFT);
    }

    /**
     * The row as a subclass, null if it is none. This joins the subclass by key: {@code treat} would add a test of the
     * type to the query, and so drop rows that an {@code ||}, a negation or a sort must keep.
     */
    Managed as(Managed row, Class<?> subclass, Node cast) {
        if (subclass.isAssignableFrom(row.type().getJavaType())) {
            return row;
        } else if (!row.isEntity()
                || !row.type().getJavaType().isAssignableFrom(subclass)
                || !(subclass.isAnnotationPresent(Entity.class) || isEntity(subclass))) {
            throw translation.unsupported(cast, "a cast to " + subclass.getSimpleName() + ", which is no sub-entity");
        }
        Join<?, ?> join = translation.provider.joinsOf(row.from()).stream()
                .filter(known -> known.getAlias() != null
                        && known.getAlias().startsWith(SUBTYPE_ALIAS)
                        && known.getJavaType() == subclass)
                .findFirst()
                .orElse(null);
        if (join == null) {
            join = row.from().join(subclass, JoinType.LEFT);
            join.alias(SUBTYPE_ALIAS + ALIASES.incrementAndGet());
            join.on(translation.builder.equal(join, row.from()));
        }
        return Managed.entity(join, (ManagedType<?>) join.getModel(), true);
    }

    private boolean isEntity(Class<?> type) {
        return translation.planner.knowsSubclassesOf(type)
                && translation.planner.entitiesOf(type, type).contains(type);
    }
}
