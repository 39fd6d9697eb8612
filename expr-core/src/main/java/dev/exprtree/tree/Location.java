package dev.exprtree.tree;

/**
 * The place in the source that a node was captured from.
 *
 * @param file the source file's name
 * @param line the line, or zero if the class was compiled without line numbers
 */
public record Location(String file, int line) {
    @Override
    public String toString() {
        return line > 0 ? file + ":" + line : file;
    }
}
