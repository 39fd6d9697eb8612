package dev.exprtree.seq;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The public operators, found by reflection so that a new one cannot escape the tests or the docs. */
final class Api {
    /** Ways to read a sequence, which every case goes through. */
    static final Set<String> PASSES = Set.of("open", "iterator", "spliterator", "forEach", "stream");

    private Api() {}

    static List<Method> methods() {
        return Stream.<Class<?>>of(Seq.class, OrderedSeq.class)
                .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                .filter(method -> Modifier.isPublic(method.getModifiers()) && !method.isSynthetic())
                .toList();
    }
}
