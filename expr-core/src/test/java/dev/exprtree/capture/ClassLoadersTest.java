package dev.exprtree.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.Expr;
import dev.exprtree.ExprException;
import dev.exprtree.capture.harness.Jvm;
import dev.exprtree.capture.harness.SourceCompiler;
import dev.exprtree.function.Fn;
import java.io.File;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.MethodNode;

class ClassLoadersTest {
    private static final String PLUGIN = """
            import dev.exprtree.function.*;

            public class Plugin {
                private record Item(int size) {
                    int grown() { return size + %s; }
                }

                public static Fn<Integer, Integer> function() {
                    Fn<Integer, Item> item = Item::new;
                    return item.andThen(x -> x.size() + %<s);
                }
            }
            """;

    private static final String APPLICATION = """
            package shop.rules;

            import dev.exprtree.*;

            public class Main {
                private record Order(int total) {}

                public static void main(String[] arguments) {
                    int floor = arguments.length;
                    try {
                        var large = Expr.predicate((Order o) -> o.total > floor);
                        System.out.println(large + " is " + large.compile().test(new Order(3)));
                    } catch (ExprException e) {
                        System.out.println(e.getMessage());
                    }
                }
            }
            """;

    @TempDir
    Path directory;

    private Path pluginAdding(int amount) throws IOException {
        return SourceCompiler.JAVAC.compile(
                directory.resolve("adds" + amount),
                Map.of("Plugin.java", PLUGIN.replace("%<s", "%s").replace("%s", String.valueOf(amount))),
                "-g");
    }

    @SuppressWarnings("unchecked")
    private static Expr<Function<Integer, Integer>> captureFrom(ClassLoader loader)
            throws ReflectiveOperationException {
        return Expr.function((Fn<Integer, Integer>)
                loader.loadClass("Plugin").getMethod("function").invoke(null));
    }

    @Test
    void sameNamedClassesOfTwoLoadersKeepTheirOwnTrees() throws Exception {
        try (URLClassLoader first = SourceCompiler.loaderOf(pluginAdding(1));
                URLClassLoader second = SourceCompiler.loaderOf(pluginAdding(2))) {
            assertThat(captureFrom(first).compile().apply(10)).isEqualTo(11);
            assertThat(captureFrom(second).compile().apply(10)).isEqualTo(12);
        }
    }

    @Test
    void aChildThatShadowsItsParentsClassIsReadFromItsOwnFile() throws Exception {
        try (URLClassLoader parent = SourceCompiler.loaderOf(pluginAdding(1));
                URLClassLoader child =
                        new URLClassLoader(new URL[] {pluginAdding(2).toUri().toURL()}, parent) {
                            @Override
                            protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
                                Class<?> loaded = findLoadedClass(name);
                                return loaded != null
                                        ? loaded
                                        : name.startsWith("Plugin") ? findClass(name) : super.loadClass(name, resolve);
                            }
                        }) {
            assertThat(captureFrom(parent).compile().apply(10)).isEqualTo(11);
            assertThat(captureFrom(child).compile().apply(10)).isEqualTo(12);
        }
    }

    @Test
    void aDroppedLoaderIsCollected() throws Exception {
        WeakReference<ClassLoader> loader = useAndDrop(pluginAdding(1));

        for (int i = 0; i < 20 && !loader.refersTo(null); i++) {
            System.gc();
        }

        assertThat(loader.get()).isNull();
    }

    private static WeakReference<ClassLoader> useAndDrop(Path classes) throws Exception {
        try (URLClassLoader loader = SourceCompiler.loaderOf(classes)) {
            assertThat(captureFrom(loader).compile().apply(10)).isEqualTo(11);
            assertThat(MethodBodies.of(loader.loadClass("Plugin$Item").getDeclaredMethod("grown")))
                    .isPresent();
            return new WeakReference<>(loader);
        }
    }

    @Test
    void aLoaderThatHidesItsClassFilesIsToldWhatIsMissing() throws Exception {
        try (URLClassLoader loader =
                new URLClassLoader(
                        new URL[] {pluginAdding(1).toUri().toURL()}, getClass().getClassLoader()) {
                    @Override
                    public URL findResource(String name) {
                        return null;
                    }
                }) {
            Object own =
                    ((Fn<?, ?>) loader.loadClass("Plugin").getMethod("function").invoke(null));
            // The combination is the library's lambda, so it is captured, with a call in place of the unreadable part.
            assertThat(captureFrom(loader).compile().apply(10)).isEqualTo(11);
            Object unreadable = Lambdas.captureBody(own).values()[1];

            assertThatThrownBy(() -> Lambdas.captureBody(unreadable))
                    .isInstanceOf(ExprException.class)
                    .hasMessageContaining("resource Plugin.class");
        }
    }

    @Test
    void aClassFileNewerThanAsmIsStillRead() throws Exception {
        Path classes = pluginAdding(1);
        try (URLClassLoader loader = SourceCompiler.loaderOf(classes)) {
            loader.loadClass("Plugin");
            byte[] bytes = Files.readAllBytes(classes.resolve("Plugin.class"));
            bytes[7] = 120;
            Files.write(classes.resolve("Plugin.class"), bytes);

            assertThat(captureFrom(loader)).hasToString("i -> new Item(i).size() + 1");
        }
    }

    @Test
    void aModuleThatOpensItsPackageIsCaptured() throws Exception {
        assertThat(runModule("opens shop.rules to dev.exprtree.core;")).contains("o -> o.total > 0 is true");
    }

    @Test
    void aModuleThatDoesNotIsGivenTheLineToAdd() throws Exception {
        assertThat(runModule("")).contains("module-info.java of shop", "opens shop.rules to dev.exprtree.core;");
    }

    private String runModule(String opens) throws Exception {
        String libraries = Jvm.pathOf(Expr.class, ClassReader.class, MethodNode.class, Nullable.class);
        SourceCompiler.JAVAC.compile(
                directory,
                Map.of(
                        "module-info.java",
                        "module shop { requires dev.exprtree.core; " + opens + " }",
                        "shop/rules/Main.java",
                        APPLICATION),
                "-g",
                "--module-path",
                libraries);
        return Jvm.current()
                .run("--module-path", libraries + File.pathSeparator + directory, "-m", "shop/shop.rules.Main");
    }
}
