package dev.exprtree.plan;

import dev.exprtree.prepare.Preparer;
import dev.exprtree.property.Structure;
import dev.exprtree.shape.Closure;
import dev.exprtree.shape.Shape;

/** Tells the properties of a query's rows, without running it. */
public final class Schemas {
    private Schemas() {}

    public static Structure structureOf(Closure query) {
        Shape shape = query.shape();
        Preparer preparer = new Preparer(
                Comparators.PLANNER, new Recording(shape, query.values(), shape.slotCount()), shape.template());
        return preparer.rowStructure();
    }
}
