package dev.exprtree.capture.harness;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Seeded choices, and the variables in scope, for the source of one random lambda. */
final class Choices {
    static final List<String> INTEGRAL = List.of("byte", "short", "char", "int", "int", "long");
    static final List<String> NUMERIC = List.of("byte", "short", "char", "int", "int", "long", "float", "double");
    static final List<String> TYPES = List.of(
            "boolean", "boolean", "byte", "short", "char", "int", "int", "long", "float", "double", "String", "Color",
            "Integer", "Object", "int[]");

    record Local(String name, String type, boolean isFinal) {}

    private final Random random;
    private List<Local> locals = new ArrayList<>();
    private int names;

    Choices(Random random) {
        this.random = random;
    }

    int below(int bound) {
        return random.nextInt(bound);
    }

    boolean oneIn(int times) {
        return below(times) == 0;
    }

    <T> T of(List<T> options) {
        return options.get(below(options.size()));
    }

    String of(String... options) {
        return of(List.of(options));
    }

    List<String> shuffled(String... options) {
        List<String> shuffled = new ArrayList<>(List.of(options));
        Collections.shuffle(shuffled, random);
        return shuffled;
    }

    String newName() {
        return "v" + names++;
    }

    String declare(String name, String type, boolean isFinal) {
        locals.add(new Local(name, type, isFinal));
        return name;
    }

    List<Local> locals(Predicate<Local> filter) {
        return locals.stream().filter(filter).toList();
    }

    /** Writes code whose variables end with it. */
    String scoped(Supplier<String> code) {
        return seeing(local -> true, code);
    }

    /** Writes the body of a nested lambda, or a guard, which can only read final variables. */
    String capturing(Supplier<String> code) {
        return seeing(Local::isFinal, code);
    }

    private String seeing(Predicate<Local> visible, Supplier<String> code) {
        List<Local> outer = locals;
        locals = new ArrayList<>(locals(visible));
        String written = code.get();
        locals = outer;
        return written;
    }
}
