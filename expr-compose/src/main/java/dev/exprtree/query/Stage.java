package dev.exprtree.query;

import dev.exprtree.backend.Backend;
import dev.exprtree.relation.Operator;
import dev.exprtree.relation.Operators;
import dev.exprtree.shape.Closed;
import dev.exprtree.shape.Closure;

/** A query so far, with the back end that will run it. */
abstract class Stage implements Closed, Operators {
    final Backend<?> backend;
    private final Closure closure;

    Stage(Backend<?> backend, Closure closure) {
        this.backend = backend;
        this.closure = closure;
    }

    /**
     * For the library's own modules.
     *
     * @hidden
     */
    @Override
    public final Closure closure() {
        return closure;
    }

    final Closure then(Operator operator, Closure operand) {
        return Closure.derive(operator, closure, operand);
    }

    final Closure then(Operator operator, Closure... operands) {
        Closure[] all = new Closure[operands.length + 1];
        all[0] = closure;
        System.arraycopy(operands, 0, all, 1, operands.length);
        return Closure.derive(operator, all);
    }

    final <R> Query<R> query(Operator operator, Closure operand) {
        return new Query<>(backend, then(operator, operand));
    }

    final <R> Query<R> query(Operator operator, Closure... operands) {
        return new Query<>(backend, then(operator, operands));
    }
}
