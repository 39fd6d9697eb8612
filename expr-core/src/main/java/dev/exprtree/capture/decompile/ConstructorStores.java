package dev.exprtree.capture.decompile;

import dev.exprtree.capture.classfile.MemberResolver;
import dev.exprtree.capture.classfile.MethodCode;
import dev.exprtree.capture.flow.BasicBlock;
import dev.exprtree.capture.flow.Computation;
import dev.exprtree.capture.flow.Graph;
import dev.exprtree.capture.flow.Nesting;
import dev.exprtree.capture.flow.PendingValue;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Finds the field in which a constructor stores each of its parameters. */
public final class ConstructorStores {
    private final PendingValue self;
    private final List<PendingValue> parameters = new ArrayList<>();
    private final Machine machine;
    private final List<Store> stores = new ArrayList<>();
    private boolean doesMore;

    private record Store(Field field, PendingValue value, BasicBlock block) {}

    private ConstructorStores(Constructor<?> constructor) {
        self = new PendingValue.Leaf(Nodes.parameter("self", constructor.getDeclaringClass()));
        for (Class<?> type : constructor.getParameterTypes()) {
            parameters.add(new PendingValue.Leaf(Nodes.parameter("argument", type)));
        }
        machine = new Machine(
                new MethodCode(constructor),
                Stream.concat(Stream.of(self), parameters.stream()).toList(),
                new Nesting());
    }

    /** Empty unless the constructor stores each parameter once, unchanged and on every path, and nothing else. */
    public static Optional<List<Field>> of(Constructor<?> constructor) {
        Class<?> type = constructor.getDeclaringClass();
        if (Types.isPlatform(type)) {
            return type == Object.class || type == Record.class ? Optional.of(List.of()) : Optional.empty();
        }
        ConstructorStores stores = new ConstructorStores(constructor);
        try {
            return stores.analyse();
        } catch (RuntimeException e) {
            throw stores.machine.refuseUnknownForm(e);
        }
    }

    private Optional<List<Field>> analyse() {
        Interpreter interpreter = new Interpreter(machine);
        Graph graph = machine.run(instruction -> {
            if (!recordStores(instruction)) {
                interpreter.execute(instruction);
            }
        });
        Set<BasicBlock> alwaysRun = new HashSet<>();
        for (BasicBlock block = graph.exit().dominator(); block != null; block = block.dominator()) {
            alwaysRun.add(block);
        }
        List<Field> fields = new ArrayList<>();
        for (PendingValue parameter : parameters) {
            stores.stream()
                    .filter(store -> unchecked(store.value) == parameter && alwaysRun.contains(store.block))
                    .findFirst()
                    .ifPresent(store -> fields.add(store.field));
        }
        boolean onlyStores = !doesMore
                && !letsSelfEscape(graph)
                && stores.size() == parameters.size()
                && new HashSet<>(fields).size() == parameters.size();
        return onlyStores ? Optional.of(List.copyOf(fields)) : Optional.empty();
    }

    /** Handles a write to a field and a call of {@code super(...)} or {@code this(...)}; false for anything else. */
    private boolean recordStores(AbstractInsnNode instruction) {
        Frame frame = machine.frame();
        if (instruction instanceof FieldInsnNode write
                && write.getOpcode() == Opcodes.PUTFIELD
                && frame.peek(1) == self) {
            stores.add(new Store(
                    MemberResolver.field(machine.members.type(write.owner), write.name),
                    frame.pop(2).get(1),
                    machine.block()));
            return true;
        } else if (instruction instanceof MethodInsnNode call && call.name.equals("<init>")) {
            Constructor<?> other = machine.members.constructor(machine.members.type(call.owner), call.desc);
            if (frame.peek(other.getParameterCount()) == self) {
                List<PendingValue> operands = frame.pop(other.getParameterCount() + 1);
                Optional<List<Field>> fields = of(other);
                doesMore |= fields.isEmpty();
                for (int i = 0; fields.isPresent() && i < other.getParameterCount(); i++) {
                    stores.add(new Store(fields.get().get(i), operands.get(i + 1), machine.block()));
                }
                return true;
            }
        }
        return false;
    }

    /** Whatever is given the object, other than to read a field of it, could write to it. */
    private boolean letsSelfEscape(Graph graph) {
        return graph.blocks().stream().anyMatch(block -> block.passesOn(self))
                || graph.blocks().stream()
                        .flatMap(block -> block.statements().stream())
                        .anyMatch(statement -> !(Machine.subjectOf(statement) instanceof Field)
                                && statement.definition().operands().stream().anyMatch(operand -> operand == self));
    }

    /** The value without the {@code Objects.requireNonNull} around it, and the cast that comes with that. */
    private static PendingValue unchecked(PendingValue value) {
        PendingValue current = value;
        for (Computation source = Machine.operationOf(current);
                source != null && returnsItsOperand(source);
                source = Machine.operationOf(current)) {
            current = source.operands().get(0);
        }
        return current;
    }

    private static boolean returnsItsOperand(Computation operation) {
        return operation.subject() == Convert.class
                || (operation.subject() instanceof Method method
                        && method.getDeclaringClass() == Objects.class
                        && method.getName().equals("requireNonNull"));
    }
}
