package dev.exprtree.text;

import dev.exprtree.text.CheckedOperand.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * What names mean at a place in the text.
 *
 * @param subject whose fields bare names are: the row, or inside {@code any(...)} with no lambda the element
 * @param variables the parameters of the lambdas around it
 * @param depth the path depth of the innermost element
 */
record Lexical(Path subject, Map<String, Path> variables, int depth) {
    Lexical declaring(String name, Path variable) {
        Map<String, Path> more = new HashMap<>(variables);
        more.put(name, variable);
        return new Lexical(subject, more, variable.depth());
    }

    Lexical about(Path element) {
        return new Lexical(element, variables, element.depth());
    }
}
