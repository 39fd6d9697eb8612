package dev.exprtree.property;

import dev.exprtree.ExprException;
import dev.exprtree.capture.MethodBodies;
import dev.exprtree.tree.FieldRead;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.lang.reflect.Constructor;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Properties of a class, and the way to fill them: a constructor that takes them all in order, or else the one with no
 * arguments followed by setters and field writes.
 */
public record ClassStructure(
        Class<?> type,
        List<ClassProperty> properties,
        @Nullable Constructor<?> constructor) implements Structure {

    private static final ClassValue<ClassStructure> OF_CLASS = new ClassValue<>() {
        @Override
        protected ClassStructure computeValue(Class<?> type) {
            return analyse(type);
        }
    };

    /** All the properties of a class. A class of the platform, an enum and an array have none. */
    public static ClassStructure of(Class<?> type) {
        if (Types.isPlatform(type) || type.isEnum() || type.isArray()) {
            return new ClassStructure(type, List.of(), null);
        }
        return OF_CLASS.get(type);
    }

    /** The structure that a constructor fills, if it stores each argument unchanged in a property. */
    public static Optional<ClassStructure> filledBy(Constructor<?> constructor) {
        return filledBy(constructor, of(constructor.getDeclaringClass()).properties);
    }

    private static Optional<ClassStructure> filledBy(Constructor<?> constructor, List<ClassProperty> all) {
        return MethodBodies.fieldsAssignedBy(constructor)
                .map(fields -> fields.stream()
                        .flatMap(field -> all.stream().filter(property -> field.equals(property.field())))
                        .toList())
                .filter(filled -> filled.size() == constructor.getParameterCount())
                .map(filled -> new ClassStructure(constructor.getDeclaringClass(), filled, constructor));
    }

    private static ClassStructure analyse(Class<?> type) {
        List<ClassProperty> properties = PropertyFinder.find(type).stream()
                .map(ClassStructure::readingWhatIsStored)
                .toList();
        List<Constructor<?>> constructors =
                Modifier.isAbstract(type.getModifiers()) ? List.of() : List.of(type.getDeclaredConstructors());
        if (type.isRecord()) {
            Object[] components = Arrays.stream(type.getRecordComponents())
                    .map(RecordComponent::getType)
                    .toArray();
            return new ClassStructure(
                    type, properties, first(constructors, c -> Arrays.equals(c.getParameterTypes(), components)));
        }
        Constructor<?> empty = first(constructors, c -> c.getParameterCount() == 0);
        if (empty != null && properties.stream().allMatch(ClassStructure::isWritable)) {
            return new ClassStructure(type, properties, empty);
        }
        return constructors.stream()
                .filter(candidate -> candidate.getParameterCount() == properties.size())
                .flatMap(candidate -> filledBy(candidate, properties).stream())
                .findFirst()
                .orElseGet(() -> new ClassStructure(
                        type,
                        properties,
                        properties.stream().allMatch(p -> isWritable(p) || isCollectionField(p)) ? empty : null));
    }

    /** A getter that does more than return its field is a computation, which queries inline, call or refuse. */
    private static ClassProperty readingWhatIsStored(ClassProperty p) {
        Method getter = p.getter();
        if (getter == null || p.field() == null) {
            return p;
        }
        // A collection's getter often writes its field only to make the empty collection on first use.
        boolean computes = MethodBodies.of(getter)
                .map(tree ->
                        !(tree.body() instanceof FieldRead read && read.field().equals(p.field())))
                .orElseGet(() -> p.elementType() == null && MethodBodies.isBeyondATree(getter));
        return computes ? p.withoutGetter() : p;
    }

    private static @Nullable Constructor<?> first(List<Constructor<?>> constructors, Predicate<Constructor<?>> test) {
        return constructors.stream().filter(test).findFirst().orElse(null);
    }

    /** Such a field is replaced even if it is final, as JPA providers do. */
    private static boolean isCollectionField(ClassProperty property) {
        return property.field() != null && property.elementType() != null;
    }

    private static boolean isWritable(ClassProperty property) {
        return property.setter() != null
                || (property.field() != null
                        && !Modifier.isFinal(property.field().getModifiers()));
    }

    public Optional<ClassProperty> property(String name) {
        int index = indexOf(name);
        return index < 0 ? Optional.empty() : Optional.of(properties.get(index));
    }

    /** The property that a field or a getter reads. */
    public Optional<ClassProperty> propertyReadBy(Member member) {
        for (ClassProperty property : properties) {
            Method getter = property.getter();
            if (member instanceof Method method
                    ? getter != null
                            && method.getParameterCount() == 0
                            && getter.getName().equals(method.getName())
                    : member.equals(property.field())) {
                return Optional.of(property);
            }
        }
        return Optional.empty();
    }

    @Override
    public Node build(List<Node> values) {
        if (constructor == null) {
            throw new ExprException("Cannot build a " + type.getName() + ". Make it a record, or give it a constructor "
                    + "with no arguments, or one that stores each of " + properties + ".");
        }
        if (constructor.getParameterCount() > 0) {
            return Nodes.newObject(constructor, values);
        }
        Parameter row = Nodes.parameter("row", type);
        List<Parameter> variables = new ArrayList<>(List.of(row));
        List<Node> steps = new ArrayList<>(List.of(Nodes.newObject(constructor, List.of())));
        for (int i = 0; i < values.size(); i++) {
            ClassProperty property = properties.get(i);
            Node step = property.setter() != null
                    ? Nodes.call(row, property.setter(), values.get(i))
                    : new Assign(row, Objects.requireNonNull(property.field()), values.get(i));
            variables.add(Nodes.parameter("ignored", step.type()));
            steps.add(step);
        }
        return Nodes.let(variables, steps, row);
    }

    @Override
    public String toString() {
        return type.getSimpleName();
    }
}
