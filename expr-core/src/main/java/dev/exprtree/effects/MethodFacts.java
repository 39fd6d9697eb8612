package dev.exprtree.effects;

import dev.exprtree.types.Types;
import java.lang.reflect.Executable;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** What is known of one method or constructor of the JDK. Of any other, and of one with no row, nothing is. */
public final class MethodFacts {
    private static final MethodFacts UNKNOWN = new MethodFacts(Set.of());

    private static final Map<Executable, MethodFacts> LOOKED_UP = new ConcurrentHashMap<>();

    enum Fact {
        /** It throws on any null argument. */
        STRICT,
        /** It changes no operand, though it may call a function that it is given, and it uses up a stream. */
        READ_ONLY,
        /** It depends on nothing but its operands, and changes nothing else. */
        SELF_CONTAINED,
        /** It never throws on immutable operands that are not null. */
        TOTAL,
        /** Its result is an object that an operand already held. */
        LOOK_UP,
        /** It uses the default locale, and has an overload that takes one. */
        LOCALISED
    }

    private final Set<Fact> facts;

    private MethodFacts(Set<Fact> facts) {
        this.facts = facts;
    }

    public static MethodFacts of(Executable callee) {
        return Types.isPlatform(callee.getDeclaringClass())
                ? LOOKED_UP.computeIfAbsent(callee, MethodFacts::lookUp)
                : UNKNOWN;
    }

    private static MethodFacts lookUp(Executable callee) {
        return new MethodFacts(FactTable.factsOf(callee));
    }

    /** Whether, in a query, null for this argument makes the call null. A null receiver always does. */
    public static boolean isStrictIn(Executable callee, int argument) {
        return callee.getParameterTypes()[argument].isPrimitive()
                || of(callee).facts.contains(Fact.STRICT);
    }

    /** Whether equal operands give equal results, and nothing changes. */
    public boolean isPure() {
        return isReadOnly() && isSelfContained();
    }

    /** Whether it never throws on immutable operands that are not null. */
    public boolean isTotal() {
        return facts.contains(Fact.TOTAL);
    }

    /** Whether it uses the default locale, where a query gives it the root locale. */
    public boolean isLocalised() {
        return facts.contains(Fact.LOCALISED);
    }

    boolean isReadOnly() {
        return facts.contains(Fact.READ_ONLY);
    }

    boolean isSelfContained() {
        return facts.contains(Fact.SELF_CONTAINED);
    }

    boolean isLookUp() {
        return facts.contains(Fact.LOOK_UP);
    }
}
