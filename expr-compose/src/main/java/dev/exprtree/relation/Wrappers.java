package dev.exprtree.relation;

import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.util.Collection;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the collection or map behind an unmodifiable, synchronized or checked view. The JDK keeps it private, but
 * offers each field of an object to the stream that serializes it. Nothing is written, and no element is visited.
 */
final class Wrappers {
    private static final Pattern WRAPPER =
            Pattern.compile("java\\.util\\.Collections\\$(Unmodifiable|Synchronized|Checked|SetFromMap).*");

    private Wrappers() {}

    /** The innermost container; the given one if it is no such view, or if what it wraps does not show itself. */
    static Object unwrap(Object container) {
        if (!isWrapper(container)) {
            return container;
        }
        try (Finder finder = new Finder()) {
            finder.writeObject(container);
            return finder.found != null ? finder.found : container;
        } catch (IOException hidden) {
            return container;
        }
    }

    private static boolean isWrapper(Object object) {
        String name = object.getClass().getName();
        return name.startsWith("java.util.Collections$")
                && WRAPPER.matcher(name).matches();
    }

    private static final class Finder extends ObjectOutputStream {
        @Nullable
        Object found;

        Finder() throws IOException {
            super(OutputStream.nullOutputStream());
            enableReplaceObject(true);
        }

        @Override
        protected @Nullable Object replaceObject(Object object) {
            if (isWrapper(object)) {
                return object;
            } else if (found == null && (object instanceof Collection<?> || object instanceof Map<?, ?>)) {
                found = object;
            }
            return null;
        }
    }
}
