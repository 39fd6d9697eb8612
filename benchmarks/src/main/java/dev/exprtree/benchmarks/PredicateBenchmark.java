package dev.exprtree.benchmarks;

import com.googlecode.aviator.AviatorEvaluator;
import dev.exprtree.Expr;
import dev.exprtree.compose.PredicateBuilder;
import dev.exprtree.function.Pred;
import dev.exprtree.text.Fields;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.codehaus.janino.ExpressionEvaluator;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Param;
import org.springframework.expression.Expression;
import org.springframework.expression.spel.standard.SpelCompiler;
import org.springframework.expression.spel.standard.SpelExpressionParser;
import org.springframework.expression.spel.support.StandardEvaluationContext;

/** A condition of several terms on 1,000 rows, through a call site that has seen every other kind of predicate. */
@SuppressWarnings("NullAway.Init")
public class PredicateBenchmark extends Comparison {
    private static final List<Pred<Sale>> TERMS = List.of(
            s -> s.quantity() > 5,
            s -> s.total() < 9000.0,
            s -> !"JP".equals(s.country()),
            s -> s.weight() >= 200L,
            s -> s.paid(),
            s -> s.id() != 7,
            s -> s.store() < 5,
            s -> !"product 3".equals(s.product()),
            s -> s.season() >= 0,
            s -> s.quantity() <= 97);
    private static final List<String> TEXT = List.of(
            "quantity > 5",
            "total < 9000.0",
            "country != 'JP'",
            "weight >= 200",
            "paid",
            "id != 7",
            "store < 5",
            "product != 'product 3'",
            "season >= 0",
            "quantity <= 97");

    @Param({"3", "10"})
    public int terms;

    private Sale[] sales;
    private Predicate<Sale> handWritten;
    private Predicate<Sale> capturing;
    private Predicate<Sale> captured;
    private Predicate<Sale> built;
    private Predicate<Sale> parsed;
    private Predicate<Sale> chained;
    private Predicate<Sale> janino;
    private Predicate<Sale> spel;
    private Predicate<Sale> aviator;

    @Override
    protected void prepare() throws Exception {
        sales = Sale.generate(1_000).toArray(Sale[]::new);
        Pred<Sale> whole = terms == 3
                ? s -> s.quantity() > 5 && s.total() < 9000.0 && !"JP".equals(s.country())
                : s -> s.quantity() > 5
                        && s.total() < 9000.0
                        && !"JP".equals(s.country())
                        && s.weight() >= 200L
                        && s.paid()
                        && s.id() != 7
                        && s.store() < 5
                        && !"product 3".equals(s.product())
                        && s.season() >= 0
                        && s.quantity() <= 97;
        handWritten = whole;
        capturing = capturing(5, 9000.0, "JP", 200L, 7, 5, "product 3", 0, 97);
        captured = Expr.predicate(whole).compile();
        PredicateBuilder<Sale> builder = PredicateBuilder.of(Sale.class);
        for (Pred<Sale> term : TERMS.subList(0, terms)) {
            builder = builder.and(term);
        }
        built = builder.build().compile();
        chained = TERMS.stream()
                .limit(terms)
                .<Predicate<Sale>>map(term -> term)
                .reduce(Predicate::and)
                .orElseThrow();
        String text = String.join(" && ", TEXT.subList(0, terms));
        parsed = Fields.all(Sale.class).filter(text).compile();
        janino = janino(
                Expr.predicate(whole).tree().body().toString().replace("s.", "((" + Sale.class.getName() + ") s)."));
        Expression expression = spel(text.replace("200", "200L"), sales);
        StandardEvaluationContext context = new StandardEvaluationContext();
        spel = s -> Objects.equals(expression.getValue(context, s), true);
        aviator = aviator(text);
    }

    /** Text keeps its values out of the code, so that all filters of one shape share a class. So does this lambda. */
    private Predicate<Sale> capturing(
            int least,
            double total,
            String country,
            long weight,
            int id,
            int store,
            String product,
            int season,
            int most) {
        return terms == 3
                ? s -> s.quantity() > least && s.total() < total && !country.equals(s.country())
                : s -> s.quantity() > least
                        && s.total() < total
                        && !country.equals(s.country())
                        && s.weight() >= weight
                        && s.paid()
                        && s.id() != id
                        && s.store() < store
                        && !product.equals(s.product())
                        && s.season() >= season
                        && s.quantity() <= most;
    }

    @SuppressWarnings("unchecked")
    static Predicate<Sale> janino(String source) throws Exception {
        ExpressionEvaluator evaluator = new ExpressionEvaluator();
        evaluator.setImplementedInterfaces(new Class<?>[] {Predicate.class});
        evaluator.setStaticMethod(false);
        evaluator.setMethodName("test");
        evaluator.setExpressionType(boolean.class);
        evaluator.setParameters(new String[] {"s"}, new Class<?>[] {Object.class});
        evaluator.cook(source);
        return (Predicate<Sale>)
                evaluator.getMethod().getDeclaringClass().getConstructor().newInstance();
    }

    /** SpEL compiles only after it has interpreted every term. */
    static Expression spel(String text, Sale... samples) {
        Expression expression = new SpelExpressionParser().parseExpression(text);
        for (Sale sample : samples) {
            expression.getValue(sample);
        }
        if (!SpelCompiler.compile(expression)) {
            throw new IllegalStateException("SpEL did not compile " + text);
        }
        return expression;
    }

    /** Aviator reads a map, so each row's is made ahead. */
    private Predicate<Sale> aviator(String text) {
        var expression = AviatorEvaluator.compile(text, true);
        List<Map<String, Object>> maps = Arrays.stream(sales)
                .<Map<String, Object>>map(s -> new HashMap<>(Map.of(
                        "quantity",
                        s.quantity(),
                        "total",
                        s.total(),
                        "country",
                        s.country(),
                        "weight",
                        s.weight(),
                        "paid",
                        s.paid(),
                        "id",
                        s.id(),
                        "store",
                        s.store(),
                        "product",
                        s.product(),
                        "season",
                        s.season())))
                .toList();
        return s -> (Boolean) expression.execute(maps.get(s.id()));
    }

    @Override
    protected void pollute() {
        for (int round = 0; round < 100; round++) {
            Stream.of(handWritten, capturing, captured, built, parsed, chained, janino, spel, aviator)
                    .forEach(this::count);
        }
    }

    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    private int count(Predicate<Sale> condition) {
        int count = 0;
        for (Sale sale : sales) {
            count += condition.test(sale) ? 1 : 0;
        }
        return count;
    }

    @Baseline
    @Benchmark
    public int handWritten() {
        return count(handWritten);
    }

    @Benchmark
    public int handWrittenCapturing() {
        return count(capturing);
    }

    @Benchmark
    public int exprtreeLambda() {
        return count(captured);
    }

    @Benchmark
    public int exprtreeBuilder() {
        return count(built);
    }

    @Benchmark
    public int exprtreeText() {
        return count(parsed);
    }

    @Benchmark
    public int andChain() {
        return count(chained);
    }

    @Benchmark
    public int janino() {
        return count(janino);
    }

    @Benchmark
    public int spel() {
        return count(spel);
    }

    @Benchmark
    public int aviator() {
        return count(aviator);
    }
}
