package dev.exprtree.conformance.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Holds the exported API to the listings in the folder {@code api}. A line there is a promise: it is never removed. */
class ApiTest {
    static final List<String> MODULES = Project.MODULES;

    @ParameterizedTest
    @FieldSource("MODULES")
    void theApiIsTheListedOne(String module) throws IOException {
        Path listing = Project.ROOT.resolve("api").resolve(module + ".txt");
        List<String> actual = new ApiListing(module).lines;
        assertThat(Files.readAllLines(listing).stream().filter(line -> !actual.contains(line)))
                .as("promised, but removed or changed: programs that use these would break")
                .isEmpty();
        if (Boolean.getBoolean("exprtree.listNewApi")) {
            Files.write(listing, actual);
        }
        List<String> listed = Files.readAllLines(listing);
        assertThat(actual.stream().filter(line -> !listed.contains(line)))
                .as("exported, but not listed: hide these, or promise them with -Dexprtree.listNewApi=true")
                .isEmpty();
    }

    @ParameterizedTest
    @FieldSource("MODULES")
    void everyExportedMemberHasJavadoc(String module) {
        ApiListing api = new ApiListing(module);
        assertThat(api.lines).isNotEmpty();
        assertThat(api.undocumented).isEmpty();
    }
}
