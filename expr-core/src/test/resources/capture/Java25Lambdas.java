import dev.exprtree.capture.harness.Cases;
import dev.exprtree.capture.harness.Input;
import dev.exprtree.capture.harness.Input.Color;
import dev.exprtree.capture.harness.Input.Pair;
import dev.exprtree.capture.harness.Input.Ratio;
import java.util.function.Consumer;

public class Java25Lambdas implements Consumer<Cases> {
    sealed interface Shape {}

    record Circle(double radius) implements Shape {}

    record Box(int width, long height) implements Shape {}

    @Override
    public void accept(Cases cases) {
        cases.printed("in -> { var any = in.any; return any == null ? -1 : any instanceof String && ((String) any).isEmpty() ? 2 : any instanceof Integer ? 3 : 4; }",
                in -> {
                    Object any = in.any;
                    return switch (any) {
                        case null -> -1;
                        case String text when text.isEmpty() -> 2;
                        case Integer _ -> 3;
                        default -> 4;
                    };
                });
        cases.printed("in -> { var c = in.color; return c == null ? 2 : c == Color.RED ? 3 : 4; }",
                in -> switch (in.color) {
                    case null -> 2;
                    case RED -> 3;
                    default -> 4;
                });
        cases.printed("in -> { var c = in.color; return c == null ? 2 : c == Color.RED || c == Color.GREEN ? 3 : c == Color.BLUE ? 4 : 5; }",
                in -> switch (in.color) {
                    case null -> 2;
                    case RED, GREEN -> 3;
                    case BLUE -> 4;
                    case BLACK -> 5;
                });
        cases.same(in -> in.any instanceof Pair(Integer left, Integer right) && left < right ? left + right : 0);
        cases.same(in -> in.any instanceof Pair(Pair(var inner, String text), _) ? inner + text : "flat");
        cases.same(in -> in.any instanceof Ratio(int divisor) && divisor > 1);
        cases.same(in -> {
            Shape shape = in.z ? new Circle(in.d) : new Box(in.i, in.l);
            return switch (shape) {
                case Circle(double radius) when radius > 1 -> radius;
                case Circle(double radius) -> -radius;
                case Box(int width, long height) when width > height -> width;
                case Box(int width, long height) when in.seen(width == 0) -> 0.5;
                case Box box -> box.height();
            };
        });
        cases.same(in -> switch (in.any) {
            case Color.RED, Color.BLUE -> "primary";
            case String _, Integer _ when in.z -> "simple";
            case Object other -> other;
        });
        cases.same(in -> switch ((Character) in.c) {
            case 'a', 'b' -> 1;
            case Character other when other > 'b' -> 2;
            default -> 3;
        });
    }
}
