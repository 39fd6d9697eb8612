package dev.exprtree.capture.classfile;

import dev.exprtree.ExprException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.security.CodeSource;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the class file that a class was defined from. */
final class ClassBytes {
    private ClassBytes() {}

    static byte[] of(Class<?> type) {
        try (InputStream in = open(type)) {
            if (in == null) {
                throw unreadable(type, null);
            }
            return in.readAllBytes();
        } catch (IOException e) {
            throw unreadable(type, e);
        }
    }

    static ExprException unreadable(Class<?> type, @Nullable Exception cause) {
        return new ExprException(
                "Cannot read the class file of " + type.getName() + ". Its class loader must offer it as the resource "
                        + resourceOf(type) + "; or build the tree with Nodes.",
                cause);
    }

    private static String resourceOf(Class<?> type) {
        return type.getName().replace('.', '/') + ".class";
    }

    private static @Nullable InputStream open(Class<?> type) throws IOException {
        String name = resourceOf(type);
        ClassLoader loader = type.getClassLoader();
        if (loader == null || type.getModule().isNamed()) {
            return type.getModule().getResourceAsStream(name);
        }
        URL own = loader == ClassLoader.getSystemClassLoader() ? null : shadowed(type, loader, name);
        if (own == null) {
            return loader.getResourceAsStream(name);
        }
        URLConnection connection = own.openConnection();
        // A cached jar would stay open after its loader is gone.
        connection.setUseCaches(false);
        return connection.getInputStream();
    }

    /** A loader that defines its own classes first may still look for resources in its parent first. */
    private static @Nullable URL shadowed(Class<?> type, ClassLoader loader, String name) throws IOException {
        List<URL> candidates = Collections.list(loader.getResources(name));
        if (candidates.size() < 2) {
            return null;
        }
        CodeSource source = type.getProtectionDomain().getCodeSource();
        if (source != null && source.getLocation() != null) {
            String root = source.getLocation().toString();
            for (URL candidate : candidates) {
                if (List.of(root + name, "jar:" + root + "!/" + name).contains(candidate.toString())) {
                    return candidate;
                }
            }
        }
        return loader instanceof URLClassLoader urls ? urls.findResource(name) : null;
    }
}
