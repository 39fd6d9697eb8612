package dev.exprtree.codegen;

import java.lang.constant.ConstantDescs;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;

/** What generated classes call as they initialise. */
public final class Linkage {
    private Linkage() {}

    /** The constants that a class was defined with. */
    public static Object[] dataOf(Lookup generated) throws IllegalAccessException {
        return MethodHandles.classData(generated, ConstantDescs.DEFAULT_NAME, Object[].class);
    }
}
