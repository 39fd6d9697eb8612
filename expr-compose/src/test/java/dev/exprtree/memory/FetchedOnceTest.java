package dev.exprtree.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.exprtree.function.Pred;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What a service gives is asked for once, unless a row may change it. */
class FetchedOnceTest {
    static class User {
        private final int id;

        User(int id) {
            this.id = id;
        }

        int getId() {
            return id;
        }

        boolean outranks(Task task) {
            return owns(task) || id > task.getId();
        }

        boolean owns(Task task) {
            return task.getOwner().id == id;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof User user && user.getId() == id;
        }

        @Override
        public int hashCode() {
            return id;
        }
    }

    static class Task {
        private final int id;
        private final User owner;

        Task(int id) {
            this.id = id;
            this.owner = new User(id % 3);
        }

        int getId() {
            return id;
        }

        User getOwner() {
            return owner;
        }

        boolean belongsTo(User user) {
            return owner.getId() == user.getId();
        }

        boolean isTheLastOf(List<Integer> ids) {
            return ids.get(ids.size() - 1) == id;
        }
    }

    static class PushyTask extends Task {
        PushyTask(int id) {
            super(id);
        }

        @Override
        boolean isTheLastOf(List<Integer> ids) {
            return ids.add(getId());
        }
    }

    interface Service {
        User user();

        List<Integer> ids();
    }

    private static final List<Task> TASKS =
            List.of(new Task(1), new PushyTask(2), new Task(3), new Task(4), new Task(5));

    private int calls;

    private final Service service = new Service() {
        @Override
        public User user() {
            calls++;
            return new User(2);
        }

        @Override
        public List<Integer> ids() {
            calls++;
            return new ArrayList<>(List.of(1, 4));
        }
    };

    boolean isVisible(Task task, User user) {
        return task.belongsTo(user);
    }

    private static boolean isAmong(Task task, List<Integer> ids) {
        for (int id : ids) {
            if (id == task.getId()) {
                return true;
            }
        }
        return false;
    }

    private static boolean takes(Task task, List<Integer> ids) {
        for (Iterator<Integer> each = ids.iterator(); each.hasNext(); ) {
            if (each.next() <= task.getId()) {
                each.remove();
            }
        }
        return ids.size() == 1 && ids.add(0);
    }

    private int callsOf(Pred<Task> condition) {
        List<Task> expected = TASKS.stream().filter(condition).toList();
        calls = 0;
        assertThat(InMemory.from(TASKS).where(condition).toList()).isNotEmpty().isEqualTo(expected);
        return calls;
    }

    @Test
    void anArgumentOfEqualsIsOnlyRead() {
        assertThat(callsOf(t -> t.getOwner().equals(service.user()))).isOne();
    }

    @Test
    void anArgumentOfAMethodThatNothingOverridesIsOnlyRead() {
        assertThat(callsOf(t -> t.belongsTo(service.user()))).isOne();
        assertThat(callsOf(t -> isVisible(t, service.user()))).isOne();
    }

    @Test
    void aReceiverIsJudgedByItsClass() {
        assertThat(callsOf(t -> service.user().outranks(t))).isOne();
        assertThat(callsOf(t -> {
                    User user = service.user();
                    return user.owns(t) && user.outranks(t);
                }))
                .isOne();
    }

    @Test
    void aForEachLoopOnlyReads() {
        assertThat(callsOf(t -> isAmong(t, service.ids()))).isOne();
    }

    @Test
    void codeThatChangesItsArgumentGetsItsOwn() {
        assertThat(callsOf(t -> t.isTheLastOf(service.ids()))).isGreaterThan(1);
        assertThat(callsOf(t -> takes(t, service.ids()))).isGreaterThan(1);
    }
}
