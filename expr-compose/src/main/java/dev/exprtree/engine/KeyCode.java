package dev.exprtree.engine;

import dev.exprtree.engine.run.KeyValues;
import dev.exprtree.lower.Support;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.property.Property;
import dev.exprtree.relation.ValueEquality;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;

/** Plain code for {@link ValueEquality}, specialised to a static type. */
final class KeyCode {
    private static final int MULTIPLIER = 0x9E3779B1;
    private static final Method HASH_CODE = Types.method(Object.class, "hashCode");
    private static final Method EQUALS = Types.method(Object.class, "equals", Object.class);

    private KeyCode() {}

    /** The hash of a variable. */
    static Node hash(Node value, Sameness sameness) {
        if (sameness != Sameness.VALUE || !isOpenRecord(value.type())) {
            return hashWhole(value, sameness);
        }
        List<Node> hashes = ClassStructure.of(value.type()).properties().stream()
                .map(property -> Java.let(property.read(value), part -> hashWhole(part, Sameness.VALUE)))
                .toList();
        return Nodes.conditional(Nodes.isNull(value), Nodes.constant(0), combine(hashes));
    }

    private static Node hashWhole(Node value, Sameness sameness) {
        if (value.type().isPrimitive()) {
            return Java.call(KeyValues.class, "hash", PreparedScalars.encode(value));
        } else if (ValueEquality.isPlain(value.type())) {
            return Nodes.conditional(Nodes.isNull(value), Nodes.constant(0), Nodes.call(value, HASH_CODE));
        }
        return sameness != Sameness.VALUE
                ? Java.call(KeyValues.class, "identityHash", value)
                : Java.call(ValueEquality.class, "hash", value);
    }

    /** A polynomial, summed as a balanced tree so that hundreds of keys do not nest too deep. */
    static Node combine(List<Node> hashes) {
        List<Node> terms = new ArrayList<>();
        int factor = 1;
        for (Node hash : hashes) {
            terms.add(factor == 1 ? hash : Nodes.binary(Binary.Operator.MULTIPLY, hash, Nodes.constant(factor)));
            factor *= MULTIPLIER;
        }
        return terms.isEmpty() ? Nodes.constant(0) : sum(terms);
    }

    private static Node sum(List<Node> terms) {
        int half = terms.size() / 2;
        return half == 0 ? terms.get(0) : Java.add(sum(terms.subList(0, half)), sum(terms.subList(half, terms.size())));
    }

    /** Whether a variable equals another value of its type. */
    static Node same(Node value, Node other, Sameness sameness) {
        Class<?> type = value.type();
        if (sameness != Sameness.VALUE || !isOpenRecord(type)) {
            return sameWhole(value, other, sameness);
        }
        return Java.let(Nodes.convert(other, type), that -> {
            List<Node> tests = new ArrayList<>(List.of(Nodes.not(Nodes.isNull(value)), Nodes.not(Nodes.isNull(that))));
            for (Property property : ClassStructure.of(type).properties()) {
                tests.add(Java.let(property.read(value), part -> sameWhole(part, property.read(that), Sameness.VALUE)));
            }
            return Nodes.or(Java.equal(value, that), Nodes.logical(Logical.Operator.AND, tests));
        });
    }

    private static Node sameWhole(Node value, Node other, Sameness sameness) {
        if (value.type().isPrimitive()) {
            return Java.equal(PreparedScalars.encode(value), PreparedScalars.encode(other));
        } else if (value.type().isEnum()) {
            return Java.equal(value, other);
        } else if (ValueEquality.isPlain(value.type())) {
            return Nodes.conditional(Nodes.isNull(value), Nodes.isNull(other), Nodes.call(value, EQUALS, other));
        }
        return switch (sameness) {
            case VALUE -> Java.call(ValueEquality.class, "equal", value, other);
            case IDENTITY -> Java.call(Support.class, "identical", value, other);
            case EXACT -> Java.call(KeyValues.class, "exactlyEqual", value, other);
        };
    }

    /** A record has no subclass, so its properties are all there is to compare. */
    private static boolean isOpenRecord(Class<?> type) {
        return type.isRecord() && ValueEquality.isComparedByProperties(type);
    }
}
