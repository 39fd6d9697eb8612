package dev.exprtree.capture.decompile;

import dev.exprtree.capture.classfile.CaseLabel;
import dev.exprtree.capture.classfile.Instructions;
import dev.exprtree.capture.classfile.MethodCode;
import dev.exprtree.capture.flow.Coercions;
import dev.exprtree.capture.flow.Computation;
import dev.exprtree.capture.flow.PendingValue;
import dev.exprtree.capture.flow.ReadableConditions;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Turns a switch back into tests of its selector, undoing the hash codes and ordinals that compilers go through. */
final class Switches {
    private static final String STRING = "java/lang/String";
    private static final Method EQUALS = Types.method(String.class, "equals", Object.class);

    private final Machine machine;
    private final MethodCode code;

    private Switches(Machine machine) {
        this.machine = machine;
        this.code = machine.code;
    }

    /** False if no switch starts at this instruction. */
    static boolean execute(Machine machine, AbstractInsnNode instruction) {
        if (instruction instanceof MethodInsnNode call
                && call.desc.equals("()I")
                && call.getOpcode() == Opcodes.INVOKEVIRTUAL) {
            return Instructions.isCall(call, STRING, "hashCode")
                    ? new Switches(machine).onString()
                    : call.name.equals("ordinal") && new Switches(machine).onEnum(machine.members.type(call.owner));
        } else if (instruction instanceof CaseLabel label) {
            new Switches(machine).match(label);
            return true;
        }
        Instructions.Cases cases = Instructions.casesOf(instruction);
        if (cases != null) {
            new Switches(machine).onInt(cases);
        }
        return cases != null;
    }

    private void onInt(Instructions.Cases cases) {
        Map<Object, Integer> targets = new LinkedHashMap<>();
        cases.labels().forEach((key, label) -> targets.put(key, code.destination(label)));
        dispatch(int.class, targets, code.destination(cases.otherwise()));
    }

    /** {@code switch (e.ordinal())} or {@code switch (table[e.ordinal()])}. */
    private boolean onEnum(Class<?> type) {
        int next = machine.position() + 1;
        boolean hasTable = code.at(next).getOpcode() == Opcodes.IALOAD && !code.isJumpTarget(next);
        Instructions.Cases cases = casesAt(hasTable ? next + 1 : next);
        Object[] constants = cases == null ? null : type.getEnumConstants();
        Map<String, Integer> table = hasTable && constants != null
                ? Enums.switchTable(machine.frame().peek(1), type)
                : null;
        if (cases == null || constants == null || (hasTable && table == null)) {
            return false;
        }
        if (hasTable) {
            machine.frame().shuffle(Opcodes.SWAP);
            machine.frame().pop();
        }
        Map<Object, Integer> targets = new LinkedHashMap<>();
        for (int i = 0; i < constants.length; i++) {
            int number = table == null ? i : table.getOrDefault(((Enum<?>) constants[i]).name(), 0);
            targets.put(constants[i], code.destination(cases.labelOf(number)));
        }
        // If every constant has a case, the default is the compiler's guard against a changed enum.
        int otherwise = code.destination(cases.otherwise());
        boolean isExhaustive = !targets.isEmpty() && !targets.containsValue(otherwise);
        dispatch(type, targets, isExhaustive ? Collections.max(targets.values()) : otherwise);
        return true;
    }

    /** A switch on the hash code, each of whose cases tries {@code equals} on the strings that have it. */
    private boolean onString() {
        Instructions.Cases cases = casesAt(machine.position() + 1);
        if (cases == null) {
            return false;
        }
        int otherwise = code.destination(cases.otherwise());
        Map<Object, Integer> targets = new LinkedHashMap<>();
        for (int hash : cases.labels().keySet()) {
            int at = code.destination(cases.labelOf(hash));
            while (at != otherwise) {
                String text = textComparedAt(at);
                if (text == null || text.hashCode() != hash) {
                    return false;
                }
                JumpInsnNode jump = (JumpInsnNode) code.at(at + 3);
                boolean jumpsIfEqual = jump.getOpcode() == Opcodes.IFNE;
                targets.putIfAbsent(text, jumpsIfEqual ? code.destination(jump.label) : code.destination(at + 4));
                at = jumpsIfEqual ? code.destination(at + 4) : code.destination(jump.label);
            }
        }
        dispatch(String.class, targets, otherwise);
        return true;
    }

    private @Nullable String textComparedAt(int at) {
        int jump = code.at(at + 3).getOpcode();
        return code.at(at) instanceof VarInsnNode load
                        && load.getOpcode() == Opcodes.ALOAD
                        && machine.frame().local(load.var) == machine.frame().peek(0)
                        && code.at(at + 1) instanceof LdcInsnNode constant
                        && constant.cst instanceof String text
                        && Instructions.isCall(code.at(at + 2), STRING, "equals")
                        && (jump == Opcodes.IFEQ || jump == Opcodes.IFNE)
                ? text
                : null;
    }

    private Instructions.@Nullable Cases casesAt(int position) {
        return code.isJumpTarget(position) ? null : Instructions.casesOf(code.at(position));
    }

    private void dispatch(Class<?> type, Map<Object, Integer> targets, int otherwise) {
        Frame frame = machine.frame();
        PendingValue selector = frame.pop();
        if (!type.isPrimitive()) {
            frame.push(selector);
            CallInstructions.requireNonNull(machine);
        }
        machine.block().markAsSwitch();
        targets.forEach((key, target) -> {
            frame.push(selector);
            machine.compute(
                    Computation.Kind.REPEATABLE,
                    null,
                    boolean.class,
                    List.of(type),
                    nodes -> key instanceof String
                            ? Nodes.call(nodes.get(0), EQUALS, Nodes.constant(key))
                            : Nodes.binary(Binary.Operator.EQUAL, nodes.get(0), Nodes.constant(key)));
            exitTo(frame.pop(), target, type);
        });
        exitTo(null, otherwise, type);
    }

    private void exitTo(@Nullable PendingValue test, int target, Class<?> type) {
        Frame frame = machine.frame().copy();
        machine.exitTo(test, type == String.class ? throughNumberedSwitch(target, frame) : target, frame);
    }

    /** For strings javac stores the number of the case and switches again; this follows it to the case's code. */
    private int throughNumberedSwitch(int target, Frame frame) {
        int at = target;
        Integer number = Instructions.intPushedBy(code.at(at));
        VarInsnNode store =
                number != null && code.at(at + 1).getOpcode() == Opcodes.ISTORE ? (VarInsnNode) code.at(at + 1) : null;
        if (store != null) {
            at = code.destination(at + 2);
        }
        Instructions.Cases cases = Instructions.casesOf(code.at(at + 1));
        if (cases == null || !(code.at(at) instanceof VarInsnNode load) || (store != null && store.var != load.var)) {
            return target;
        }
        number = store != null ? number : Coercions.intConstant(frame.local(load.var));
        if (number == null) {
            return target;
        }
        frame.store(load.var, PendingValue.constant(number));
        return code.destination(cases.labelOf(number));
    }

    /** If so, the default is the compiler's guard against a changed enum, and cannot be reached. */
    private static boolean isOnlyOneLeft(Enum<?> last, List<Object> excluded) {
        return !excluded.isEmpty()
                && Arrays.stream(last.getDeclaringClass().getEnumConstants())
                        .allMatch(other -> other == last || excluded.contains(other.name()));
    }

    /** The test of a constant in a pattern switch, which is false of null. */
    private void match(CaseLabel label) {
        String enumType = label.enumType();
        Class<?> selector = machine.frame().peek(0).type();
        Object constant = enumType == null
                ? label.constant()
                : Enums.named(machine.members.type(enumType), label.constant().toString());
        if (constant == null || (constant instanceof Integer && !Types.isBox(selector))) {
            throw machine.refuse("the case " + label.constant() + " of this switch");
        }
        if (constant instanceof Enum<?> last && isOnlyOneLeft(last, label.excluded())) {
            machine.frame().pop();
            machine.frame().push(PendingValue.constant(true));
            return;
        }
        Node literal = Nodes.constant(constant);
        machine.compute(Computation.Kind.DEFERRING, null, boolean.class, List.of(selector), nodes -> {
            Node value = nodes.get(0);
            if (constant instanceof Integer) {
                return Nodes.and(
                        ReadableConditions.not(Nodes.isNull(value)),
                        Nodes.binary(Binary.Operator.EQUAL, Nodes.convert(value, int.class), literal));
            }
            return constant instanceof String
                    ? Nodes.call(literal, EQUALS, value)
                    : Nodes.binary(Binary.Operator.EQUAL, value, literal);
        });
    }
}
