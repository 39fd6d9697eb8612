package dev.exprtree.sql.translate;

import dev.exprtree.ExprException;
import dev.exprtree.property.Property;
import dev.exprtree.sql.mapping.Codec;
import dev.exprtree.sql.mapping.Entity;
import dev.exprtree.sql.model.Select;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.plan.Assembly;
import dev.exprtree.sql.plan.Command;
import dev.exprtree.sql.plan.ResultAccess;
import dev.exprtree.sql.plan.SqlPlan;
import dev.exprtree.sql.translate.SqlValue.Applied;
import dev.exprtree.sql.translate.SqlValue.Many;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.types.Types;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Completes a plan: chooses the statement's columns, compiles their reader, and plans the loading of collections. */
final class Readers {
    private final SqlTranslation translation;
    private final ResultAccess access;

    /** The entities that are being loaded, each with the property that leads on from it. */
    private final Map<Entity, String> path = new LinkedHashMap<>();

    /** The statement that loads a collection, and what the owners' statement must select for it. */
    private record Level(SqlPlan elements, List<Term> ownerKey) {}

    Readers(SqlTranslation translation, ResultAccess access) {
        this.translation = translation;
        this.access = access;
    }

    /** What a property that is not stored starts with. */
    static SqlValue defaultOf(Property property) {
        Object zero = Types.zero(property.type());
        return zero == null ? SqlValue.Absent.NULL : new SqlValue.Known(Nodes.constant(zero));
    }

    SqlPlan plan(Select select, SqlValue row, Class<?> type, boolean aggregates) {
        Map<Many, Level> collections = new IdentityHashMap<>();
        findCollections(row, collections);
        ResultColumns columns = new ResultColumns(select, access, collections.size());
        List<Assembly.Load> loads = new ArrayList<>();
        Map<Many, Integer> places = new IdentityHashMap<>();
        collections.forEach((many, level) -> {
            places.put(many, loads.size());
            List<Integer> key = level.ownerKey.stream()
                    .map(term -> columns.place(term, OwnedRows.classOf(term)))
                    .toList();
            boolean isSet = !many.property().type().isAssignableFrom(ArrayList.class);
            loads.add(new Assembly.Load(
                    level.elements, key, isSet, translation.dialect().longestList()));
        });
        Node tree = new ReaderTree(columns, places).read(row, type, "The result");
        Command command = translation.print(select, aggregates);
        return loads.isEmpty()
                ? new SqlPlan(command, columns.compile(tree), null, translation.failures())
                : new SqlPlan(
                        command,
                        columns.compileBuffering(),
                        new Assembly(loads, columns.compile(tree)),
                        translation.failures());
    }

    /** Visits all that loading a value loads, refusing a cycle. */
    private void findCollections(SqlValue value, Map<Many, Level> found) {
        if (value instanceof Many many) {
            if (!found.containsKey(many)) {
                found.put(many, elements(many));
            }
        } else if (value instanceof Applied applied) {
            applied.arguments().forEach(argument -> findCollections(argument, found));
        } else if (value instanceof SqlValue.Choice choice) {
            choice.options().forEach(option -> findCollections(option, found));
        } else if (value instanceof RowValue row) {
            Entity entity = row.entity();
            if (path.containsKey(entity)) {
                throw cycle(Objects.requireNonNull(entity));
            }
            for (Property property : row.structure().properties()) {
                if (entity != null) {
                    path.put(entity, property.name());
                }
                if (row.isStored(property.name())) {
                    findCollections(row.get(property.name()), found);
                }
            }
            path.remove(entity);
        }
    }

    private ExprException cycle(Entity entity) {
        String steps = path.entrySet().stream()
                .dropWhile(step -> step.getKey() != entity)
                .map(step -> step.getKey() + "." + step.getValue() + " -> ")
                .collect(Collectors.joining());
        return new ExprException("Cannot load a whole " + entity + ", as its references form a cycle: " + steps + entity
                + ". Select the properties you need, or map a type that leaves one of these out.");
    }

    private Level elements(Many many) {
        Entity target = many.link().target();
        TableUse table = TableUse.ofElements(translation, many);
        SqlRows rows = SqlRows.of(translation, target, table);
        OwnedRows owned = new OwnedRows(translation, many.link());
        List<Term> ownerKey = owned.ownerKey(many.ownerKey());
        List<SqlValue> parts = new ArrayList<>();
        for (Term part : owned.restrict(table, ownerKey)) {
            parts.add(new SqlValue.Scalar(part, Codec.unchanged(OwnedRows.classOf(ownerKey.get(parts.size())))));
        }
        parts.add(rows.row());
        rows.settleOrder();
        SqlValue pair = new Applied(
                parts,
                Collections.nCopies(parts.size(), Object.class),
                nodes -> Nodes.array(Object[].class, nodes),
                () -> translation.untranslatable("a collection's key"));
        return new Level(plan(rows.ordered(), pair, Object[].class, false), ownerKey);
    }
}
