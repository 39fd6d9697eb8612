package dev.exprtree.seq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import java.lang.reflect.Array;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SeqArgumentsTest {
    static List<Method> methods() {
        return Case.filter(Api.methods(), method -> method.getParameterCount() > 0);
    }

    @ParameterizedTest
    @MethodSource("methods")
    void refusesEachNullOrNegativeArgumentBeforeReading(Method method) {
        Class<?>[] types = method.getParameterTypes();
        for (int bad = 0; bad < types.length; bad++) {
            boolean element = types[bad] == Object.class;
            boolean signed = bad == 0
                    ? method.getName().equals("range")
                    : bad == 1 && method.getName().equals("random");
            if (element || signed) {
                continue;
            }
            Probe probe = new Probe();
            Object[] arguments = Stream.of(types).map(SeqArgumentsTest::valid).toArray();
            arguments[bad] = types[bad].isPrimitive() ? -1 : null;
            assertThatThrownBy(() -> method.invoke(probe.naturals().orderBy(x -> x), arguments))
                    .as("argument %d", bad)
                    .isInstanceOf(InvocationTargetException.class)
                    .cause()
                    .isInstanceOf(ExprException.class)
                    .hasMessageContaining("The argument '");
            assertThat(probe.opened).isZero();
        }
    }

    private static Object valid(Class<?> type) {
        if (type.isArray()) {
            return Array.newInstance(type.getComponentType(), 0);
        }
        if (type.isInterface()) {
            return Proxy.newProxyInstance(
                    SeqArgumentsTest.class.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
                        throw new AssertionError(method + " was called before the arguments were checked");
                    });
        }
        return 1;
    }

    @Test
    void refusesSizesOfZeroAndEmptyRanges() {
        Seq<Integer> seq = Seq.of(1, 2);
        List<Runnable> calls = List.of(
                () -> seq.window(0),
                () -> seq.windowLeft(0),
                () -> seq.windowRight(0),
                () -> seq.chunk(0),
                () -> seq.takeEvery(0),
                () -> seq.takeSkip(0, 1),
                () -> seq.lag(0, Case::both),
                () -> seq.lead(0, Case::both),
                () -> seq.selectConcurrent(0, Runnable::run, x -> x),
                () -> seq.countBetween(2, 1),
                () -> Seq.random(new Random(), 3, 3),
                () -> Seq.range(Integer.MAX_VALUE, 2),
                () -> seq.interleave(List.of(), null),
                () -> new Edge<>(1, -1),
                () -> new Edge<>(1, Double.NaN));
        assertThat(calls).allSatisfy(call -> assertThatThrownBy(call::run).isInstanceOf(ExprException.class));
    }

    @Test
    void refusesNullFromAFunctionThatMustGiveElements() {
        Seq<Integer> seq = Seq.of(1, 2);
        List<Seq<?>> broken = List.of(
                seq.selectMany(x -> null),
                seq.choose(x -> null),
                Seq.using(() -> null),
                Seq.unfold(1, x -> null),
                Seq.traverseDepthFirst(1, x -> null),
                Seq.traverseBreadthFirst(1, x -> null),
                seq.limit(0).fallbackIfEmpty(() -> null));
        assertThat(broken)
                .allSatisfy(each -> assertThatThrownBy(each::toList)
                        .isInstanceOf(ExprException.class)
                        .hasMessageContaining("returned null"));
    }

    @Test
    void refusesANegativeIndexInTheData() {
        assertThatThrownBy(() -> Seq.of(-1).toArrayByIndex(x -> x, Integer[]::new))
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("-1");
        assertThatThrownBy(Seq.of(1).bindByIndex(List.of(-1))::toList)
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("-1");
    }

    @Test
    void theLargestCountsNeitherOverflowNorAllocate() {
        Seq<Integer> seq = Seq.of(2, 1);
        int most = Integer.MAX_VALUE;
        List<Seq<Integer>> unchanged = List.of(
                seq.takeLast(most),
                seq.slice(0, Long.MAX_VALUE),
                seq.exclude(Long.MAX_VALUE, Long.MAX_VALUE),
                seq.takeSkip(Long.MAX_VALUE, Long.MAX_VALUE),
                seq.partialSort(most, Comparator.reverseOrder()),
                seq.move(most, most, 0),
                seq.lead(most, (x, after) -> x),
                seq.chunk(most).selectMany(x -> x),
                seq.windowLeft(most).select(x -> x.get(0)));
        assertThat(unchanged).allSatisfy(each -> assertThat(each).containsExactly(2, 1));
        assertThat(seq.atMost(Long.MAX_VALUE)).isTrue();
        assertThat(seq.elementAtFromEnd(most)).isEmpty();
        assertThat(Seq.range(most, 1)).containsExactly(most);
    }
}
