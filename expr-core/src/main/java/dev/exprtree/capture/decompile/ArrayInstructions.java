package dev.exprtree.capture.decompile;

import dev.exprtree.capture.classfile.Instructions;
import dev.exprtree.capture.flow.Coercions;
import dev.exprtree.capture.flow.PendingValue;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Unary;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.MultiANewArrayInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;

/** The instructions that create and read arrays. The only stores allowed are those that fill a literal. */
final class ArrayInstructions {
    /** In the order of the operand of {@code newarray}. */
    private static final List<Class<?>> CREATED = List.of(
            boolean[].class,
            char[].class,
            float[].class,
            double[].class,
            byte[].class,
            short[].class,
            int[].class,
            long[].class);

    /** In the order of the opcodes from {@code iaload}. */
    private static final List<Class<?>> LOADED = List.of(
            int[].class,
            long[].class,
            float[].class,
            double[].class,
            Object[].class,
            byte[].class,
            char[].class,
            short[].class);

    private ArrayInstructions() {}

    /** False if the instruction is of another family. */
    static boolean execute(Machine machine, AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        if (opcode >= Opcodes.IALOAD && opcode <= Opcodes.SALOAD) {
            Class<?> type = typeOf(machine.frame().peek(1), LOADED.get(opcode - Opcodes.IALOAD));
            machine.compute(
                    type.getComponentType(),
                    List.of(type, int.class),
                    nodes -> Nodes.index(nodes.get(0), nodes.get(1)));
        } else if (opcode >= Opcodes.IASTORE && opcode <= Opcodes.SASTORE) {
            store(machine);
        } else if (opcode == Opcodes.ARRAYLENGTH) {
            Class<?> type = typeOf(machine.frame().peek(0), Object[].class);
            machine.compute(int.class, List.of(type), nodes -> Nodes.unary(Unary.Operator.LENGTH, nodes.get(0)));
        } else if (opcode == Opcodes.NEWARRAY) {
            create(machine, CREATED.get(((IntInsnNode) instruction).operand - Opcodes.T_BOOLEAN));
        } else if (opcode == Opcodes.ANEWARRAY) {
            create(
                    machine,
                    machine.members.type(((TypeInsnNode) instruction).desc).arrayType());
        } else if (instruction instanceof MultiANewArrayInsnNode creation) {
            createSized(machine, machine.members.type(creation.desc), creation.dims);
        } else {
            return false;
        }
        return true;
    }

    /** Bytecode does not say of what type a null array is. */
    private static Class<?> typeOf(PendingValue array, Class<?> otherwise) {
        return array.type().isArray() ? array.type() : otherwise;
    }

    private static void create(Machine machine, Class<?> type) {
        Integer length = Coercions.intConstant(machine.frame().peek(0));
        if (length != null && (length == 0 || isElementNext(machine, 0, length))) {
            machine.frame().pop();
            continueLiteral(machine, new Unfinished(type, length, List.of()));
        } else {
            createSized(machine, type, 1);
        }
    }

    private static void createSized(Machine machine, Class<?> type, int dimensions) {
        machine.compute(type, Collections.nCopies(dimensions, int.class), nodes -> Nodes.sizedArray(type, nodes));
    }

    private static boolean isElementNext(Machine machine, int from, int length) {
        Integer index = Instructions.intPushedBy(machine.code.at(machine.position() + 2));
        return machine.code.at(machine.position() + 1).getOpcode() == Opcodes.DUP
                && index != null
                && index >= from
                && index < length;
    }

    private static void store(Machine machine) {
        List<PendingValue> operands = machine.frame().pop(3);
        Integer index = Coercions.intConstant(operands.get(1));
        if (!(operands.get(0) instanceof Unfinished literal) || index == null) {
            throw machine.refuse("a write to an array element");
        }
        machine.frame().pop();
        List<PendingValue> elements = paddedTo(index, literal);
        elements.add(operands.get(2));
        continueLiteral(machine, new Unfinished(literal.type(), literal.length(), elements));
    }

    private static void continueLiteral(Machine machine, Unfinished literal) {
        if (isElementNext(machine, literal.elements().size(), literal.length())) {
            machine.frame().push(literal);
            return;
        }
        Class<?> type = literal.type();
        paddedTo(literal.length(), literal).forEach(machine.frame()::push);
        machine.compute(
                type,
                Collections.nCopies(literal.length(), type.getComponentType()),
                nodes -> Nodes.array(type, nodes));
    }

    /** The Eclipse compiler does not store the elements that are zero or null. */
    private static List<PendingValue> paddedTo(int length, Unfinished literal) {
        List<PendingValue> elements = new ArrayList<>(literal.elements());
        while (elements.size() < length) {
            elements.add(PendingValue.zero(literal.type().getComponentType()));
        }
        return elements;
    }
}
