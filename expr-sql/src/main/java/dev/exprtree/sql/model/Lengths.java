package dev.exprtree.sql.model;

import java.util.List;

/** Estimates how many characters a part of a statement has in print, without printing it. */
public final class Lengths {
    private static final int OF_JOINING_WORDS = 5;

    private Lengths() {}

    public static long of(Select select) {
        return sum(select.terms()) + ofTables(select.from());
    }

    static long of(Form form, List<Term> operands) {
        if (form instanceof Form.Column column) {
            return (long) column.alias().length() + column.name().length() + ".\"\"".length();
        } else if (form instanceof Form.Name name) {
            return name.text().length();
        } else if (form instanceof Form.Template template) {
            return ofTemplate(template.text(), operands);
        } else if (form instanceof Form.Junction junction) {
            return sum(operands) + sum(junction.repeated(operands));
        }
        return 1 + sum(operands) + (form instanceof Form.Subquery subquery ? of(subquery.select()) : 0);
    }

    private static long ofTemplate(String text, List<Term> operands) {
        long length = text.length();
        for (Placeholder at = Placeholder.next(text, 0); at != null; at = Placeholder.next(text, at.end())) {
            length += operands.get(at.operand()).length() - (at.end() - at.start());
        }
        return length;
    }

    private static long ofTables(List<From> items) {
        long length = 0;
        for (From from : items) {
            length += sum(from.on());
            if (from.item() instanceof DerivedTable table) {
                length += table.branches().stream().mapToLong(Lengths::of).sum();
            } else if (from.item() instanceof From.Nested nested) {
                length += ofTables(nested.items());
            }
        }
        return length;
    }

    private static long sum(List<Term> terms) {
        long length = 0;
        for (Term term : terms) {
            length += (long) term.length() + OF_JOINING_WORDS;
        }
        return length;
    }
}
