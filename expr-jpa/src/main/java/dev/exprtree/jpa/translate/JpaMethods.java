package dev.exprtree.jpa.translate;

import dev.exprtree.ExprException;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.tree.Call;
import dev.exprtree.tree.Convert;
import dev.exprtree.tree.Node;
import dev.exprtree.types.Types;
import jakarta.persistence.criteria.Expression;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The table of the JDK's methods that have a translation. One that returns a boolean gives a predicate. */
final class JpaMethods {
    private static final JpaMethods TABLE = new JpaMethods();

    private final Map<Signature, Rule> rules = new HashMap<>();

    interface Rule {
        Expression<?> apply(JpaOperands operands);
    }

    /** The owner is the receiver's class, which may be narrower than the one that declares the method. */
    private record Signature(Class<?> owner, String name, int parameters) {}

    private JpaMethods() {
        TextMethods.addTo(this);
        NumberMethods.addTo(this);
        TimeMethods.addTo(this);
        add(Enum.class, "ordinal", 0, call -> call.value(0));
        add(Enum.class, "toString", 0, call -> call.translation.scalars.text(call.node(0)));
        add(Enum.class, "name", 0, JpaMethods::name);
    }

    /** Adds a row for all the overloads with that many parameters. */
    void add(Class<?> owner, String name, int parameters, Rule rule) {
        rules.put(new Signature(owner, name, parameters), rule);
    }

    static Expression<?> translate(Call call, JpaTranslation translation) {
        Rule rule = ruleFor(call, translation);
        if (rule == null) {
            throw refusal(call, translation);
        }
        return rule.apply(new JpaOperands(call, translation));
    }

    private static @Nullable Rule ruleFor(Call call, JpaTranslation translation) {
        Method method = call.method();
        Class<?> owner = ownerOf(call, translation);
        return TABLE.rules.get(
                new Signature(owner.isEnum() ? Enum.class : owner, method.getName(), method.getParameterCount()));
    }

    /** Whether the table has the method, whose translation then gives null only for a null operand. */
    static boolean isTranslated(Call call, JpaTranslation translation) {
        return ruleFor(call, translation) != null;
    }

    private static Class<?> ownerOf(Call call, JpaTranslation translation) {
        Node target = call.target();
        return target == null ? call.method().getDeclaringClass() : translation.typeOf(target);
    }

    /** The first call of a chain that has no translation; those after it are left only because it is. */
    private static Call causeOf(Call last, JpaTranslation translation) {
        Call cause = last;
        for (Call link = receiverOf(last, translation); link != null; link = receiverOf(link, translation)) {
            if (ruleFor(link, translation) == null) {
                cause = link;
            }
        }
        return cause;
    }

    private static @Nullable Call receiverOf(Call call, JpaTranslation translation) {
        return call.target() == null ? null : callBehind(call.children().get(0), translation);
    }

    /** The call that gives a node's value, perhaps through a cast; null if there is none. */
    static @Nullable Call callBehind(Node value, JpaTranslation translation) {
        Node source = translation.resolve(value);
        return (source instanceof Convert cast ? translation.resolve(cast.operand()) : source) instanceof Call call
                ? call
                : null;
    }

    /** Says why a call is still there. */
    static ExprException refusal(Call last, JpaTranslation translation) {
        Call call = causeOf(last, translation);
        Method method = call.method();
        if (Types.isPlatform(method.getDeclaringClass())) {
            return translation.unsupported(call, Refusals.nameOf(method));
        } else if (call.target() != null
                && ((method.getModifiers() | method.getDeclaringClass().getModifiers())
                                & (Modifier.FINAL | Modifier.PRIVATE))
                        == 0
                && translation.planner.mayOverride(ownerOf(call, translation), method)) {
            return translation.refuse(
                    call,
                    "A subclass may override " + Refusals.nameOf(method) + ", so it cannot be inlined",
                    "Make it final, or test the class with instanceof and call it on the subclass.");
        }
        return translation.refuse(
                call,
                Refusals.nameOf(method) + " cannot be inlined into JPA criteria",
                "Write it without loops, recursion and side effects, or apply it in memory.");
    }

    private static Expression<?> name(JpaOperands call) {
        Object[] constants = call.translation.typeOf(call.node(0)).getEnumConstants();
        return call.translation.scalars.lookUp(
                call.node(0),
                Arrays.stream(constants)
                        .map(constant -> ((Enum<?>) constant).name())
                        .toList());
    }
}
