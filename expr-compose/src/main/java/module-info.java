/** Composition of expressions, queries, the in-memory back end, text filters and sequences. */
@SuppressWarnings({"module", "requires-automatic"}) // Later modules are named below; JavaParser has only a name.
module dev.exprtree.compose {
    requires transitive dev.exprtree.core;
    requires com.github.javaparser.core;
    requires org.objectweb.asm;

    exports dev.exprtree.compose;
    exports dev.exprtree.memory;
    exports dev.exprtree.query;
    exports dev.exprtree.row;
    exports dev.exprtree.seq;
    exports dev.exprtree.text;

    // Generated code calls into these.
    opens dev.exprtree.lower to
            dev.exprtree.core;
    opens dev.exprtree.relation to
            dev.exprtree.core;

    exports dev.exprtree.backend to
            dev.exprtree.sql,
            dev.exprtree.jpa,
            dev.exprtree.spark;
    exports dev.exprtree.engine.run to
            dev.exprtree.core;
    exports dev.exprtree.lower to
            dev.exprtree.core,
            dev.exprtree.sql,
            dev.exprtree.jpa,
            dev.exprtree.spark;
    exports dev.exprtree.prepare.evaluate to
            dev.exprtree.jpa;
    exports dev.exprtree.plan to
            dev.exprtree.sql,
            dev.exprtree.jpa,
            dev.exprtree.spark;
    exports dev.exprtree.relation to
            dev.exprtree.core,
            dev.exprtree.sql,
            dev.exprtree.jpa,
            dev.exprtree.spark;
}
