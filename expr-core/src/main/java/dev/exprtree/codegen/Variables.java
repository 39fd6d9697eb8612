package dev.exprtree.codegen;

import dev.exprtree.ExprException;
import dev.exprtree.tree.Parameter;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** Where the parameters in scope are kept in one method: in locals or, when there are too many, in an array. */
final class Variables {
    /** A local; or, if there is an array, an element of it. */
    record Place(@Nullable Parameter array, int index) {}

    private record Hidden(Parameter variable, @Nullable Place place, int localCount) {}

    private final Host host;
    private final CodeWriter code;
    private final Map<Parameter, Place> places = new IdentityHashMap<>(8);
    private final List<Hidden> hidden = new ArrayList<>();

    Variables(Host host, CodeWriter code) {
        this.host = host;
        this.code = code;
    }

    /** Gives the next local to a variable. */
    int receive(Parameter variable) {
        int localCount = code.localCount();
        int index = code.declare(host.erase(variable.type()));
        hidden.add(new Hidden(variable, places.put(variable, new Place(null, index)), localCount));
        return index;
    }

    /** Declares a variable with the value on the stack. */
    void store(Parameter variable) {
        if (variable.type() != void.class) {
            code.visitVarInsn(CodeWriter.opcode(variable.type(), Opcodes.ISTORE), receive(variable));
        }
    }

    void keepAt(Parameter variable, Place element) {
        hidden.add(new Hidden(variable, places.put(variable, element), code.localCount()));
    }

    Place placeOf(Parameter variable) {
        Place place = places.get(variable);
        if (place == null) {
            throw new ExprException("No lambda declares the parameter '" + variable
                    + "'. Parameters are matched by identity: use the same Parameter object in the body.");
        }
        return place;
    }

    void load(Parameter variable) {
        if (variable.type() == void.class) {
            return;
        }
        Place place = placeOf(variable);
        if (place.array() == null) {
            code.visitVarInsn(CodeWriter.opcode(variable.type(), Opcodes.ILOAD), place.index());
        } else if (place.array().type() != Object[].class) {
            load(place.array());
            code.push(place.index());
            code.visitInsn(CodeWriter.opcode(variable.type(), Opcodes.IALOAD));
        } else {
            load(place.array());
            code.element(place.index(), host.erase(variable.type()));
        }
    }

    int openScope() {
        return hidden.size();
    }

    void closeScope(int scope) {
        while (hidden.size() > scope) {
            Hidden last = hidden.remove(hidden.size() - 1);
            if (last.place() == null) {
                places.remove(last.variable());
            } else {
                places.put(last.variable(), last.place());
            }
            code.forgetLocalsFrom(last.localCount());
        }
    }
}
