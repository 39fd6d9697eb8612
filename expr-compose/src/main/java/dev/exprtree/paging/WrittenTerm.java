package dev.exprtree.paging;

import dev.exprtree.Expr;
import dev.exprtree.property.ClassProperty;
import dev.exprtree.property.ClassStructure;
import dev.exprtree.relation.Operator;
import dev.exprtree.relation.Operators;
import dev.exprtree.relation.RowStructure;
import dev.exprtree.relation.SortKeys;
import dev.exprtree.relation.Source;
import dev.exprtree.rewrite.ParameterReplacer;
import dev.exprtree.rewrite.Parameters;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.shape.Closure;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Captured;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.FieldRead;
import dev.exprtree.tree.InstanceOf;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.New;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.tree.Unary;
import dev.exprtree.types.Types;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * An expression as the user wrote it, with what its variables stand for. Its fingerprint leaves out what a compiler or
 * a front end chooses: names of variables, locations, casts, boxing, and whether a property is read by field or getter.
 * A part that reads no row counts by its value.
 */
final class WrittenTerm {
    private static final Node UNKNOWN = Nodes.parameter("unknown", Object.class);

    private final Node node;
    private final Scope scope;
    private final @Nullable LongSupplier opaque;
    private final boolean isRow;

    // Each is found once, as a variable may be read many times.
    private final @Nullable Long[] fingerprints = new Long[2];
    private @Nullable WrittenTerm meaning;
    private @Nullable Node value;

    /** The values of a template's slots and the terms of its variables; depth counts the enclosing lambdas. */
    record Scope(Closure closure, CapturedValues captured, Map<Parameter, WrittenTerm> variables, int depth) {
        static Scope of(Closure closure, CapturedValues captured) {
            return new Scope(closure, captured, Map.of(), 0);
        }

        WrittenTerm term(Node node) {
            return new WrittenTerm(node, this, null, false);
        }

        /** Something that differs from row to row, and is known only by its fingerprint. */
        WrittenTerm opaque(LongSupplier fingerprint) {
            return new WrittenTerm(UNKNOWN, this, fingerprint, false);
        }

        WrittenTerm apply(Node function, List<WrittenTerm> arguments) {
            return function instanceof Lambda lambda
                    ? with(lambda.parameters(), arguments, depth + 1).term(lambda.body())
                    : term(function);
        }

        private Scope with(List<Parameter> names, List<WrittenTerm> terms, int newDepth) {
            Map<Parameter, WrittenTerm> all = new IdentityHashMap<>(variables);
            for (int i = 0; i < Math.min(names.size(), terms.size()); i++) {
                all.put(names.get(i), terms.get(i));
            }
            return new Scope(closure, captured, all, newDepth);
        }
    }

    private WrittenTerm(Node node, Scope scope, @Nullable LongSupplier opaque, boolean isRow) {
        this.node = node;
        this.scope = scope;
        this.opaque = opaque;
        this.isRow = isRow;
    }

    /** A projected object. Its captured values count only in the parts that a key is seen to read. */
    WrittenTerm asRow() {
        WrittenTerm plain = meaning();
        // A generic method, such as a group's sum, has only the bound of its result as its type.
        Class<?> type = Types.box(plain.node.type());
        boolean mayBeKey = Comparable.class.isAssignableFrom(type) || type.isAssignableFrom(Number.class);
        return mayBeKey ? plain : new WrittenTerm(plain.node, plain.scope, plain.opaque, true);
    }

    long fingerprint() {
        return fingerprint(true, null);
    }

    /** The same expression, past variables, casts, and reads of what a constructor has just stored. */
    private WrittenTerm meaning() {
        if (meaning == null) {
            WrittenTerm next = step();
            meaning = next == null ? this : next.meaning();
        }
        return meaning;
    }

    private @Nullable WrittenTerm step() {
        if (node instanceof Parameter variable) {
            return scope.variables.get(variable);
        } else if (node instanceof Convert cast
                && !(cast.type().isPrimitive() && cast.operand().type().isPrimitive())) {
            return scope.term(cast.operand());
        } else if (node instanceof Let let) {
            Scope inner = scope;
            for (int i = 0; i < let.variables().size(); i++) {
                WrittenTerm term = inner.term(let.values().get(i));
                inner = inner.with(List.of(let.variables().get(i)), List.of(term), scope.depth);
            }
            return inner.term(let.body());
        }
        String property = propertyRead();
        WrittenTerm owner =
                property == null ? null : scope.term(node.children().get(0)).meaning();
        if (property == null || owner == null || !(owner.node instanceof New created)) {
            return null;
        }
        int position = ClassStructure.filledBy(created.constructor())
                .map(filled -> filled.indexOf(property))
                .orElse(-1);
        return position < 0 ? null : owner.scope.term(created.children().get(position));
    }

    private @Nullable String propertyRead() {
        Member member = node instanceof Call call && call.target() != null
                ? call.method()
                : node instanceof FieldRead read ? read.field() : null;
        return member == null || node.children().size() != 1
                ? null
                : ClassStructure.of(node.children().get(0).type())
                        .propertyReadBy(member)
                        .map(ClassProperty::name)
                        .orElse(null);
    }

    /** The callee is what this term is an operand of. */
    private long fingerprint(boolean withValues, @Nullable Executable callee) {
        WrittenTerm plain = meaning();
        if (plain.node instanceof Source source) {
            return Fingerprint.of("row of " + nameOf(source));
        } else if (plain.opaque != null) {
            return plain.opaque.getAsLong();
        }
        boolean valuesCount = withValues && !plain.isRow;
        if (valuesCount && plain.value() instanceof Captured known) {
            OptionalLong ofValue = scope.captured.fingerprint(known.value(), callee);
            if (ofValue.isPresent()) {
                return ofValue.getAsLong();
            }
        }
        Long found = plain.fingerprints[valuesCount ? 1 : 0];
        if (found == null) {
            found = plain.structure(valuesCount);
            plain.fingerprints[valuesCount ? 1 : 0] = found;
        }
        return found;
    }

    /** A list does not say what it holds, so there the lambda's own idea of the row stands in. */
    private String nameOf(Source source) {
        return source.structure() instanceof RowStructure columns
                ? columns.properties().stream()
                        .map(column -> column.name().toLowerCase(Locale.ROOT))
                        .sorted()
                        .collect(Collectors.joining(","))
                : (source.rowType() == Object.class && node != source ? node.type() : source.rowType()).getSimpleName();
    }

    private long structure(boolean withValues) {
        if (node instanceof Lambda lambda) {
            List<WrittenTerm> arguments = new ArrayList<>();
            for (int i = 0; i < lambda.parameters().size(); i++) {
                long argument = Fingerprint.of("parameter", scope.depth, i);
                arguments.add(scope.opaque(() -> argument));
            }
            return Fingerprint.of("lambda", scope.apply(lambda, arguments).fingerprint(withValues, null));
        } else if (node instanceof Constant constant) {
            return scope.captured.fingerprint(constant.value(), null).orElse(0);
        }
        Executable callee =
                node instanceof Call call ? call.method() : node instanceof New created ? created.constructor() : null;
        long[] operands = new long[node.children().size()];
        for (int i = 0; i < operands.length; i++) {
            operands[i] = scope.term(node.children().get(i)).fingerprint(withValues, callee);
        }
        return Fingerprint.of(label(), operands);
    }

    private String label() {
        String property = propertyRead();
        Operator operator = WrittenOrder.operatorOf(node);
        if (property != null) {
            return "." + property;
        } else if (operator != null) {
            return operator.name();
        } else if (node instanceof Call call) {
            return (call.target() == null ? call.method().getDeclaringClass().getSimpleName() : "") + "."
                    + call.method().getName() + "()";
        } else if (node instanceof FieldRead read) {
            return "." + read.field().getName();
        } else if (node instanceof Binary binary) {
            return binary.operator().name();
        } else if (node instanceof Unary unary) {
            return "unary " + unary.operator().name();
        } else if (node instanceof Logical logical) {
            return "logical " + logical.operator().name();
        } else if (node instanceof InstanceOf test) {
            return "instanceof " + test.testedType().getSimpleName();
        } else if (node instanceof SortKeys keys) {
            return keys.directions().stream().map(ReleasedSignature::of).collect(Collectors.joining());
        } else if (node instanceof Slot) {
            return "?";
        }
        return node.getClass().getSimpleName()
                + (node instanceof New || node instanceof Convert ? node.type().getSimpleName() : "");
    }

    /** A {@link Captured} with the term's value; another node if it has none that every row and page share. */
    private Node value() {
        if (value == null) {
            value = opaque != null || node instanceof Lambda || node.type() == void.class ? UNKNOWN : evaluate();
        }
        return value;
    }

    private Node evaluate() {
        if (node instanceof Constant constant) {
            return Nodes.captured(constant.value(), node.type());
        } else if (node instanceof Slot slot) {
            scope.captured.noteRead();
            return Nodes.captured(scope.closure.value(slot.index()), node.type());
        } else if (Trees.contains(node, WrittenTerm::varies)) {
            return UNKNOWN;
        }
        List<Parameter> free = Parameters.freeIn(node);
        List<Node> values = new ArrayList<>();
        for (Parameter variable : free) {
            WrittenTerm term = scope.variables.get(variable);
            if (term == null || !(term.value() instanceof Captured known)) {
                return UNKNOWN;
            }
            values.add(known);
        }
        scope.captured.noteRead();
        try {
            for (int i = 0; i < free.size(); i++) {
                values.set(i, Nodes.coerce(values.get(i), free.get(i).type()));
            }
            Node closed = Trees.transform(
                    ParameterReplacer.replace(node, free, values),
                    part -> part instanceof Slot ? scope.term(part).value() : part);
            Lambda supplier = Nodes.lambda(Supplier.class, List.of(), Nodes.convert(closed, Types.box(node.type())));
            return Nodes.captured(Expr.<Supplier<?>>of(supplier).compile().get(), node.type());
        } catch (RuntimeException failed) {
            // It may stand in a branch that no row takes; its operands still tell it apart.
            return UNKNOWN;
        }
    }

    /** Queries and clocks give another answer on each page, and are no part of what was asked for. */
    private static boolean varies(Node part) {
        if (part instanceof Call call) {
            Node target = call.target();
            return target == null
                    ? call.children().isEmpty() || call.method().getName().equals("now")
                    : Operators.class.isAssignableFrom(target.type())
                            || InstantSource.class.isAssignableFrom(target.type());
        }
        return part instanceof Source || part instanceof SortKeys;
    }
}
