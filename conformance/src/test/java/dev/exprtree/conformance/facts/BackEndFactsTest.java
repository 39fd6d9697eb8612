package dev.exprtree.conformance.facts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.ExprException;
import dev.exprtree.conformance.engine.EveryEngine;
import dev.exprtree.conformance.engine.JdbcStore;
import dev.exprtree.effects.MethodFacts;
import dev.exprtree.rewrite.Refusals;
import dev.exprtree.rewrite.Trees;
import dev.exprtree.text.Fields;
import dev.exprtree.tree.Call;
import dev.exprtree.types.Types;
import java.lang.reflect.Method;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestTemplate;
import org.junit.jupiter.api.extension.RegisterExtension;

/** SQL and text know no method of which the table of facts says something else. */
class BackEndFactsTest {
    @RegisterExtension
    static final EveryEngine ENGINES = EveryEngine.with(NullProbes.DATA);

    record Operands(
            int id,
            String someText,
            String noText,
            Boolean someFlag,
            Boolean noFlag,
            Integer someInt,
            Integer noInt,
            Long someLong,
            Long noLong,
            Double someDouble,
            Double noDouble,
            BigDecimal someDecimal,
            BigDecimal noDecimal,
            LocalDate someDate,
            LocalDate noDate,
            LocalTime someTime,
            LocalTime noTime,
            LocalDateTime someStamp,
            LocalDateTime noStamp,
            Instant someInstant,
            Instant noInstant) {}

    @TestTemplate
    void sqlIsNullWhereTheTableSays(JdbcStore store) {
        NullProbes<Operands> probes = new NullProbes<>(
                Operands.class,
                condition -> store.from(Operands.class).where(condition).count() == 1);

        assertThat(probes.faults()).isEmpty();
        assertThat(probes.translated())
                .hasSizeGreaterThan(150)
                .contains("String.concat(String)", "String.equalsIgnoreCase(String)", "Math.max(int, int)");
    }

    @Test
    void textCallsOnlyWhatIsPure() {
        Set<Method> called = new HashSet<>();
        for (NullProbes.Kind kind : NullProbes.KINDS) {
            String field = "some" + kind.name();
            for (String arguments : List.of("()", "(1)", "(" + field + ")", "(" + field + ", " + field + ")")) {
                for (Method method : kind.value().getClass().getMethods()) {
                    collectCalls(field + "." + method.getName() + arguments, called);
                }
                for (Method method : Math.class.getDeclaredMethods()) {
                    collectCalls("Math." + method.getName() + arguments, called);
                }
            }
            for (String operator : List.of("+", "-", "*", "/", "%", "==", "<")) {
                collectCalls(field + operator + field, called);
            }
        }

        assertThat(called.stream().map(Refusals::nameOf))
                .contains(
                        "String.trim()", "LocalDate.plusDays(long)", "Math.sqrt(double)", "BigDecimal.add(BigDecimal)");
        assertThat(called).allMatch(method -> MethodFacts.of(method).isPure());
    }

    private static void collectCalls(String text, Set<Method> called) {
        try {
            Trees.forEach(Fields.all(Operands.class).selector(text).tree(), node -> {
                if (node instanceof Call call && Types.isPlatform(call.method().getDeclaringClass())) {
                    called.add(call.method());
                }
            });
        } catch (ExprException refused) {
            // Most methods are not allowed in text.
        }
    }
}
