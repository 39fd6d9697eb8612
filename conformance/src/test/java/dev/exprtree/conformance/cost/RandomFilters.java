package dev.exprtree.conformance.cost;

import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes filters on a {@link Gauge}, most of which nest one or a few operations as deeply as their length allows. */
final class RandomFilters {
    static final int LONGEST = 200;

    /** In a wrapper, # is what it wraps and ~ any short number. */
    private static final List<String> NUMBERS = List.of(
            "#/~",
            "#%~",
            "#*~",
            "(#+~)",
            "(~-#)",
            "~/(#)",
            "~%(#)",
            "-(#)",
            "sqrt(#)",
            "abs(#)",
            "floor(#)",
            "ceil(#)",
            "round(#)",
            "min(#, ~)",
            "max(~, #)",
            "(#>~?~:~)",
            "(b?#:~)",
            "(#==~?~:~)",
            "(#>0?s:'ab').length()",
            "d.plusDays(#>0?n:1).getYear()",
            "((#)in(1, 2)?~:~)");

    private static final List<String> CONDITIONS = List.of(
            "!(#)",
            "!(#&&~/~>0)",
            "!(~%~==0||#)",
            "(#)==b",
            "(#)!=(~>~)",
            "(#?b:~>0)",
            "(#||b)&&~/~<1",
            "((#)?s:'a')=='b'");
    private static final List<String> TEXTS = List.of(
            "#.trim()",
            "#.toLowerCase()",
            "#.toUpperCase()",
            "(#+~)",
            "(b?#:s)",
            "(#.isBlank()?s:'a')",
            "(s+#.indexOf(s))");

    /** Decimals and binary fractions do not mix. */
    private static final List<List<String>> OPERANDS = List.of(
            List.of("p"),
            List.of("p", "n", "2", "1.5", "w"),
            List.of("n"),
            List.of("n", "w", "3"),
            List.of("x", "f", "n", "2"),
            List.of("f"));

    private static final Pattern OPERAND = Pattern.compile("~");

    private final Random random;
    private List<String> operands = List.of();

    RandomFilters(long seed) {
        this.random = new Random(seed);
    }

    String next() {
        operands = pick(OPERANDS);
        int length = random.nextInt(3) == 0 ? LONGEST : 20 + random.nextInt(LONGEST - 20);
        int inner = random.nextBoolean() ? length : 10 + random.nextInt(length - 10);
        String condition = random.nextInt(8) == 0
                ? nest("s", TEXTS, inner - 4) + "==s"
                : nest(operands.get(0), NUMBERS, inner - 4) + pick(List.of(">", "==", "!=", "<=")) + random.nextInt(10);
        return nest(condition, CONDITIONS, length);
    }

    private String nest(String start, List<String> wrappers, int length) {
        List<String> few = Stream.generate(() -> pick(wrappers))
                .limit(1 + random.nextInt(4))
                .toList();
        String text = start;
        while (true) {
            String longer = OPERAND.matcher(pick(few))
                    .replaceAll(unused -> pick(operands))
                    .replace("#", text);
            if (longer.length() > length) {
                return text;
            }
            text = longer;
        }
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
