package dev.exprtree.benchmarks;

import dev.exprtree.Expr;
import dev.exprtree.tree.Binary;
import dev.exprtree.tree.Node;
import dev.exprtree.tree.Nodes;
import dev.exprtree.tree.Parameter;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Warmup;

/** From {@code s.quantity() > 5 && s.id() != n}, with a literal never seen before, to its first answer. */
@Warmup(iterations = 8, time = 1)
public class FirstCallBenchmark extends Comparison {
    private static final String SALE = Sale.class.getName().replace('.', '/');

    private final Sale sale = new Sale(0, "DE", "tea", "web", 1, 1, 10, 9.5, 100, true);
    private final Method quantity = accessor("quantity");
    private final Method id = accessor("id");
    private int literal;

    private static Method accessor(String name) {
        return Arrays.stream(Sale.class.getRecordComponents())
                .filter(part -> part.getName().equals(name))
                .findFirst()
                .orElseThrow()
                .getAccessor();
    }

    @Override
    protected void prepare() {
        literal = 1;
    }

    @SuppressWarnings("unchecked")
    @Baseline
    @Benchmark
    public boolean bareAsm() throws Throwable {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, SALE + "Test", null, "java/lang/Object", new String[] {
            "java/util/function/Predicate"
        });
        MethodVisitor constructor = writer.visitMethod(Opcodes.ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(0, 0);
        MethodVisitor test = writer.visitMethod(Opcodes.ACC_PUBLIC, "test", "(Ljava/lang/Object;)Z", null, null);
        Label no = new Label();
        compare(test, "quantity", 5, Opcodes.IF_ICMPLE, no);
        compare(test, "id", literal++, Opcodes.IF_ICMPEQ, no);
        test.visitInsn(Opcodes.ICONST_1);
        test.visitInsn(Opcodes.IRETURN);
        test.visitLabel(no);
        test.visitInsn(Opcodes.ICONST_0);
        test.visitInsn(Opcodes.IRETURN);
        test.visitMaxs(0, 0);
        Class<?> type = MethodHandles.lookup()
                .defineHiddenClass(writer.toByteArray(), true)
                .lookupClass();
        return ((Predicate<Sale>) type.getConstructor().newInstance()).test(sale);
    }

    private static void compare(MethodVisitor code, String property, int value, int jump, Label target) {
        code.visitVarInsn(Opcodes.ALOAD, 1);
        code.visitTypeInsn(Opcodes.CHECKCAST, SALE);
        code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, SALE, property, "()I", false);
        code.visitLdcInsn(value);
        code.visitJumpInsn(jump, target);
    }

    @Benchmark
    public boolean exprtreeNewTree() {
        Parameter s = Nodes.parameter("s", Sale.class);
        Node body = Nodes.and(
                Nodes.binary(Binary.Operator.GREATER, Nodes.call(s, quantity), Nodes.constant(5)),
                Nodes.binary(Binary.Operator.NOT_EQUAL, Nodes.call(s, id), Nodes.constant(literal++)));
        return Expr.<Predicate<Sale>>of(Nodes.lambda(Predicate.class, List.of(s), body))
                .compile()
                .test(sale);
    }

    @Benchmark
    public boolean exprtreeKnownShape() {
        int other = literal++;
        return Expr.<Sale>predicate(s -> s.quantity() > 5 && s.id() != other)
                .compile()
                .test(sale);
    }

    @Benchmark
    public boolean spel() {
        return Objects.equals(
                PredicateBenchmark.spel("quantity > 5 && id != " + literal++, sale)
                        .getValue(sale),
                true);
    }

    @Benchmark
    public boolean janino() throws Exception {
        String row = "((" + Sale.class.getName() + ") s)";
        return PredicateBenchmark.janino(row + ".quantity() > 5 && " + row + ".id() != " + literal++)
                .test(sale);
    }
}
