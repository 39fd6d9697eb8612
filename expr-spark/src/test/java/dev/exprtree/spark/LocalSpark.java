package dev.exprtree.spark;

import java.nio.file.Path;
import java.util.UUID;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;

/** The JVM's one Spark context, on loopback. */
final class LocalSpark {
    private static final Path FILES = scratchDirectory();

    private static final SparkSession ROOT = SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", false)
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.sql.warehouse.dir", FILES.resolve("warehouse").toString())
            .config("spark.sql.shuffle.partitions", 2)
            .config("spark.sql.artifact.isolation.enabled", false)
            .config("spark.sql.codegen.cache.maxEntries", 2_000)
            .config("spark.sql.ui.retainedExecutions", 10)
            .config("spark.ui.retainedJobs", 10)
            .config("spark.ui.retainedStages", 10)
            .getOrCreate();

    static {
        // Each scan compresses and broadcasts Hadoop's thousand defaults, none of which local files need.
        ROOT.sparkContext().hadoopConfiguration().clear();
    }

    private LocalSpark() {}

    /** Spark deletes the directory when the JVM ends. */
    private static Path scratchDirectory() {
        return org.apache.spark.util.Utils.createTempDir(System.getProperty("java.io.tmpdir"), "exprtree")
                .toPath();
    }

    /** A session with Spark's defaults, in a zone that has summer time and is not the JVM's. */
    static SparkSession newSession() {
        SparkSession session = ROOT.newSession();
        session.conf().set("spark.sql.session.timeZone", "America/New_York");
        return session;
    }

    /** A session that does not adapt or compile its plans, which takes longer than running them on a few rows. */
    static SparkSession newSessionForFewRows() {
        SparkSession session = newSession();
        session.conf().set("spark.sql.shuffle.partitions", 1);
        session.conf().set("spark.sql.adaptive.enabled", false);
        session.conf().set("spark.sql.codegen.wholeStage", false);
        session.conf().set("spark.sql.codegen.factoryMode", "NO_CODEGEN");
        session.conf().set("spark.sql.ui.explainMode", "simple");
        return session;
    }

    static String newPath() {
        return FILES.resolve(UUID.randomUUID().toString()).toString();
    }

    /** Writes rows to a Parquet file, and returns the Dataset that reads it. */
    static Dataset<org.apache.spark.sql.Row> inParquet(Dataset<?> rows) {
        String path = newPath();
        rows.coalesce(1).write().parquet(path);
        return rows.sparkSession().read().schema(rows.schema()).parquet(path);
    }
}
