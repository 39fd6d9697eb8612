/** Typed expression trees, captured from lambdas and compiled to bytecode. */
@SuppressWarnings("module") // The modules named below are built after this one.
module dev.exprtree.core {
    requires transitive org.jspecify;
    requires org.objectweb.asm;
    requires org.objectweb.asm.tree;

    exports dev.exprtree;
    exports dev.exprtree.function;
    exports dev.exprtree.tree;
    exports dev.exprtree.capture to
            dev.exprtree.compose,
            dev.exprtree.sql,
            dev.exprtree.jpa,
            dev.exprtree.spark;
    exports dev.exprtree.codegen to
            dev.exprtree.compose,
            dev.exprtree.sql,
            dev.exprtree.jpa,
            dev.exprtree.spark;
    exports dev.exprtree.effects to
            dev.exprtree.compose,
            dev.exprtree.sql,
            dev.exprtree.jpa,
            dev.exprtree.spark;
    exports dev.exprtree.property to
            dev.exprtree.compose,
            dev.exprtree.sql,
            dev.exprtree.jpa,
            dev.exprtree.spark;
    exports dev.exprtree.rewrite to
            dev.exprtree.compose,
            dev.exprtree.sql,
            dev.exprtree.jpa,
            dev.exprtree.spark;
    exports dev.exprtree.shape to
            dev.exprtree.compose,
            dev.exprtree.sql,
            dev.exprtree.jpa,
            dev.exprtree.spark;
    exports dev.exprtree.types to
            dev.exprtree.compose,
            dev.exprtree.sql,
            dev.exprtree.jpa,
            dev.exprtree.spark;
}
