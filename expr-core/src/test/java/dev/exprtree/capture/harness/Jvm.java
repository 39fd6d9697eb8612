package dev.exprtree.capture.harness;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;

/** Another JVM, for what the one that runs the tests cannot show. */
public record Jvm(Path home) {

    public static Jvm current() {
        return new Jvm(Path.of(System.getProperty("java.home")));
    }

    /** Skips the test if there is no JDK 25, except in CI. */
    public static Jvm java25() {
        String home = System.getenv("JAVA25_HOME");
        if (Runtime.version().feature() >= 25) {
            return current();
        } else if (home != null && !home.isBlank()) {
            return new Jvm(Path.of(home));
        }
        String advice = "This test needs JDK 25: run Maven on it, or set JAVA25_HOME.";
        assertFalse("true".equals(System.getenv("CI")), advice);
        return abort(advice);
    }

    /** The jars and directories that hold these classes. */
    public static String pathOf(Class<?>... classes) {
        StringJoiner path = new StringJoiner(File.pathSeparator);
        for (Class<?> type : classes) {
            try {
                path.add(Path.of(type.getProtectionDomain()
                                .getCodeSource()
                                .getLocation()
                                .toURI())
                        .toString());
            } catch (URISyntaxException e) {
                throw new IllegalStateException(e);
            }
        }
        return path.toString();
    }

    /** The class path of the tests, and a directory. */
    public static String classPathWith(Path classes) {
        return System.getProperty("java.class.path") + File.pathSeparator + classes;
    }

    /** Returns what the program printed; it must succeed. */
    public String run(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(home.resolve("bin/java").toString(), "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), output);
        return output;
    }
}
