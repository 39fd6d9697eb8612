package dev.exprtree.seq;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.exprtree.ExprException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Spliterator;
import java.util.function.Function;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every operator promises: the model's answer, laziness, one reading and closing. */
class SeqContractTest {
    private static final List<Integer> FIRST = List.of(0, 1, 2, 3, 4, 5);
    private static final List<Integer> SECOND = List.of(1, 2, 3);

    private final Probe a = new Probe();
    private final Probe b = new Probe();

    static List<Case> cases() {
        return Case.all();
    }

    static List<Case> streamingCases() {
        return Case.filter(cases(), c -> c.reads() != Case.ALL);
    }

    /** The cases that give a sequence, and not an answer. */
    static List<Case> lazyCases() {
        return Case.filter(cases(), c -> outcome(() -> apply(c, Seq.of(FIRST), Seq.of(SECOND))) instanceof Seq<?>);
    }

    @Test
    void everyPublicOperatorAndOverloadHasACase() {
        List<String> missing = new ArrayList<>(Case.map(Api.methods(), Method::getName));
        missing.removeAll(Api.PASSES);
        assertThat(missing).hasSizeGreaterThan(100);
        cases().forEach(c -> missing.remove(c.name()));
        assertThat(missing).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void agreesWithTheModelHoweverItIsRead(Case c) {
        Random random = new Random(8);
        List<Function<Seq<?>, Object>> readers = List.of(
                Seq::toList,
                SeqContractTest::pull,
                SeqContractTest::pullThenPush,
                seq -> seq.stream().toList());
        for (int round = 0; round < 200; round++) {
            List<Integer> first = randomList(random);
            Case.Lists lists = new Case.Lists(first, relatedList(first, random), random.nextInt(6), random.nextInt(4));
            Object expected = c.model().apply(lists);
            Object built = outcome(
                    () -> c.actual().apply(new Case.Inputs(Seq.of(lists.a()), b.of(lists.b()), lists.n(), lists.m())));
            for (Function<Seq<?>, Object> reader : readers) {
                Object actual = built instanceof Seq<?> seq ? outcome(() -> reader.apply(seq)) : built;
                assertThat(actual).as("%s of %s", c, lists).isEqualTo(expected);
                assertClosed();
            }
        }
    }

    @ParameterizedTest
    @MethodSource("lazyCases")
    void opensNothingUntilAnElementIsAskedFor(Case c) {
        Seq<?> seq = (Seq<?>) apply(c, a.of(FIRST), b.of(SECOND));
        seq.open().close();
        seq.stream().close();
        assertThat(seq.limit(0).toList()).isEmpty();
        assertThat(a.opened + b.opened).isZero();
    }

    @ParameterizedTest
    @MethodSource("streamingCases")
    void readsNoMoreOfAnInfiniteSourceThanItNeeds(Case c) {
        if (outcome(() -> apply(c, a.naturals(), b.of(SECOND))) instanceof Seq<?> seq) {
            seq.limit(2).toList();
        }
        assertThat(a.read).isEqualTo(c.reads());
        assertClosed();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void opensEachSourceAtMostOnceAndClosesItAtTheEnd(Case c) {
        outcome(() -> finish(apply(c, a.of(FIRST), b.of(SECOND))));
        assertThat(a.opened).isLessThanOrEqualTo(1);
        assertThat(b.opened).isLessThanOrEqualTo(1);
        assertClosed();
    }

    @ParameterizedTest
    @MethodSource("lazyCases")
    void closesItsSourcesOnAnEarlyStop(Case c) {
        Seq<?> seq = (Seq<?>) apply(c, a.of(FIRST), b.of(SECOND));
        for (int count = 1; count < 10; count++) {
            Seq<?> head = seq.limit(count);
            outcome(() -> pull(head));
            assertClosed();
        }
    }

    @ParameterizedTest
    @MethodSource("lazyCases")
    void closesItsSourcesWhenTheConsumerFails(Case c) {
        Seq<?> seq = (Seq<?>) apply(c, a.of(FIRST), b.of(SECOND));
        assertThatThrownBy(() -> seq.forEach(element -> {
                    throw a.failure;
                }))
                .isSameAs(a.failure);
        assertClosed();
    }

    @ParameterizedTest
    @MethodSource("cases")
    void passesOnASourcesFailureAndClosesEverything(Case c) {
        for (int position = 0; position < 5; position++) {
            int at = position;
            checkFailure(c, a, () -> finish(apply(c, a.failingAt(at), b.of(SECOND))));
            checkFailure(c, b, () -> finish(apply(c, a.of(FIRST), b.failingAt(at))));
            checkFailure(c, a, () -> apply(c, a.failingAt(at), b.of(SECOND)) instanceof Seq<?> seq ? pull(seq) : null);
        }
    }

    private void checkFailure(Case c, Probe failing, Supplier<Object> run) {
        failing.failed = false;
        Throwable thrown = catchThrowable(() -> outcome(run));
        boolean expected = failing.failed && !c.name().equals("onErrorResumeNext");
        assertThat(thrown).isSameAs(expected ? failing.failure : null);
        assertClosed();
    }

    private void assertClosed() {
        assertThat(a.closed).as("closings of the first source").isEqualTo(a.opened);
        assertThat(b.closed).as("closings of the second source").isEqualTo(b.opened);
    }

    private static Object apply(Case c, Seq<Integer> first, Seq<Integer> second) {
        return c.actual().apply(new Case.Inputs(first, second, 2, 1));
    }

    private static Object finish(Object result) {
        return result instanceof Seq<?> seq ? seq.toList() : result;
    }

    private static Object outcome(Supplier<Object> run) {
        try {
            return run.get();
        } catch (ExprException refusal) {
            return Case.REFUSED;
        }
    }

    private static List<Object> pull(Seq<?> seq) {
        List<Object> elements = new ArrayList<>();
        for (Object element : seq) {
            elements.add(element);
        }
        return elements;
    }

    private static List<Object> pullThenPush(Seq<?> seq) {
        List<Object> elements = new ArrayList<>();
        Spliterator<?> spliterator = seq.spliterator();
        spliterator.tryAdvance(elements::add);
        spliterator.forEachRemaining(elements::add);
        return elements;
    }

    private static List<Integer> randomList(Random random) {
        return Case.times(
                random.nextInt(random.nextBoolean() ? 4 : 13), i -> random.nextInt(6) == 0 ? null : random.nextInt(6));
    }

    /** Often a prefix, a suffix or a shuffle of the first list, which chance alone would rarely give. */
    private static List<Integer> relatedList(List<Integer> first, Random random) {
        int cut = random.nextInt(first.size() + 1);
        List<Integer> shuffled = new ArrayList<>(first);
        Collections.shuffle(shuffled, random);
        return switch (random.nextInt(6)) {
            case 0 -> first.subList(0, cut);
            case 1 -> first.subList(cut, first.size());
            case 2 -> shuffled;
            default -> randomList(random);
        };
    }
}
