package dev.exprtree.codegen;

import dev.exprtree.property.Assign;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Concat;
import dev.exprtree.tree.Conditional;
import dev.exprtree.tree.Constant;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.FieldRead;
import dev.exprtree.tree.Index;
import dev.exprtree.tree.InstanceOf;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Let;
import dev.exprtree.tree.Logical;
import dev.exprtree.tree.New;
import dev.exprtree.tree.NewArray;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.tree.Throw;
import dev.exprtree.tree.Unary;
import dev.exprtree.types.Types;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes the bytecode of trees into one method, and moves to other methods what would make it too big to compile. */
final class Emitter {
    /** At up to 25 bytes a node, this keeps a method under the 8,000 bytes beyond which HotSpot only interprets. */
    static final int METHOD_NODES = 200;

    /** A subtree that takes no more code than a call of it. */
    private static final int TINY = 2;
    /** How many operands may be pinned at once, even past the room: blocks and jumps are cheaper than most nodes. */
    private static final int MOST_PINNED = 100;
    /** The most characters that are sure to fit in a constant pool entry. */
    private static final int LONGEST_LITERAL = 65_535 / 3;

    final ClassBuilder owner;
    final Host host;
    final CodeWriter code;
    final Variables variables;

    private final @Nullable Node root;
    private int room = METHOD_NODES;
    private final Set<Node> pinned = Collections.newSetFromMap(new IdentityHashMap<>(2));

    /** The root is the node that this method exists for, which therefore is never moved out. */
    Emitter(ClassBuilder owner, CodeWriter code, @Nullable Node root) {
        this.owner = owner;
        this.host = owner.host;
        this.code = code;
        this.variables = new Variables(host, code);
        this.root = root;
        if (owner.isFunction) {
            code.declareThis(owner.name);
        } else {
            code.declare(Object[].class);
        }
    }

    /** Pushes the node's value as the erasure of a type that it fits. */
    void value(Node node, Class<?> type) {
        if (node instanceof Constant constant && constant.value() == null) {
            code.visitInsn(Opcodes.ACONST_NULL);
        } else if (!admits(node)) {
            Outliner.call(this, List.of(node), node, type, callee -> callee.value(node, type));
        } else if (node instanceof Throw thrown) {
            count(node);
            value(thrown.exception(), Throwable.class);
            code.visitInsn(Opcodes.ATHROW);
            // What follows is unreachable, but is verified as if the value were there.
            code.place(new Label(), host.erase(type));
        } else {
            count(node);
            emit(node);
            if (type != node.type() && !host.erase(type).isAssignableFrom(host.erase(node.type()))) {
                code.cast(host.erase(type));
            }
        }
    }

    void value(Node node) {
        value(node, node.type());
    }

    /** Pushes a value that waits on the stack until it is released. */
    void operand(Node node, Class<?> type) {
        value(node, type);
        code.hold(host.erase(type));
    }

    void statement(Node node) {
        value(node);
        code.pop(node.type());
    }

    /** Evaluates the node into a new local. */
    Parameter evaluate(Node node) {
        value(node);
        return storeNew(node.type());
    }

    /** Moves the value on the stack into a new local. */
    Parameter storeNew(Class<?> type) {
        Parameter variable = Nodes.parameter("temporary", type);
        variables.store(variable);
        return variable;
    }

    /** Whether the node's own operation belongs in this method; its operands are judged in their turn. */
    boolean admits(Node node) {
        return node == root
                || pinned.contains(node)
                || node.size() <= Math.max(TINY, room)
                || (node.size() > METHOD_NODES && room > 0 && node.children().size() <= 4);
    }

    /** Keeps the nodes' own operations in this method, if it has room for them. */
    boolean pin(List<Node> nodes) {
        int cost = 0;
        for (Node node : nodes) {
            cost += pinned.contains(node) ? 0 : node.children().size();
        }
        if (cost > Math.min(MOST_PINNED, room + MOST_PINNED)) {
            return false;
        }
        room -= cost;
        pinned.addAll(nodes);
        return true;
    }

    void count(Node node) {
        if (!pinned.contains(node)) {
            // An operand that does not fit still takes a call.
            room -= node.size() > room ? 1 + TINY * Math.min(node.children().size(), OperandRuns.FAN_OUT) : 1;
        }
        owner.countNode();
    }

    void loadClass(Class<?> type) {
        if (!type.isPrimitive() && host.canName(type)) {
            code.visitLdcInsn(Type.getType(type));
        } else {
            owner.loadConstant(code, type, Class.class);
        }
    }

    private void emit(Node node) {
        if (node instanceof Parameter parameter) {
            variables.load(parameter);
        } else if (node instanceof Call call) {
            MemberEmitter.call(this, call);
        } else if (node instanceof Slot slot) {
            owner.loadSlot(code, slot);
        } else if (node instanceof Constant constant) {
            literal(constant);
        } else if (node instanceof Convert convert) {
            OperatorEmitter.convert(this, convert);
        } else if (node instanceof Binary binary) {
            OperatorEmitter.binary(this, binary);
        } else if (node instanceof Unary unary) {
            OperatorEmitter.unary(this, unary);
        } else if (node instanceof InstanceOf test) {
            OperatorEmitter.instanceOf(this, test);
        } else if (node instanceof Logical) {
            BranchEmitter.materialise(this, node);
        } else if (node instanceof Conditional conditional) {
            BranchEmitter.conditional(this, conditional);
        } else if (node instanceof FieldRead read) {
            MemberEmitter.access(this, read, read.field());
        } else if (node instanceof Assign assign) {
            MemberEmitter.access(this, assign, assign.field());
        } else if (node instanceof New creation) {
            MemberEmitter.construct(this, creation);
        } else if (node instanceof NewArray array) {
            VariadicEmitter.array(this, array);
        } else if (node instanceof Index index) {
            VariadicEmitter.element(this, index);
        } else if (node instanceof Concat concat) {
            VariadicEmitter.concat(this, concat);
        } else if (node instanceof Let let) {
            Blocks.let(this, let);
        } else if (node instanceof Lambda lambda) {
            NestedLambdas.create(this, lambda);
        } else if (node instanceof Loop loop) {
            StatementEmitter.loop(this, loop);
        } else if (node instanceof Mutable mutable) {
            StatementEmitter.mutable(this, mutable);
        } else if (node instanceof Update update) {
            StatementEmitter.update(this, update);
        } else if (node instanceof Embedded embedded) {
            owner.loadConstant(code, embedded.value(), host.erase(node.type()));
        } else {
            throw Refusals.refuse(node, "This node cannot be compiled", "Compile the tree of an Expr.");
        }
    }

    private void literal(Constant node) {
        Object value = Objects.requireNonNull(node.value());
        if (value instanceof String text) {
            if (text.length() <= LONGEST_LITERAL) {
                code.visitLdcInsn(text);
            } else {
                owner.loadConstant(code, text.intern(), String.class);
            }
        } else if (value instanceof Class<?> type) {
            loadClass(type);
        } else if (value instanceof Enum<?>) {
            owner.loadConstant(code, value, host.erase(node.type()));
        } else {
            OperatorEmitter.push(code, value);
            if (!node.type().isPrimitive()) {
                code.box(Types.unbox(value.getClass()));
            }
        }
    }
}
