/** The SQL back end, over JDBC. */
module dev.exprtree.sql {
    requires transitive dev.exprtree.compose;
    requires transitive java.sql;

    exports dev.exprtree.sql;
}
