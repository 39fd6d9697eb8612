/** The SQL back end, over JDBC. */
@SuppressWarnings("module") // The Spark module is built after this one.
module dev.exprtree.sql {
    requires transitive dev.exprtree.compose;
    requires transitive java.sql;

    exports dev.exprtree.sql;
    exports dev.exprtree.sql.catalog to
            dev.exprtree.spark;
    exports dev.exprtree.sql.dialect to
            dev.exprtree.spark;
    exports dev.exprtree.sql.mapping to
            dev.exprtree.spark;
    exports dev.exprtree.sql.model to
            dev.exprtree.spark;
    exports dev.exprtree.sql.plan to
            dev.exprtree.spark;
    exports dev.exprtree.sql.translate to
            dev.exprtree.spark;

    // Generated row readers call into this package.
    opens dev.exprtree.sql.jdbc to
            dev.exprtree.core;
}
