package dev.exprtree.conformance.methods;

import static dev.exprtree.conformance.methods.Corner.CASE_FOLDING;
import static dev.exprtree.conformance.methods.Corner.CASE_MAPPING;
import static dev.exprtree.conformance.methods.Corner.CODE_POINTS;

import dev.exprtree.conformance.methods.Samples.Others;
import dev.exprtree.conformance.methods.Samples.Size;
import dev.exprtree.conformance.methods.Samples.Texts;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.UUID;

/** Strings, characters, booleans, enums and UUIDs. */
final class TextCases {
    private TextCases() {}

    @SuppressWarnings("StringCaseLocaleUsage") // In a query, the default locale must not matter.
    static Cases<Texts> texts() {
        Cases<Texts> cases = new Cases<>(Texts.class);
        cases.add(r -> r.s().length()).except(CODE_POINTS);
        cases.add(r -> r.s().isEmpty());
        cases.add(r -> r.s().isBlank());
        cases.add(r -> r.s().trim());
        cases.add(r -> r.s().strip());
        cases.add(r -> r.s().stripLeading());
        cases.add(r -> r.s().stripTrailing());
        cases.add(r -> r.s().toUpperCase()).except(CASE_MAPPING);
        cases.add(r -> r.s().toLowerCase()).except(CASE_MAPPING);
        cases.add(r -> r.s().toUpperCase(Locale.ROOT).contains(r.t())).except(CASE_MAPPING);
        cases.add(r -> r.s().equals(r.t()));
        cases.add(r -> Objects.equals(r.s(), r.t()));
        cases.add(r -> r.s().equalsIgnoreCase(r.t())).except(CASE_FOLDING);
        cases.add(r -> "A".equalsIgnoreCase(r.t()));
        cases.add(r -> r.s().contentEquals(r.t()));
        cases.add(r -> r.s().compareTo(r.t()) < 0);
        cases.add(r -> r.s().compareTo("a") >= 0);
        cases.add(r -> r.s().contains(r.t()));
        cases.add(r -> r.s().startsWith(r.t()));
        cases.add(r -> r.s().endsWith(r.t()));
        for (String part : List.of("", "a", "a ", "e", "%", "_", "a\\", "\\b", "!", "!'[", "*", "?")) {
            cases.add(r -> r.s().contains(part));
            cases.add(r -> r.s().startsWith(part));
            cases.add(r -> r.s().endsWith(part));
        }
        cases.add(r -> "abcab".startsWith(r.t()));
        cases.add(r -> r.s().indexOf(r.t())).except(CODE_POINTS);
        cases.add(r -> r.s().indexOf('b')).except(CODE_POINTS);
        cases.add(r -> r.s().indexOf(r.c())).except(CODE_POINTS);
        cases.add(r -> r.s().indexOf(r.t(), r.n())).except(CODE_POINTS);
        cases.add(r -> r.s().lastIndexOf(r.t())).except(CODE_POINTS).refusedOn("sqlite");
        cases.add(r -> r.s().lastIndexOf('a')).except(CODE_POINTS);
        cases.add(r -> r.s().substring(r.n())).except(CODE_POINTS);
        cases.add(r -> r.s().substring(1, r.n())).except(CODE_POINTS);
        cases.add(r -> r.s().substring(r.n(), 2)).except(CODE_POINTS);
        cases.add(r -> r.s().substring(r.s().indexOf("b") + 1));
        cases.add(r -> r.s().length() >= 2 && r.s().substring(0, 2).equals("ab"));
        cases.add(r -> r.s().charAt(r.n())).except(CODE_POINTS);
        cases.add(r -> !r.s().isEmpty() && r.s().charAt(0) == 'a');
        cases.add(r -> r.s().replace("a", "\\1$0"));
        cases.add(r -> r.s().replace(r.t(), "-")).mayFailWhere(r -> "".equals(r.t()));
        cases.add(r -> r.s().replace('a', r.c()));
        cases.add(r -> r.s().strip().replace("a", r.t()));
        cases.add(r -> r.s().concat(r.t()));
        cases.add(r -> r.s().repeat(r.n()));
        cases.add(r -> r.s() + r.t());
        cases.add(r -> r.s() + '-' + r.n() + r.c());
        cases.add(r -> String.valueOf(r.s()));
        cases.add(r -> String.valueOf(r.c().charValue()));
        cases.add(r -> String.join(", ", r.s(), r.t()));
        cases.add(r -> Objects.toString(r.n()));
        cases.add(r -> Objects.toString(r.s(), r.t()));
        cases.add(r -> Objects.requireNonNullElse(r.s(), "none"));
        cases.add(r -> r.s() == null ? null : Integer.parseInt(r.s()));
        cases.add(r -> r.s() == null ? null : Long.parseLong(r.s()));
        cases.add(r -> r.s() == null ? null : Integer.valueOf(r.s()));
        cases.add(r -> r.c() + 1);
        cases.add(r -> (char) (r.c() + 1));
        cases.add(r -> r.c() >= 'a' && r.c() <= 'z');
        cases.add(r -> r.c() == ' ');
        cases.add(r -> r.c().toString());
        cases.add(r -> switch (r.s()) {
            case "a", "é" -> 1;
            case "" -> 2;
            default -> 3;
        });
        return cases;
    }

    @SuppressWarnings("ShortCircuitBoolean")
    static Cases<Others> others() {
        Cases<Others> cases = new Cases<>(Others.class);
        cases.add(r -> !r.a());
        cases.add(r -> r.a() ^ r.b());
        cases.add(r -> (r.a() == null || r.b() == null) ? null : r.a() & r.b());
        cases.add(r -> (r.a() == null || r.b() == null) ? null : r.a() | r.b());
        cases.add(r -> r.a().booleanValue() == r.b().booleanValue());
        cases.add(r -> Boolean.TRUE.equals(r.a()));
        cases.add(r -> Boolean.compare(r.a(), r.b()));
        cases.add(r -> r.a().compareTo(r.b()) > 0);
        cases.add(r -> r.a() + "/" + (r.id() > 3));
        cases.add(r -> r.a().toString());
        cases.add(r -> r.size().name());
        cases.add(r -> r.size().toString());
        cases.add(r -> r.size().ordinal());
        cases.add(r -> r.size().fitsInABag());
        cases.add(r -> r.size() == r.other());
        cases.add(r -> r.size().compareTo(r.other()) < 0);
        cases.add(r -> r.size().compareTo(Size.MEDIUM) >= 0);
        cases.add(r -> r.size().compareTo(r.other()));
        cases.add(r -> "size " + r.size());
        cases.add(r -> r.a() ? r.size() : Size.SMALL);
        cases.add(r -> switch (r.size()) {
            case SMALL -> "s";
            case MEDIUM, LARGE -> "m";
        });
        cases.add(r -> r.token().toString());
        cases.add(r -> "#" + r.token());
        cases.add(r -> r.token().equals(r.twin()));
        cases.add(r -> r.token().compareTo(r.twin()) < 0);
        cases.add(r -> r.token().compareTo(new UUID(1, 0)) > 0);
        return cases;
    }
}
