package dev.exprtree.conformance.servers;

import dev.exprtree.conformance.engine.Engine;
import dev.exprtree.conformance.engine.Engines;
import dev.exprtree.conformance.engine.JdbcStore;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** The engines that run outside the JVM. */
final class Servers {
    static final String SELECTED = "dev.exprtree.conformance.servers.Servers#selected";

    private Servers() {}

    static Stream<Engine> selected() {
        return Engines.selected().stream().filter(engine -> engine.is("postgresql", "mariadb"));
    }

    static void execute(JdbcStore store, String sql) throws SQLException {
        execute(store.connection(), sql);
    }

    static void execute(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    /** Stands between a connection and its user. */
    interface Interceptor {
        Object around(String method, Callable<Object> call) throws Exception;
    }

    static Connection intercepted(Connection connection, Interceptor interceptor) {
        return (Connection) Proxy.newProxyInstance(
                Servers.class.getClassLoader(), new Class<?>[] {Connection.class}, (proxy, method, arguments) -> {
                    try {
                        return interceptor.around(method.getName(), () -> method.invoke(connection, arguments));
                    } catch (InvocationTargetException e) {
                        throw e.getCause();
                    }
                });
    }
}
