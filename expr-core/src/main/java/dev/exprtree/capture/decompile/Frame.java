package dev.exprtree.capture.decompile;

import dev.exprtree.capture.flow.Computation;
import dev.exprtree.capture.flow.PendingValue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** The local variables and the operand stack at one point of a method. A long or a double is one entry of the stack. */
final class Frame {
    private final @Nullable PendingValue[] locals;
    private final List<PendingValue> stack;

    /** The {@code instanceof} that the path to here has just passed. */
    private @Nullable Computation passedTest;

    Frame(int localCount) {
        this(new PendingValue[localCount], new ArrayList<>());
    }

    private Frame(@Nullable PendingValue[] locals, List<PendingValue> stack) {
        this.locals = locals;
        this.stack = stack;
    }

    Frame copy() {
        return new Frame(locals.clone(), new ArrayList<>(stack));
    }

    static int sizeOf(Class<?> type) {
        return type == long.class || type == double.class ? 2 : 1;
    }

    PendingValue local(int index) {
        return Objects.requireNonNull(locals[index]);
    }

    void store(int index, PendingValue value) {
        locals[index] = value;
    }

    /** The locals, and then the stack from its bottom. */
    int slotCount() {
        return locals.length + stack.size();
    }

    @Nullable
    PendingValue slot(int index) {
        return index < locals.length ? locals[index] : stack.get(index - locals.length);
    }

    void setSlot(int index, @Nullable PendingValue value) {
        if (index < locals.length) {
            locals[index] = value;
        } else {
            stack.set(index - locals.length, Objects.requireNonNull(value));
        }
    }

    void replace(PendingValue old, PendingValue replacement) {
        for (int i = 0; i < slotCount(); i++) {
            if (slot(i) == old) {
                setSlot(i, replacement);
            }
        }
    }

    void push(PendingValue value) {
        stack.add(value);
    }

    PendingValue peek(int below) {
        return stack.get(stack.size() - 1 - below);
    }

    PendingValue pop() {
        return stack.remove(stack.size() - 1);
    }

    /** The top entries, deepest first. */
    List<PendingValue> pop(int count) {
        List<PendingValue> top = stack.subList(stack.size() - count, stack.size());
        List<PendingValue> popped = List.copyOf(top);
        top.clear();
        return popped;
    }

    /** Runs one of the instructions that only rearrange the stack. */
    void shuffle(int opcode) {
        switch (opcode) {
            case Opcodes.POP -> popWords(1);
            case Opcodes.POP2 -> popWords(2);
            case Opcodes.SWAP -> Collections.swap(stack, stack.size() - 1, stack.size() - 2);
            default -> {
                // DUP, DUP_X1 and DUP_X2, and then the same for two words.
                List<PendingValue> copied = popWords(1 + (opcode - Opcodes.DUP) / 3);
                List<PendingValue> skipped = popWords((opcode - Opcodes.DUP) % 3);
                stack.addAll(copied);
                stack.addAll(skipped);
                stack.addAll(copied);
            }
        }
    }

    private List<PendingValue> popWords(int words) {
        int count = 0;
        for (int taken = 0; taken < words; count++) {
            taken += sizeOf(peek(count).type());
        }
        return pop(count);
    }

    void pass(Computation instanceTest) {
        passedTest = instanceTest;
    }

    boolean isKnownInstance(PendingValue value, Class<?> type) {
        return passedTest != null && passedTest.operands().get(0) == value && passedTest.subject() == type;
    }
}
