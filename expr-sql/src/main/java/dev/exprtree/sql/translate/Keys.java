package dev.exprtree.sql.translate;

import dev.exprtree.property.Property;
import dev.exprtree.property.Structure;
import dev.exprtree.sql.mapping.Entity;
import dev.exprtree.sql.model.Select;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import dev.exprtree.sql.translate.SqlValue.Scalar;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Takes a value apart into the terms by which rows are grouped, and puts it together again after the grouping. */
final class Keys {
    private final SqlTranslation translation;
    private final Function<Scalar, JavaScale> scaleOf;
    private final List<Scalar> scaled = new ArrayList<>();
    private final Set<Entity> enclosing = new HashSet<>();

    Keys(SqlTranslation translation) {
        this(translation, Scalar::javaScale);
    }

    /** The function gives the scale of a rebuilt decimal, which is no part of its key. */
    Keys(SqlTranslation translation, Function<Scalar, JavaScale> scaleOf) {
        this.translation = translation;
        this.scaleOf = scaleOf;
    }

    /** Whether two values that are equal may differ in a decimal's scale. */
    boolean hidesScales(SqlValue value) {
        terms(List.of(value));
        return scaled.stream().anyMatch(decimal -> !ScaleRules.followsFromValue(decimal.javaScale()));
    }

    /** The terms that are equal, with null equal to null, exactly if the values are. */
    List<Term> terms(List<SqlValue> values) {
        Set<Term> terms = new LinkedHashSet<>();
        for (SqlValue value : values) {
            rebuild(value, new Select(), term -> {
                terms.add(term);
                return term;
            });
        }
        return List.copyOf(terms);
    }

    /**
     * The value with each of its terms replaced. A table's row is kept as its key, and looked up again if need be.
     *
     * @param select where the new terms belong
     */
    SqlValue rebuild(SqlValue value, Select select, UnaryOperator<Term> replace) {
        if (value instanceof Scalar scalar) {
            Scalar rebuilt = new Scalar(replace.apply(scalar.term()), scalar.codec());
            if (scalar.scale() == null) {
                return rebuilt;
            }
            scaled.add(scalar);
            return rebuilt.scaled(() -> scaleOf.apply(scalar));
        } else if (value instanceof SqlValue.Absent absent) {
            return absent.failure() == null ? absent : new SqlValue.Absent(replace.apply(absent.failure()));
        } else if (value instanceof SqlValue.Known) {
            return value;
        } else if (value instanceof SqlValue.Choice choice) {
            return rebuild(asOneRecord(choice), select, replace);
        } else if (!(value instanceof RowValue row)) {
            throw translation.encodings().notComparable(value);
        } else if (row.isIdentifiedByKey()) {
            Entity entity = Objects.requireNonNull(row.entity());
            List<Term> key = row.key().stream().map(replace).toList();
            return new TableRow(translation, entity, TableUse.again(translation, entity, select, key));
        } else {
            return rebuildProperties(row, select, replace);
        }
    }

    /** A record that is built in some rows and captured, or constant, in others is compared by its components. */
    private RowValue asOneRecord(SqlValue.Choice choice) {
        Encodings encodings = translation.encodings();
        Structure structure = choice.options().stream()
                .filter(option -> option instanceof RowValue row && row.entity() == null)
                .map(option -> ((RowValue) option).structure())
                .filter(candidate -> candidate.type().isRecord())
                .findFirst()
                .orElseThrow(() -> encodings.notComparable(choice));
        List<Term> tests = new ArrayList<>();
        List<Term> presences = new ArrayList<>();
        for (SqlValue option : choice.options()) {
            boolean isObject = option instanceof RowValue || option instanceof SqlValue.Known;
            if (!isObject || encodings.typeOf(option) != structure.type()) {
                throw encodings.notComparable(choice);
            }
            tests.add(Terms.compare(choice.selector(), "=", Terms.number(tests.size())));
            presences.add(Terms.unlessNull(option instanceof RowValue row ? row.presence() : null, Terms.ONE));
        }
        List<SqlValue> components = new ArrayList<>();
        for (Property property : structure.properties()) {
            components.add(new Expressions(translation).property(choice, property));
        }
        return RowValue.of(structure, components, Terms.cases(tests, presences));
    }

    private SqlValue rebuildProperties(RowValue row, Select select, UnaryOperator<Term> replace) {
        row.requireEqualityByProperties(translation);
        Entity entity = row.entity();
        if (entity != null && !enclosing.add(entity)) {
            throw translation.refuse(
                    entity
                            + " refers to itself and does not map its table's primary key, so its rows cannot be compared",
                    "Add the key to it, or compare some of its properties.");
        }
        List<SqlValue> values = new ArrayList<>();
        for (Property property : row.structure().properties()) {
            values.add(
                    row.isStored(property.name())
                            ? rebuild(row.get(property.name()), select, replace)
                            : Readers.defaultOf(property));
        }
        enclosing.remove(entity);
        Term presence = row.presence();
        return RowValue.of(
                row.structure(),
                values,
                presence == null ? null : replace.apply(Terms.unlessNull(presence, Terms.ONE)));
    }
}
