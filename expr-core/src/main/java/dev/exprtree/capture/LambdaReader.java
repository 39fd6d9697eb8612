package dev.exprtree.capture;

import dev.exprtree.ExprException;
import dev.exprtree.capture.classfile.ClassFile;
import dev.exprtree.capture.classfile.MemberResolver;
import dev.exprtree.capture.decompile.LambdaSite;
import dev.exprtree.capture.flow.Nesting;
import dev.exprtree.shape.Scope;
import dev.exprtree.shape.Shape;
import dev.exprtree.shape.Slot;
import dev.exprtree.tree.Lambda;
import dev.exprtree.tree.Location;
import dev.exprtree.tree.Node;
import java.io.Serializable;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;

/** Reads the class of a serializable lambda: the method that it calls, and the fields that hold what it captured. */
final class LambdaReader {
    private final Class<?> type;
    private final SerializedLambda description;
    private final Field[] fields;

    LambdaReader(Object function) {
        type = function.getClass();
        if (!type.isSynthetic() || !type.isHidden()) {
            throw new ExprException("Cannot capture a " + type.getName()
                    + ", which is not a lambda. Write a lambda or a method reference.");
        } else if (!(function instanceof Serializable)) {
            throw new ExprException("Cannot capture a lambda of "
                    + type.getNestHost().getName() + " whose interface is not serializable. "
                    + "Declare it as a Fn, Pred, Fn2, Pred2 or Fn0.");
        }
        try {
            Method writeReplace = type.getDeclaredMethod("writeReplace");
            if (!writeReplace.trySetAccessible()) {
                throw notOpen();
            }
            description = (SerializedLambda) writeReplace.invoke(function);
            fields = new Field[description.getCapturedArgCount()];
            for (int i = 0; i < fields.length; i++) {
                fields[i] = type.getDeclaredField("arg$" + (i + 1));
                fields[i].setAccessible(true);
            }
        } catch (ReflectiveOperationException e) {
            throw new ExprException(
                    "Cannot capture " + type.getName() + ", which LambdaMetafactory did not make. Write a Java lambda.",
                    e);
        }
    }

    private ExprException notOpen() {
        Module library = LambdaReader.class.getModule();
        return new ExprException(
                "Cannot capture a lambda of " + type.getNestHost().getName() + ", because its package is not open. "
                        + "Add this line to the module-info.java of "
                        + type.getModule().getName() + ":\n    opens " + type.getPackageName()
                        + (library.isNamed() ? " to " + library.getName() : "") + ";");
    }

    Field[] fields() {
        return fields;
    }

    Shape shape() {
        MemberResolver members = new MemberResolver(type);
        Class<?> creator = members.type(description.getCapturingClass());
        List<Node> slots = new ArrayList<>();
        for (Field field : fields) {
            slots.add(new Slot(slots.size(), field.getType()));
        }
        Handle implementation = new Handle(
                description.getImplMethodKind(),
                description.getImplClass(),
                description.getImplMethodName(),
                description.getImplMethodSignature(),
                false);
        Lambda template = new LambdaSite(creator, implementation, description.getInstantiatedMethodType())
                .toLambda(interfaceOf(members), slots, () -> locationOfReference(creator), new Nesting());
        return new Shape(template, fields.length, Scope.of(type).merge(Scope.of(template)));
    }

    /** The JDK's interface if the lambda's body is that interface's method, and otherwise the lambda's own. */
    private Class<?> interfaceOf(MemberResolver members) {
        return FunctionMethods.STANDARD.stream()
                .filter(method -> FunctionMethods.runsBody(type, method))
                .<Class<?>>map(Method::getDeclaringClass)
                .findFirst()
                .orElseGet(() -> members.type(description.getFunctionalInterfaceClass()));
    }

    /** A method reference needs no class file, except to say where it is. */
    private @Nullable Location locationOfReference(Class<?> creator) {
        try {
            ClassFile file = ClassFile.of(creator);
            Set<Integer> lines =
                    file.linesOfReferencesTo(description.getImplMethodName(), description.getImplMethodSignature());
            return new Location(
                    file.sourceFile(), lines.size() == 1 ? lines.iterator().next() : runningLine(creator, lines));
        } catch (ExprException unreadable) {
            return null;
        }
    }

    /** Of several references to one method, the one on the line that is running; zero if there is none. */
    private static int runningLine(Class<?> creator, Set<Integer> lines) {
        return Arrays.stream(Thread.currentThread().getStackTrace())
                .filter(frame -> frame.getClassName().equals(creator.getName()))
                .map(StackTraceElement::getLineNumber)
                .filter(lines::contains)
                .findFirst()
                .orElse(0);
    }
}
