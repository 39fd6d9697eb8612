package dev.exprtree.jpa.provider;

import jakarta.persistence.criteria.CriteriaQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.hibernate.query.sqm.tree.SqmCopyContext;
import org.hibernate.query.sqm.tree.from.SqmFromClause;
import org.hibernate.query.sqm.tree.from.SqmRoot;
import org.hibernate.query.sqm.tree.select.SqmQuerySpec;
import org.hibernate.query.sqm.tree.select.SqmSelectStatement;

/**
 * Tells when a criteria query is complete. To create a query Hibernate copies or walks the criteria, and either starts
 * with the from clause, so every other part can still be changed then.
 */
final class WatchedFromClause extends SqmFromClause {
    private static final long serialVersionUID = 1;

    private final transient List<Runnable> actions = new ArrayList<>();

    private WatchedFromClause() {}

    static void whenComplete(CriteriaQuery<?> query, Runnable action) {
        SqmQuerySpec<?> parts = ((SqmSelectStatement<?>) query).getQuerySpec();
        if (!(parts.getFromClause() instanceof WatchedFromClause)) {
            WatchedFromClause watched = new WatchedFromClause();
            parts.getFromClause().getRoots().forEach(watched::addRoot);
            parts.setFromClause(watched);
        }
        ((WatchedFromClause) parts.getFromClause()).actions.add(action);
    }

    @Override
    public SqmFromClause copy(SqmCopyContext context) {
        runActions();
        return super.copy(context);
    }

    @Override
    public void visitRoots(Consumer<SqmRoot<?>> visitor) {
        runActions();
        super.visitRoots(visitor);
    }

    /** An action may add another. The list is null once the query has been serialized. */
    private void runActions() {
        for (int i = 0; actions != null && i < actions.size(); i++) {
            actions.get(i).run();
        }
    }
}
