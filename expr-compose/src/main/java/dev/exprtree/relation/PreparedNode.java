package dev.exprtree.relation;

import dev.exprtree.effects.HasEffects;
import dev.exprtree.rewrite.Worded;
import dev.exprtree.tree.Node;
import java.util.List;

/** An extension node of preparation. It states its effects, and errors show it as the Java that it stands for. */
public interface PreparedNode extends HasEffects, Worded {
    @Override
    default String inJava(List<String> operands) {
        return JavaWording.of((Node) this, operands);
    }
}
