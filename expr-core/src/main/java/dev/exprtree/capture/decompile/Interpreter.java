package dev.exprtree.capture.decompile;

import dev.exprtree.capture.classfile.Instructions;
import dev.exprtree.capture.classfile.MemberResolver;
import dev.exprtree.capture.flow.Coercions;
import dev.exprtree.capture.flow.Computation;
import dev.exprtree.capture.flow.PendingValue;
import dev.exprtree.capture.flow.Variable;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Nodes;
import java.io.Serializable;
import java.lang.reflect.Field;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LocalVariableNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Runs one instruction on symbolic values, or hands it to the class that knows its family. */
final class Interpreter {
    private final Machine machine;

    Interpreter(Machine machine) {
        this.machine = machine;
    }

    void execute(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        Frame frame = machine.frame();
        if (Switches.execute(machine, instruction) || ArrayInstructions.execute(machine, instruction)) {
            return;
        }
        if (opcode >= Opcodes.ACONST_NULL && opcode <= Opcodes.LDC) {
            frame.push(constant(instruction));
        } else if (opcode >= Opcodes.ILOAD && opcode <= Opcodes.ALOAD) {
            frame.push(load(((VarInsnNode) instruction).var));
        } else if (opcode >= Opcodes.ISTORE && opcode <= Opcodes.ASTORE) {
            frame.store(((VarInsnNode) instruction).var, frame.pop());
        } else if (opcode >= Opcodes.POP && opcode <= Opcodes.SWAP) {
            frame.shuffle(opcode);
        } else if (instruction instanceof IincInsnNode increment) {
            frame.push(load(increment.var));
            frame.push(PendingValue.constant(Math.abs(increment.incr)));
            ArithmeticInstructions.execute(machine, increment.incr < 0 ? Opcodes.ISUB : Opcodes.IADD);
            frame.store(increment.var, frame.pop());
        } else if (opcode >= Opcodes.IADD && opcode <= Opcodes.I2S) {
            ArithmeticInstructions.execute(machine, opcode);
        } else if (opcode >= Opcodes.LCMP && opcode <= Opcodes.DCMPG) {
            JumpInstructions.compareAndJump(machine, opcode);
        } else if (instruction instanceof JumpInsnNode jump && opcode != Opcodes.JSR) {
            JumpInstructions.jump(machine, jump);
        } else if (Instructions.isReturn(instruction)) {
            machine.exitWith(opcode == Opcodes.RETURN ? PendingValue.constant(0) : frame.pop());
        } else if (opcode == Opcodes.ATHROW) {
            machine.exitByThrowing(frame.pop());
        } else if (instruction instanceof FieldInsnNode access) {
            readField(access);
        } else if (instruction instanceof MethodInsnNode call) {
            CallInstructions.execute(machine, call);
        } else if (instruction instanceof InvokeDynamicInsnNode call) {
            DynamicCalls.execute(machine, call);
        } else if (instruction instanceof TypeInsnNode typed) {
            executeTyped(opcode, machine.members.type(typed.desc));
        } else if (opcode != Opcodes.NOP) {
            throw machine.refuse("the instruction with opcode " + opcode);
        }
    }

    private PendingValue constant(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        Integer small = Instructions.intPushedBy(instruction);
        if (small != null) {
            return PendingValue.constant(small);
        } else if (instruction instanceof LdcInsnNode load) {
            if (load.cst instanceof Type type && type.getSort() != Type.METHOD) {
                return PendingValue.constant(machine.members.type(type));
            } else if (load.cst instanceof Number || load.cst instanceof String) {
                return PendingValue.constant(load.cst);
            }
            throw machine.refuse("the constant " + load.cst);
        }
        return switch (opcode) {
            case Opcodes.ACONST_NULL -> PendingValue.zero(Object.class);
            case Opcodes.LCONST_0, Opcodes.LCONST_1 -> PendingValue.constant((long) opcode - Opcodes.LCONST_0);
            case Opcodes.DCONST_0, Opcodes.DCONST_1 -> PendingValue.constant((double) opcode - Opcodes.DCONST_0);
            default -> PendingValue.constant((float) opcode - Opcodes.FCONST_0);
        };
    }

    private PendingValue load(int index) {
        PendingValue value = machine.frame().local(index);
        if (value instanceof Variable variable && variable.name() == null) {
            LocalVariableNode declared = machine.code.local(index, machine.position());
            if (declared != null && !declared.name.contains("$")) {
                variable.name(declared.name);
                if (variable.isMerge() && Coercions.isInt(variable.type())) {
                    variable.retype(machine.members.type(Type.getType(declared.desc)));
                }
            }
        }
        return value;
    }

    private void readField(FieldInsnNode access) {
        if (access.getOpcode() == Opcodes.PUTFIELD || access.getOpcode() == Opcodes.PUTSTATIC) {
            throw machine.refuse("a write to the field " + access.name);
        }
        Class<?> owner = machine.members.type(access.owner);
        Field field = MemberResolver.field(owner, access.name);
        Object constant = field.isEnumConstant() ? Enums.named(field.getDeclaringClass(), access.name) : null;
        if (constant != null) {
            machine.frame().push(PendingValue.constant(constant));
        } else if (access.getOpcode() == Opcodes.GETSTATIC) {
            machine.compute(
                    Enums.kindOfRead(field), field, field.getType(), List.of(), nodes -> Nodes.field(null, field));
        } else {
            machine.compute(
                    Computation.Kind.ORDERED,
                    field,
                    field.getType(),
                    List.of(owner),
                    nodes -> Nodes.field(nodes.get(0), field));
        }
    }

    private void executeTyped(int opcode, Class<?> type) {
        switch (opcode) {
            case Opcodes.NEW -> machine.frame().push(new Unfinished(type, 0, List.of()));
            case Opcodes.INSTANCEOF ->
                machine.compute(
                        Computation.Kind.ORDERED,
                        type,
                        boolean.class,
                        List.of(Object.class),
                        nodes -> Nodes.instanceOf(nodes.get(0), type));
            default -> cast(type);
        }
    }

    private void cast(Class<?> type) {
        Frame frame = machine.frame();
        PendingValue value = frame.peek(0);
        Computation source = Machine.operationOf(value);
        boolean marksLambda =
                type == Serializable.class && source != null && source.kind() == Computation.Kind.DEFERRING;
        if (Coercions.isNull(value)) {
            frame.pop();
            frame.push(PendingValue.zero(type));
        } else if (!type.isAssignableFrom(value.type()) && !marksLambda) {
            // The cast of a pattern variable cannot fail, so it needs no variable to keep its place.
            Computation.Kind kind =
                    frame.isKnownInstance(value, type) ? Computation.Kind.REPEATABLE : Computation.Kind.ORDERED;
            machine.compute(
                    kind, Convert.class, type, List.of(Object.class), nodes -> Nodes.convert(nodes.get(0), type));
        }
    }
}
