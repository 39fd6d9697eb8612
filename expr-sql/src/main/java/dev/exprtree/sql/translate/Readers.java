package dev.exprtree.sql.translate;

import dev.exprtree.property.Property;
import dev.exprtree.relation.Inclusion;
import dev.exprtree.sql.mapping.Attribute;
import dev.exprtree.sql.mapping.Cycles;
import dev.exprtree.sql.model.Select;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.plan.Assembly;
import dev.exprtree.sql.plan.Command;
import dev.exprtree.sql.plan.KeyedPlan;
import dev.exprtree.sql.plan.ResultAccess;
import dev.exprtree.sql.plan.SqlPlan;
import dev.exprtree.sql.translate.SqlValue.Applied;
import dev.exprtree.sql.translate.SqlValue.Many;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Completes a plan: chooses the statement's columns, compiles their reader, and plans the statements that follow it. */
final class Readers {
    /** Rows of several mappings that are merged have no entity, so their cycle shows only by its depth. */
    static final int DEEPEST_ROW = 200;

    private final SqlTranslation translation;
    private final ResultAccess access;
    private final Cycles cycles = new Cycles();
    private final CyclicRows cyclicRows;
    private final Includes includes;

    Readers(SqlTranslation translation, ResultAccess access, List<Inclusion> inclusions) {
        this.translation = translation;
        this.access = access;
        this.cyclicRows = new CyclicRows(translation, this, cycles);
        this.includes = new Includes(this, cycles, inclusions);
    }

    /** What a property that is not stored starts with. */
    static SqlValue defaultOf(Property property) {
        Object zero = Types.zero(property.type());
        return zero == null ? SqlValue.Absent.NULL : new SqlValue.Known(Nodes.constant(zero));
    }

    static boolean isSet(Property collection) {
        return !collection.type().isAssignableFrom(ArrayList.class);
    }

    CyclicRows cyclicRows() {
        return cyclicRows;
    }

    Includes includes() {
        return includes;
    }

    SqlPlan plan(Select select, SqlValue row, Class<?> type, boolean aggregates) {
        return plan(select, row, aggregates, reader -> reader.result(row, type));
    }

    private SqlPlan plan(Select select, SqlValue row, boolean aggregates, Function<ReaderTree, Node> read) {
        boolean isBuffered = needsAssembly(row, 0);
        ResultColumns columns = new ResultColumns(select, access, isBuffered);
        ReaderTree reader = new ReaderTree(this, columns);
        Node tree = read.apply(reader);
        Command command = translation.print(select, aggregates);
        return isBuffered
                ? new SqlPlan(
                        command,
                        columns.compileBuffering(),
                        new Assembly(reader.parts(), columns.compile(tree)),
                        translation.failures())
                : new SqlPlan(command, columns.compile(tree), null, translation.failures());
    }

    private boolean needsAssembly(SqlValue value, int depth) {
        if (value instanceof Applied applied) {
            return applied.arguments().stream().anyMatch(argument -> needsAssembly(argument, depth));
        } else if (value instanceof SqlValue.Choice choice) {
            return choice.options().stream().anyMatch(option -> needsAssembly(option, depth));
        } else if (value instanceof RowValue row) {
            return depth > DEEPEST_ROW
                    || cyclicRows.isOnACycle(row)
                    || row.structure().properties().stream()
                            .map(Property::name)
                            .anyMatch(name -> row.isStored(name) && needsAssembly(row.get(name), depth + 1));
        }
        return value instanceof Many;
    }

    /** The key of a collection's owner, as {@link #elements} takes it. */
    List<Term> ownerKey(Many many) {
        return new OwnedRows(translation, many.link()).ownerKey(many.ownerKey());
    }

    /** The statement that loads the elements of a link, as an inclusion may filter and sort them. */
    KeyedPlan elements(Property property, Attribute.Link link, @Nullable Inclusion refinement, List<Inclusion> nested) {
        LinkedRows linked = new LinkedRows(translation, property, link);
        SqlRows rows = linked.rows();
        List<Term> key = new OwnedRows(translation, link).restrict(linked.referring());
        if (refinement != null) {
            refinement
                    .conditions()
                    .forEach(condition -> rows.select().where().addAll(translation.test(condition, rows.row())));
            rows.orderBy(new SqlRelations(translation).keys(refinement.order(), rows.row()));
        }
        rows.settleOrder();
        return keyed(rows, key, reader -> reader.read(rows.row(), Object.class, "An element", nested));
    }

    /** A statement that gives each row with the key that it was found by. */
    KeyedPlan keyed(SqlRows rows, List<Term> key, Function<ReaderTree, Node> read) {
        SqlPlan plan = plan(
                rows.ordered(),
                rows.row(),
                false,
                reader -> ReaderTree.array(List.of(reader.key(key), read.apply(reader))));
        return new KeyedPlan(plan, translation.dialect().longestList());
    }
}
