package dev.exprtree.effects;

import static dev.exprtree.effects.Effect.CREATES;
import static dev.exprtree.effects.Effect.READS;
import static dev.exprtree.effects.Effect.THROWS;
import static dev.exprtree.effects.Effect.VARIES;
import static dev.exprtree.effects.Effect.WRITES;
import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.capture.Lambdas;
import dev.exprtree.function.Fn;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class EffectsTest {
    record Item(int id, String name, List<String> tags) {}

    record Point(int x, String label, Point next) {}

    static class Counter {
        int count;

        int getCount() {
            return count;
        }

        int peek() {
            return count + 1;
        }
    }

    private static int calls;

    private static Set<Effect> effectsOf(Fn<Item, Object> code) {
        return Effects.of(Lambdas.capture(code, "code").shape().template());
    }

    private static int letters(List<String> words) {
        int total = 0;
        for (int i = 0; i < words.size(); i++) {
            total += words.get(i).length();
        }
        return total;
    }

    private static int drain(List<String> words) {
        int count = 0;
        while (!words.isEmpty()) {
            words.remove(0);
            count++;
        }
        return count;
    }

    private static int drainLater(List<String> words) {
        return Set.of(1).stream().mapToInt(unused -> drain(words)).sum();
    }

    private static String reversed(String text) {
        StringBuilder result = new StringBuilder();
        for (int i = text.length() - 1; i >= 0; i--) {
            result.append(text.charAt(i));
        }
        return result.toString();
    }

    private static int numbered(int id) {
        return id + calls++;
    }

    @Test
    void aMethodIsTotalByItsSignatureAndNotByItsName() {
        String text = "a";
        Set<String> set = Set.of("a");
        assertThat(effectsOf(i -> text.contains("a"))).doesNotContain(THROWS);
        assertThat(effectsOf(i -> set.contains(text))).contains(THROWS);
        assertThat(effectsOf(i -> text.substring(1))).containsExactly(THROWS);
    }

    @Test
    void aHelperWithALoopIsReadToTheEnd() {
        assertThat(effectsOf(i -> letters(i.tags()))).contains(READS).doesNotContain(WRITES, VARIES);
        assertThat(effectsOf(i -> drain(i.tags()))).contains(WRITES).doesNotContain(VARIES);
        assertThat(effectsOf(i -> drainLater(i.tags()))).contains(WRITES);
    }

    @Test
    void aHelperThatIsGivenOnlyValuesChangesNothing() {
        assertThat(effectsOf(i -> reversed(i.name()))).doesNotContain(WRITES, VARIES, CREATES);
    }

    @Test
    void whatReachesBeyondItsOperandsVaries() {
        assertThat(effectsOf(i -> numbered(i.id()))).contains(VARIES);
        assertThat(effectsOf(i -> LocalDate.ofEpochDay(Math.round(Math.random()))))
                .contains(VARIES);
        assertThat(effectsOf(i -> LocalDate.ofEpochDay(i.id()))).doesNotContain(VARIES);
    }

    @Test
    void codeThatCannotBeSeenMayDoAnything() {
        Counter counter = new Counter();
        Predicate<String> test = String::isEmpty;
        assertThat(effectsOf(i -> counter.peek())).contains(WRITES, VARIES);
        assertThat(effectsOf(i -> counter.getCount())).doesNotContain(WRITES, VARIES);
        assertThat(effectsOf(i -> i.tags().stream().anyMatch(test))).contains(WRITES, VARIES);
        assertThat(effectsOf(i -> i.tags().stream().anyMatch(String::isEmpty))).doesNotContain(WRITES, VARIES);
    }

    @Test
    void aNewObjectCountsOnlyIfItCanChange() {
        assertThat(effectsOf(i -> new ArrayList<>())).contains(CREATES);
        assertThat(effectsOf(i -> new Item(1, "a", i.tags()))).contains(CREATES);
        assertThat(effectsOf(i -> new Point(1, "a", null))).doesNotContain(CREATES);
    }
}
