package dev.exprtree.capture.decompile;

import dev.exprtree.ExprException;
import dev.exprtree.capture.classfile.ExecutionOrder;
import dev.exprtree.capture.classfile.MemberResolver;
import dev.exprtree.capture.classfile.MethodCode;
import dev.exprtree.capture.flow.BasicBlock;
import dev.exprtree.capture.flow.Computation;
import dev.exprtree.capture.flow.Graph;
import dev.exprtree.capture.flow.Nesting;
import dev.exprtree.capture.flow.PendingValue;
import dev.exprtree.capture.flow.Variable;
import dev.exprtree.tree.Location;
import dev.exprtree.tree.Node;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;

/** The state of the symbolic run of one method: where it is, what it has computed, and which blocks wait. */
final class Machine {
    final MethodCode code;
    final MemberResolver members;
    final Nesting nesting;

    private final Map<Integer, Waiting> waiting = new HashMap<>();
    private final PriorityQueue<Integer> queue;
    private final List<BasicBlock> blocks = new ArrayList<>();
    private final BasicBlock exit;
    private BasicBlock block = new BasicBlock(0);
    private Frame frame;
    private int position;
    private boolean isBlockOpen = true;

    private record Waiting(BasicBlock block, List<FrameMerges.Entrance> entrances) {}

    /** The arguments start with the receiver, if there is one. */
    Machine(MethodCode code, List<? extends PendingValue> arguments, Nesting nesting) {
        this.code = code;
        this.members = new MemberResolver(code.owner());
        this.nesting = nesting;
        int[] ranks = ExecutionOrder.of(code);
        queue = new PriorityQueue<>(Comparator.comparingInt(start -> ranks[start]));
        exit = new BasicBlock(code.size());
        blocks.add(block);
        frame = new Frame(code.localCount());
        int index = 0;
        for (PendingValue argument : arguments) {
            frame.store(index, argument);
            index += Frame.sizeOf(argument.type());
        }
    }

    /** Runs each reachable instruction once, after all that lead to it. */
    Graph run(Consumer<AbstractInsnNode> interpreter) {
        do {
            while (isBlockOpen) {
                interpreter.accept(code.at(position));
                position++;
                if (isBlockOpen && code.isJumpTarget(position)) {
                    exitTo(null, code.destination(position), frame);
                }
            }
        } while (openNextBlock());
        return new Graph(blocks, exit);
    }

    private boolean openNextBlock() {
        if (queue.isEmpty()) {
            return false;
        }
        position = queue.remove();
        Waiting next = Objects.requireNonNull(waiting.remove(position));
        block = next.block;
        blocks.add(block);
        frame = FrameMerges.merge(block, next.entrances);
        isBlockOpen = true;
        return true;
    }

    Frame frame() {
        return frame;
    }

    BasicBlock block() {
        return block;
    }

    int position() {
        return position;
    }

    /** Moves on to the next instruction, for one that is read together with it. */
    AbstractInsnNode advance() {
        return code.at(++position);
    }

    Location location() {
        return code.location(position);
    }

    ExprException refuse(String construct) {
        return code.refuse(position, construct);
    }

    /** For bytecode that breaks an assumption which holds of what Java compilers write. */
    ExprException refuseUnknownForm(RuntimeException cause) {
        return new ExprException(
                code.location(0) + ": Cannot follow this bytecode (" + cause
                        + "). Write the lambda in Java, and compile it with javac or the Eclipse compiler.",
                cause);
    }

    /** Ends the block with a way to a position, taken if the test holds. The frame is handed over. */
    void exitTo(@Nullable PendingValue test, int target, Frame state) {
        Waiting next = waiting.computeIfAbsent(target, start -> new Waiting(new BasicBlock(start), new ArrayList<>()));
        if (next.entrances.isEmpty()) {
            queue.add(target);
        }
        next.entrances.add(new FrameMerges.Entrance(block.addExit(test, next.block), state));
        isBlockOpen = false;
    }

    void exitWith(PendingValue result) {
        block.addExit(null, exit).arguments().add(result);
        isBlockOpen = false;
    }

    void exitByThrowing(PendingValue exception) {
        block.endByThrowing(new PendingValue.Thrown(exception, location()));
        isBlockOpen = false;
    }

    /** Takes operands of these types from the stack, computes a value from them here, and pushes it unless it is void. */
    void compute(Class<?> type, List<Class<?>> operandTypes, Function<List<Node>, Node> factory) {
        compute(Computation.Kind.ORDERED, null, type, operandTypes, factory);
    }

    void compute(
            Computation.Kind kind,
            @Nullable Object subject,
            Class<?> type,
            List<Class<?>> operandTypes,
            Function<List<Node>, Node> factory) {
        List<PendingValue> operands = frame.pop(operandTypes.size());
        for (int i = 0; i < operands.size(); i++) {
            noteUse(operands.get(i), operandTypes.get(i));
        }
        Location location = location();
        PendingValue result = new Computation(
                type,
                operands,
                operandTypes,
                kind,
                subject,
                nodes -> factory.apply(nodes).at(location));
        if (kind != Computation.Kind.REPEATABLE) {
            Variable statement = new Variable(result);
            block.statements().add(statement);
            result = statement;
        }
        if (type != void.class) {
            frame.push(result);
        }
    }

    private void noteUse(PendingValue operand, Class<?> type) {
        if (operand instanceof Unfinished) {
            throw refuse("an object that is used before it is built");
        } else if (operand instanceof Variable variable
                && variable.isMerge()
                && variable.type() == boolean.class
                && type != boolean.class) {
            variable.retype(int.class);
        }
    }

    /** The operation that computed a value, if one did. */
    static @Nullable Computation operationOf(PendingValue value) {
        PendingValue source = value instanceof Variable variable && !variable.isMerge() ? variable.definition() : value;
        return source instanceof Computation operation ? operation : null;
    }

    /** The member or class named by the instruction that computed a value. */
    static @Nullable Object subjectOf(PendingValue value) {
        Computation operation = operationOf(value);
        return operation == null ? null : operation.subject();
    }
}
