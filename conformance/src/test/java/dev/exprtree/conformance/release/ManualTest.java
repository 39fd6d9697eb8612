package dev.exprtree.conformance.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ManualTest {
    private static final Path README = Project.ROOT.resolve("README.md");
    private static final Pattern LINK = Pattern.compile("]\\(([\\w./-]+)(#[\\w-]*)?\\)");

    static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(Project.ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(README), docs.sorted()).toList();
        }
    }

    static List<Path> pagesWithSamples() throws IOException {
        List<Path> found = new ArrayList<>();
        for (Path page : pages()) {
            if (Samples.hasAny(page)) {
                found.add(page);
            }
        }
        return found;
    }

    @ParameterizedTest
    @MethodSource("pagesWithSamples")
    void theSamplesCompileAndPrintWhatTheyPromise(Path page, @TempDir Path scratch) throws Exception {
        Samples.run(page, scratch);
    }

    @ParameterizedTest
    @MethodSource("pages")
    void thePageIsListedAndItsLinksLeadSomewhere(Path page) throws IOException {
        if (!page.equals(README)) {
            assertThat(README).content().contains("(docs/" + page.getFileName() + ")");
        }
        assertThat(LINK.matcher(Files.readString(page)).results().map(link -> page.resolveSibling(link.group(1))))
                .allMatch(Files::exists);
    }
}
