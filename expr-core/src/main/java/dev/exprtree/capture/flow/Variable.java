package dev.exprtree.capture.flow;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A value that is assigned once: the result of a statement, or what differs between the paths into a block. */
public final class Variable implements PendingValue {
    private static final int PINNED = 1 << 28;

    private Class<?> type;
    private @Nullable PendingValue definition;
    private @Nullable String name;
    private int uses;
    private boolean inlined;

    /** The result of a statement. */
    public Variable(PendingValue definition) {
        this.type = definition.type();
        this.definition = definition;
    }

    /** A merge of paths, which is defined when they are brought together. */
    public Variable(Class<?> type) {
        this.type = type;
    }

    @Override
    public Class<?> type() {
        return type;
    }

    @Override
    public List<PendingValue> operands() {
        return inlined ? List.of(definition()) : List.of();
    }

    public boolean isMerge() {
        return definition == null;
    }

    public PendingValue definition() {
        return Objects.requireNonNull(definition);
    }

    /** Corrects the guessed type of a merge of ints, once a use or the debug information tells it. */
    public void retype(Class<?> actual) {
        type = actual;
    }

    public @Nullable String name() {
        return name;
    }

    public void name(String declared) {
        name = declared;
    }

    void define(PendingValue value) {
        definition = value;
    }

    /** Never fewer than the places that read the variable. */
    int uses() {
        return uses;
    }

    void countUse() {
        uses++;
    }

    /** Keeps the variable for good, for readers that are copied without being counted. */
    void pin() {
        uses |= PINNED;
    }

    boolean isInlined() {
        return inlined;
    }

    /** Makes the only reader evaluate the definition. */
    void inline() {
        inlined = true;
    }
}
