package dev.exprtree.codegen;

import static dev.exprtree.codegen.Build.call;
import static dev.exprtree.codegen.Build.evaluate;
import static dev.exprtree.codegen.Build.method;
import static dev.exprtree.codegen.Build.value;
import static dev.exprtree.tree.Nodes.constant;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.exprtree.ExprException;
import dev.exprtree.property.Assign;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import dev.exprtree.types.Types;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AccessTest {
    private static final String APPLICATION = """
            package %s;
            public class Shop {
                interface Pricing { Item price(Item item); }
                private record Item(int cents) {}
                private static class Base { String name() { return "base"; } }
                private static class Middle extends Base {}
                private static final class Bean extends Middle {
                    private Item item;
                    @Override String name() { return "bean"; }
                }
                public static String open() { return "open"; }
            }
            """;

    @TempDir
    static Path folder;

    @BeforeAll
    static void compileApplication() throws IOException {
        List<String> arguments =
                new ArrayList<>(List.of("-d", folder.resolve("classes").toString()));
        Map<String, String> sources = Map.of(
                "module-info.java", "module shop { exports closed; opens opened; }",
                "closed/Shop.java", APPLICATION.formatted("closed"),
                "opened/Shop.java", APPLICATION.formatted("opened"));
        for (var source : sources.entrySet()) {
            Path file = folder.resolve(source.getKey());
            Files.createDirectories(file.getParent());
            arguments.add(Files.writeString(file, source.getValue()).toString());
        }
        ToolProvider javac = ToolProvider.findFirst("javac").orElseThrow();
        assertThat(javac.run(System.out, System.err, arguments.toArray(String[]::new)))
                .isZero();
    }

    private static URLClassLoader childLoader() throws IOException {
        return new URLClassLoader(
                new URL[] {folder.resolve("classes").toUri().toURL()}, AccessTest.class.getClassLoader());
    }

    private static ClassLoader moduleLoader() {
        ModuleLayer boot = ModuleLayer.boot();
        Configuration graph = boot.configuration()
                .resolve(ModuleFinder.of(folder.resolve("classes")), ModuleFinder.of(), Set.of("shop"));
        return boot.defineModulesWithOneLoader(graph, AccessTest.class.getClassLoader())
                .findLoader("shop");
    }

    private static Node newItem(Class<?> item, int cents) throws Exception {
        return Nodes.newObject(item.getDeclaredConstructor(int.class), List.of(constant(cents)));
    }

    private static void usePrivateTypes(ClassLoader loader) throws Exception {
        Class<?> item = loader.loadClass("opened.Shop$Item");
        Class<?> beanType = loader.loadClass("opened.Shop$Bean");
        Field field = beanType.getDeclaredField("item");
        Method name = method(loader.loadClass("opened.Shop$Base"), "name");
        Parameter bean = Nodes.parameter("bean", beanType);
        Node items = Nodes.array(item.arrayType(), List.of(Nodes.field(bean, field)));
        Node first = Nodes.convert(Nodes.convert(Nodes.index(items, constant(0)), Object.class), item);
        Node text = Nodes.concat(List.of(
                call(first, "cents"),
                Nodes.call(bean, name),
                Nodes.superCall(bean, name, List.of()),
                Nodes.instanceOf(bean, item),
                Nodes.instanceOf(items, item.arrayType())));
        Node tree = Nodes.let(
                List.of(bean, Nodes.parameter("ignored", void.class)),
                List.of(
                        Nodes.newObject(beanType.getDeclaredConstructor(), List.of()),
                        new Assign(bean, field, newItem(item, 5))),
                text);
        assertThat(evaluate(tree)).isEqualTo("5beanbasefalsetrue");
        assertThatThrownBy(() -> evaluate(Nodes.convert(Nodes.captured("text", Object.class), item)))
                .isInstanceOf(ClassCastException.class);
    }

    private static void implementPackagePrivateInterface(ClassLoader loader) throws Exception {
        Class<?> item = loader.loadClass("opened.Shop$Item");
        Class<?> pricing = loader.loadClass("opened.Shop$Pricing");
        Node lambda = Nodes.lambda(pricing, List.of(Nodes.parameter("item", item)), newItem(item, 7));
        assertThat(evaluate(call(Nodes.call(lambda, method(pricing, "price", item), newItem(item, 1)), "cents")))
                .isEqualTo(7);
    }

    @Test
    void privateTypesOfAChildLoaderAreReached() throws Exception {
        for (int i = 0; i < 2; i++) {
            try (URLClassLoader loader = childLoader()) {
                usePrivateTypes(loader);
                implementPackagePrivateInterface(loader);
            }
        }
    }

    @Test
    void aDroppedLoaderIsCollected() throws Exception {
        WeakReference<ClassLoader> dropped = useAndDrop();
        for (int i = 0; i < 10 && !dropped.refersTo(null); i++) {
            System.gc();
        }
        assertThat(dropped.get()).isNull();
    }

    private static WeakReference<ClassLoader> useAndDrop() throws Exception {
        try (URLClassLoader loader = childLoader()) {
            usePrivateTypes(loader);
            implementPackagePrivateInterface(loader);
            return new WeakReference<>(loader);
        }
    }

    @Test
    void aModuleGivesWhatItExportsOrOpens() throws Exception {
        ClassLoader loader = moduleLoader();
        usePrivateTypes(loader);
        implementPackagePrivateInterface(loader);
        assertThat(evaluate(Nodes.call(null, method(loader.loadClass("closed.Shop"), "open"))))
                .isEqualTo("open");
    }

    @Test
    void aClosedPackageIsRefusedWithTheLineToAdd() throws Exception {
        Node tree = newItem(moduleLoader().loadClass("closed.Shop$Item"), 1);
        assertThatThrownBy(() -> evaluate(tree))
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("module-info.java of shop: opens closed");
    }

    @Test
    void aPublicMethodOfAHiddenJdkClassIsCalledThroughItsInterface() {
        assertThat(evaluate(call(value(List.of(1, 2, 3)), "size"))).isEqualTo(3);
        Set<String> keys = ConcurrentHashMap.newKeySet();
        assertThat(evaluate(Nodes.call(value(keys), Types.method(keys.getClass(), "isEmpty"))))
                .isEqualTo(true);
    }

    @Test
    void callerSensitiveMethodsWork() {
        Node found = Nodes.call(null, method(Class.class, "forName", String.class), constant(Test.class.getName()));
        assertThat(evaluate(found)).isEqualTo(Test.class);
        assertThat(evaluate(Nodes.call(null, method(MethodHandles.class, "lookup"))))
                .isInstanceOf(MethodHandles.Lookup.class);
    }

    private record Sheep(String name) implements Cloneable {}

    @Test
    void aProtectedMethodOfTheJdkIsReachedThroughTheSubclass() {
        Sheep sheep = new Sheep("Dolly");
        assertThat(evaluate(Nodes.call(value(sheep), method(Object.class, "clone"))))
                .isEqualTo(sheep)
                .isNotSameAs(sheep);
    }

    @Test
    void aPrivateMemberOfTheJdkIsRefused() throws Exception {
        Node tree = Nodes.field(constant("text"), String.class.getDeclaredField("hash"));
        assertThatThrownBy(() -> evaluate(tree))
                .isInstanceOf(ExprException.class)
                .hasMessageContaining("internal to the JDK");
    }
}
