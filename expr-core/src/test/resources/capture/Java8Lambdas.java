import dev.exprtree.capture.harness.Cases;
import dev.exprtree.capture.harness.Input;
import dev.exprtree.capture.harness.Input.Color;
import dev.exprtree.function.Fn;
import java.io.Serializable;
import java.util.*;
import java.util.function.*;
import java.util.stream.*;

/** Also compiled for Java 8, where concatenation is a StringBuilder and private members need accessors. */
public class Java8Lambdas extends Greeter implements Consumer<Cases> {
    private final String sku = new String("abc");

    private static final class Secret {
        private final int value;

        private Secret(int value) {
            this.value = value;
        }

        private int twice() {
            return value * 2;
        }
    }

    @Override
    String greet(String name) {
        return "overridden";
    }

    @Override
    public void accept(Cases cases) {
        conditions(cases);
        operators(cases);
        statements(cases);
        switches(cases);
        arrays(cases);
        references(cases);
        members(cases);
    }

    private void conditions(Cases cases) {
        cases.printed("in -> (in.z && in.text.equals(\"a\")) || in.text.equals(\"b\")", in -> (in.z && in.text.equals("a")) || in.text.equals("b"));
        cases.printed("in -> (in.z || in.i > 1) && (in.b < 0 || in.s >= 3)", in -> (in.z || in.i > 1) && (in.b < 0 || in.s >= 3));
        cases.printed("in -> in.i == 1 || (in.z && (in.b > 0 || in.l != 0L)) || in.s < 0", in -> in.i == 1 || in.z && (in.b > 0 || in.l != 0) || in.s < 0);
        cases.printed("in -> in.z && in.i > 0 ? in.b : in.s", in -> in.z && in.i > 0 ? (int) in.b : (int) in.s);
        cases.printed("in -> (in.z ? in.i > 1 : in.i < 0) || in.b == 1", in -> (in.z ? in.i > 1 : in.i < 0) || in.b == 1);
        cases.printed("in -> in.z", in -> in.z == true);
        cases.printed("in -> !in.z", in -> in.z == false);
        cases.printed("in -> in.z ? 1 : in.i > 0 ? 1 : 0", in -> in.z ? 1 : in.i > 0 ? 1 : 0);
        cases.printed("in -> !(in.d > 5.0)", in -> !(in.d > 5.0));
        cases.printed("in -> in.d <= 5.0", in -> in.d <= 5.0);
        cases.printed("in -> in.c == 'a'", in -> in.c == 'a');
        cases.printed("in -> in.boxed > 5", in -> in.boxed > 5);
        cases.printed("in -> in.color == Color.GREEN", in -> in.color == Color.GREEN);
        cases.printed("in -> in.z & in.i > 0", in -> in.z & in.i > 0);
    }

    private void operators(Cases cases) {
        cases.printed("in -> in.i - in.s > 0", in -> in.i - in.s > 0);
        cases.printed("in -> ~in.l >>> in.b", in -> ~in.l >>> in.b);
        cases.printed("in -> (char) (in.c + 1)", in -> (char) (in.c + 1));
        cases.printed("in -> in.z ? 'y' : 'n'", in -> in.z ? 'y' : 'n');
        cases.printed("in -> in.text + \":\" + in.c + in.z + in.color", in -> in.text + ":" + in.c + in.z + in.color);
        cases.printed("in -> \"\" + in.any + in.i", in -> "" + in.any + in.i);
        cases.same(in -> new StringBuilder(in.text).append(in.i).toString());
        cases.same(in -> new StringBuilder().append(new char[] {in.c}).append(in.i).toString());
        cases.same(in -> new StringBuilder("x").append(in.i).length());
        cases.same(in -> -in.d * 0.0);
        cases.same(in -> (byte) in.f + (long) in.d % in.i);
    }

    private void statements(Cases cases) {
        cases.printed("in -> in.z || (in.i <= 3 && in.b > 0)", in -> {
            if (in.z) return true;
            if (in.i > 3) return false;
            return in.b > 0;
        });
        cases.printed("in -> { var twice = in.seen(in.i); return twice + twice; }", in -> {
            int twice = in.seen(in.i);
            return twice + twice;
        });
        cases.printed("in -> in.i + 1 > 2", in -> {
            int next = in.i + 1;
            return next > 2;
        });
        cases.printed("in -> in.i < 0 ? (throw new IllegalStateException()) : in.b", in -> {
            if (in.i < 0) throw new IllegalStateException();
            return in.b;
        });
        cases.same(in -> {
            int unused = 1 / in.i;
            int first = in.seen(1);
            int second = in.seen(2);
            in.note(3);
            return second - first;
        });
        cases.same(in -> {
            int low = 0;
            long high = 0;
            if (in.z) {
                low = in.seen(in.i);
                if (low > 2) return "early";
                high = in.seen(in.b);
            }
            return low + ":" + high;
        });
        cases.same(in -> {
            Collection<String> either = in.z ? new ArrayList<>() : Collections.singleton("x");
            return either.size();
        });
        cases.same(in -> {
            assert in.i > 0;
            return in.i;
        });
    }

    private void switches(Cases cases) {
        cases.printed("in -> { var i = in.i; return i == 1 || i == 2 ? \"low\" : i == 100 ? \"high\" : null; }", in -> {
            switch (in.i) {
                case 1:
                case 2:
                    return "low";
                case 100:
                    return "high";
                default:
                    return null;
            }
        });
        cases.printed("in -> { var s = in.text; var ignored = Objects.requireNonNull(s); return s.equals(\"b\") ? 2 : s.equals(\"Aa\") ? 3 : s.equals(\"BB\") ? 4 : 5; }", in -> {
            switch (in.text) {
                case "b":
                    return 2;
                case "Aa":
                    return 3;
                case "BB":
                    return 4;
                default:
                    return 5;
            }
        });
        cases.printed("in -> { var c = in.color; var ignored = Objects.requireNonNull(c); return c == Color.GREEN || c == Color.BLACK; }", in -> {
            switch (in.color) {
                case GREEN:
                case BLACK:
                    return true;
                default:
                    return false;
            }
        });
        cases.same(in -> {
            int total = 0;
            switch (in.i) {
                case 0:
                    total += in.seen(1);
                default:
                    total += in.seen(2);
                case 2:
                    if (in.z) break;
                case 3:
                    total += in.seen(4);
            }
            return total;
        });
        // It looks like what javac makes of a switch on a string, but the number is read again.
        cases.same(in -> {
            String text = in.text;
            int number = -1;
            switch (text.hashCode()) {
                case 97:
                    if (text.equals("a")) number = 7;
            }
            switch (number) {
                case 7:
                    return number + 1;
                default:
                    return number;
            }
        });
    }

    private void arrays(Cases cases) {
        cases.printed("in -> Input.sum(in.i, 0, in.z ? 2 : 3, 0)", in -> Input.sum(in.i, 0, in.z ? 2 : 3, 0));
        cases.printed("in -> Input.sum()", in -> Input.sum());
        cases.printed("in -> in.ints[in.ints.length - 1]", in -> in.ints[in.ints.length - 1]);
        cases.printed("in -> new boolean[] {false, in.z, true}", in -> new boolean[] {false, in.z, true});
        cases.same(in -> new int[][] {{in.i}, null, {}, new int[2]});
        cases.same(in -> new String[in.b][2]);
        cases.same(in -> new String[] {in.text}.clone());
        cases.same(in -> (in.z ? new String[] {"a"} : new Integer[] {1, 2}).length);
        cases.same(in -> String.format("%s %d", in.text, in.i));
    }

    private void references(Cases cases) {
        List<Input> none = new ArrayList<>();
        cases.printed("i -> String.valueOf(i)", String::valueOf);
        cases.same(Input::toString);
        cases.same(none::contains);
        cases.same(this::describe);
        cases.same(in -> Stream.of(in.text).map(StringBuilder::new).map(StringBuilder::length).map(Long::valueOf).collect(Collectors.toList()));
        cases.same(in -> Stream.of("a", "").filter(in.text::equals).toArray(String[]::new));
        cases.same(in -> Stream.of(Optional.of(in.s)).mapToLong(Optional::get).sum());
        cases.printed("in -> Arrays.stream(in.ints).anyMatch(x -> IntStream.of(1, 2).anyMatch(y -> x + y == in.i))",
                in -> Arrays.stream(in.ints).anyMatch(x -> IntStream.of(1, 2).anyMatch(y -> x + y == in.i)));
        cases.same(in -> {
            int once = in.seen(in.i);
            Arrays.stream(in.ints).forEach(x -> in.note(x + once));
            return Stream.of(2, 1).min((Comparator<Integer> & Serializable) (a, b) -> a - b).get();
        });
    }

    private void members(Cases cases) {
        cases.same(in -> in.text.equals(this.sku));
        cases.printed("in -> new Secret(in.i).twice() + new Secret(1).value", in -> new Secret(in.i).twice() + new Secret(1).value);
        cases.printed("in -> super.greet(in.text)", in -> super.greet(in.text));
        cases.same(in -> Optional.of("x").map(super::greet).get());
        cases.same(in -> new Object() {
            int read() {
                return in.i;
            }
        }.read());
        cases.same(larger(Input::toString, "z=true"));
    }

    private String describe(Input in) {
        return sku + in.i;
    }

    private static <T extends Comparable<T>> Fn<Input, T> larger(Function<Input, T> key, T floor) {
        return in -> key.apply(in).compareTo(floor) > 0 ? key.apply(in) : floor;
    }
}

class Greeter {
    String greet(String name) {
        return "hello " + name;
    }
}
