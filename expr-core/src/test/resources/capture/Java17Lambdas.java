import dev.exprtree.capture.harness.Cases;
import dev.exprtree.capture.harness.Input;
import java.util.function.Consumer;

public class Java17Lambdas implements Consumer<Cases> {
    private enum Size { SMALL, LARGE }

    @Override
    public void accept(Cases cases) {
        cases.printed("in -> { var c = in.color; var ignored = Objects.requireNonNull(c); return c == Color.RED || c == Color.BLUE ? 2 : 3; }",
                in -> switch (in.color) {
                    case RED, BLUE -> 2;
                    case GREEN, BLACK -> 3;
                });
        cases.printed("in -> { var s = in.text; var ignored = Objects.requireNonNull(s); return s.equals(\"a\") || s.equals(\"b\"); }",
                in -> switch (in.text) {
                    case "a", "b" -> true;
                    default -> false;
                });
        cases.printed("in -> { var s = in.z ? Size.SMALL : Size.LARGE; var ignored = Objects.requireNonNull(s); return s == Size.SMALL ? 's' : 'l'; }",
                in -> switch (in.z ? Size.SMALL : Size.LARGE) {
                    case SMALL -> 's';
                    case LARGE -> 'l';
                });
        cases.printed("in -> { var any = in.any; return any instanceof String && ((String) any).length() > 1 ? ((String) any).trim() : \"none\"; }",
                in -> {
                    Object any = in.any;
                    return any instanceof String text && text.length() > 1 ? text.trim() : "none";
                });
        cases.same(in -> in.z && in.same(in.any) instanceof Integer number && number > 0 || in.i == 1);
        cases.same(in -> {
            if (!(in.same(in.any) instanceof Input.Pair pair) || pair.left() == null) return "none";
            return pair.left();
        });
        cases.same(in -> in.seen(1) + switch (in.c) {
            case 'a' -> {
                int half = in.i / 2;
                yield half * half;
            }
            case 'b' -> throw new IllegalArgumentException();
            default -> 0;
        });
    }
}
