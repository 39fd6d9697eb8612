package dev.exprtree.capture.decompile;

import dev.exprtree.ExprException;
import dev.exprtree.capture.classfile.MethodCode;
import dev.exprtree.rewrite.Application;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Reads a component for a record pattern, which wraps whatever the accessor throws in a {@code MatchException}. */
public final class RecordPatterns {
    private static final Method COMPONENT = Types.method(RecordPatterns.class, "component", Supplier.class);

    private RecordPatterns() {}

    /** A plain call, unless the accessor has code of its own that might throw. */
    static Node read(Node record, Method accessor) {
        if (onlyReadsField(accessor)) {
            return Nodes.call(record, accessor);
        }
        Parameter matched = Nodes.parameter("matched", record.type());
        Node call = Nodes.call(null, COMPONENT, Nodes.lambda(Supplier.class, List.of(), Nodes.call(matched, accessor)));
        return Application.apply(
                Nodes.lambda(Object.class, List.of(matched), Nodes.convert(call, accessor.getReturnType())),
                List.of(record));
    }

    private static boolean onlyReadsField(Method accessor) {
        try {
            MethodCode code = new MethodCode(accessor);
            return accessor.getDeclaringClass().isRecord()
                    && code.size() == 3
                    && code.at(0).getOpcode() == Opcodes.ALOAD
                    && code.at(1).getOpcode() == Opcodes.GETFIELD;
        } catch (ExprException unreadable) {
            return false;
        }
    }

    /** Called by trees, which have no node for try/catch. */
    public static @Nullable Object component(Supplier<?> accessor) throws ReflectiveOperationException {
        try {
            return accessor.get();
        } catch (Throwable thrown) {
            // The class is newer than the Java version that this library is built for.
            throw Class.forName("java.lang.MatchException")
                    .asSubclass(RuntimeException.class)
                    .getConstructor(String.class, Throwable.class)
                    .newInstance(thrown.toString(), thrown);
        }
    }
}
