package dev.exprtree.conformance.engine;

import dev.exprtree.conformance.data.DataSet;
import dev.exprtree.query.Query;
import java.lang.reflect.ParameterizedType;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.junit.jupiter.api.extension.TestTemplateInvocationContext;
import org.junit.jupiter.api.extension.TestTemplateInvocationContextProvider;
import org.opentest4j.TestAbortedException;

/**
 * Runs each {@code @TestTemplate} of a class once on every selected engine. A test may take any {@code Query<T>} of the
 * data set, the {@link Store} and the {@link Engine}. One that takes a {@link JdbcStore} or a {@link JdbcEngine} runs on
 * the JDBC engines alone.
 *
 * <pre>{@code
 * @RegisterExtension static final EveryEngine ENGINES = EveryEngine.with(Office.DATA);
 *
 * @TestTemplate
 * void countsRows(Query<Person> people) { ... }
 * }</pre>
 */
public final class EveryEngine implements TestTemplateInvocationContextProvider {
    private final DataSet data;

    private EveryEngine(DataSet data) {
        this.data = data;
    }

    public static EveryEngine with(DataSet data) {
        return new EveryEngine(data);
    }

    /** Checks one of a list of cases. */
    public interface Check<C> {
        void run(Store store, C item) throws Exception;
    }

    /** For a {@code @TestFactory}: makes one test of each case on each selected engine. */
    public static <C> Stream<DynamicTest> cases(DataSet data, List<C> cases, Check<C> check) {
        return Engines.selected().stream()
                .flatMap(engine -> cases.stream().map(item -> {
                    String name = engine + ", " + item;
                    return DynamicTest.dynamicTest(name, () -> {
                        try {
                            check.run(engine.store(data), item);
                        } catch (Exception | AssertionError failure) {
                            throw named(name, failure);
                        }
                    });
                }));
    }

    /** Surefire's summary shows only a number for the engine and the case. */
    private static Throwable named(String name, Throwable failure) {
        if (failure instanceof TestAbortedException) {
            return failure;
        }
        AssertionError named = new AssertionError("On " + name + ": " + failure, failure);
        named.setStackTrace(failure.getStackTrace());
        return named;
    }

    @Override
    public boolean supportsTestTemplate(ExtensionContext context) {
        return true;
    }

    @Override
    public boolean mayReturnZeroTestTemplateInvocationContexts(ExtensionContext context) {
        return true;
    }

    @Override
    public Stream<TestTemplateInvocationContext> provideTestTemplateInvocationContexts(ExtensionContext context) {
        boolean needsJdbc = Arrays.stream(context.getRequiredTestMethod().getParameterTypes())
                .anyMatch(type -> type == JdbcStore.class || type == JdbcEngine.class);
        return Engines.selected().stream()
                .filter(engine -> !needsJdbc || engine instanceof JdbcEngine)
                .map(engine -> new Run(engine, data));
    }

    private record Run(Engine engine, DataSet data)
            implements TestTemplateInvocationContext,
                    ParameterResolver,
                    TestExecutionExceptionHandler,
                    BeforeEachCallback {
        @Override
        public String getDisplayName(int index) {
            return engine.name();
        }

        @Override
        public List<Extension> getAdditionalExtensions() {
            return List.of(this);
        }

        /** Loads here, where a missing prerequisite skips the test; a resolver's exception would fail it. */
        @Override
        public void beforeEach(ExtensionContext context) {
            engine.store(data);
        }

        @Override
        public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
            Class<?> type = parameter.getParameter().getType();
            return type == Query.class || Store.class.isAssignableFrom(type) || Engine.class.isAssignableFrom(type);
        }

        @Override
        public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
            if (parameter.getParameter().getParameterizedType() instanceof ParameterizedType query) {
                return engine.store(data).from((Class<?>) query.getActualTypeArguments()[0]);
            }
            return parameter.getParameter().getType().isInstance(engine) ? engine : engine.store(data);
        }

        @Override
        public void handleTestExecutionException(ExtensionContext context, Throwable failure) throws Throwable {
            throw named(engine.name(), failure);
        }
    }
}
