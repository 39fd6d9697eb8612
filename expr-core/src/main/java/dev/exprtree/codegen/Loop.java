package dev.exprtree.codegen;

import dev.exprtree.tree.Extension;
import dev.exprtree.tree.Node;
import java.util.List;

/** {@code while (step) ;} for code that the library generates. The step does the work, and says whether to go on. */
public final class Loop extends Extension {
    public Loop(Node step) {
        super(void.class, List.of(step));
    }

    @Override
    protected Node with(List<Node> children) {
        return new Loop(children.get(0));
    }
}
