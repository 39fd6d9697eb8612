package dev.exprtree.seq;

import static dev.exprtree.types.Arguments.required;

import dev.exprtree.ExprException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.Spliterator;
import java.util.concurrent.Executor;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A lazy, immutable sequence that reads its source anew, and once, on each pass.
 *
 * <p>Arguments are checked at once; nothing is read until a result is asked for. An operator buffers nothing unless it
 * says so. Elements and keys may be null and are compared by {@code equals}; an {@link Optional} shows a null element as
 * empty. Whatever a pass opened is closed at its end, on an early stop and on a failure; a loop of your own that may
 * leave early should use {@link #open()}.
 */
public sealed class Seq<T extends @Nullable Object> implements Iterable<T> permits OrderedSeq, MemoizedSeq {
    // A pass takes a few stack frames for each stage.
    private static final int MAX_DEPTH = 1000;

    final int depth;
    final Supplier<SeqCursor<T>> opener;

    Seq(int depth, Supplier<SeqCursor<T>> opener) {
        if (depth > MAX_DEPTH) {
            throw new ExprException(
                    "This sequence is more than " + MAX_DEPTH + " stages deep, which could overflow the stack."
                            + " Combine the steps into one, or start afresh with Seq.of(seq.toList()).");
        }
        this.depth = depth;
        this.opener = opener;
    }

    final SeqCursor<T> cursor() {
        return opener.get();
    }

    // Sources

    /** Returns a view of the elements. */
    public static <T extends @Nullable Object> Seq<T> of(Iterable<? extends T> elements) {
        return Sources.of(required(elements, "elements"));
    }

    /** Returns a view of the elements given. */
    @SafeVarargs
    @SuppressWarnings("varargs") // The array is only read.
    public static <T extends @Nullable Object> Seq<T> of(T... elements) {
        return Sources.of(Arrays.asList(required(elements, "elements")));
    }

    /** Opens a stream for each pass, and closes it at the end, on an early stop and on a failure. */
    public static <T extends @Nullable Object> Seq<T> using(Supplier<? extends Stream<? extends T>> opener) {
        required(opener, "opener");
        return new Seq<>(0, () -> new StreamCursor<>(opener));
    }

    /** Returns {@code count} consecutive integers from {@code start}. */
    public static Seq<Integer> range(int start, int count) {
        return Sources.range(start, Limits.atLeast(0, count, "count"));
    }

    /** Returns the value {@code count} times. */
    public static <T extends @Nullable Object> Seq<T> repeat(T value, long count) {
        return Sources.<T>endless(() -> value).limit(count);
    }

    /** Returns the seed, its successor, and so on without end. */
    public static <T extends @Nullable Object> Seq<T> generate(T seed, Function<? super T, ? extends T> successor) {
        return Sources.generate(seed, required(successor, "successor"));
    }

    /** Steps from state to state until the step is empty; each gives an element and the next state. */
    public static <S extends @Nullable Object, T extends @Nullable Object> Seq<T> unfold(
            S seed, Function<? super S, Optional<Pair<T, S>>> step) {
        return Sources.<S, T>unfold(seed, required(step, "step"));
    }

    /** Repeats the elements without end, unless there are none; buffers them. */
    public static <T extends @Nullable Object> Seq<T> cycle(Iterable<? extends T> elements) {
        return Sources.cycle(of(elements));
    }

    /** Draws integers from {@code origin} up to but excluding {@code bound}, without end and afresh on each pass. */
    public static Seq<Integer> random(RandomGenerator random, int origin, int bound) {
        return Sources.random(required(random, "random"), origin, bound);
    }

    /** Walks a tree level by level; buffers the nodes whose children are still to come. */
    public static <T extends @Nullable Object> Seq<T> traverseBreadthFirst(
            T root, Function<? super T, ? extends Iterable<? extends T>> children) {
        return Traversals.breadthFirst(root, required(children, "children"));
    }

    /** Walks a tree, each node before its children; buffers the path from the root. */
    public static <T extends @Nullable Object> Seq<T> traverseDepthFirst(
            T root, Function<? super T, ? extends Iterable<? extends T>> children) {
        return Traversals.depthFirst(Sources.one(root), required(children, "children"));
    }

    /** Finds the cheapest route to a node that is a goal; buffers the nodes met. */
    public static <N extends @Nullable Object> Optional<Route<N>> shortestPath(
            N start,
            Function<? super N, ? extends Iterable<? extends Edge<? extends N>>> edges,
            Predicate<? super N> goal) {
        required(goal, "goal");
        return Seq.<N>shortestPaths(start, edges)
                .where(route -> goal.test(route.end()))
                .first();
    }

    /** Returns the cheapest route to each node in reach, nearest first; buffers the nodes met. */
    public static <N extends @Nullable Object> Seq<Route<N>> shortestPaths(
            N start, Function<? super N, ? extends Iterable<? extends Edge<? extends N>>> edges) {
        required(edges, "edges");
        return new Seq<>(0, () -> new ShortestPaths<N>(start, edges));
    }

    // Passes

    /** Starts a pass for try-with-resources, so that a loop over it can leave early. */
    public Pass<T> open() {
        return new Pass<>(cursor());
    }

    /** Starts a pass that closes at its end or when reading fails; if abandoned, only when it is garbage collected. */
    @Override
    public Iterator<T> iterator() {
        return open().iterator();
    }

    /** Runs the action on each element. */
    @Override
    public void forEach(Consumer<? super T> action) {
        Results.forEach(this, required(action, "action"));
    }

    /** Starts a pass as a stream, which must be closed if it may stop early, as {@code findFirst} does. */
    public Stream<T> stream() {
        return CursorSpliterator.stream(cursor());
    }

    /** Starts a pass in order, which closes as that of {@link #iterator()} does. */
    @Override
    public Spliterator<T> spliterator() {
        return stream().spliterator();
    }

    // Basics

    /** Keeps the elements that match. */
    public Seq<T> where(Predicate<? super T> predicate) {
        return Basics.where(this, required(predicate, "predicate"));
    }

    /** Transforms each element. */
    public <R extends @Nullable Object> Seq<R> select(Function<? super T, ? extends R> selector) {
        return Basics.select(this, required(selector, "selector"));
    }

    /** Replaces each element with any number of others. */
    public <R extends @Nullable Object> Seq<R> selectMany(
            Function<? super T, ? extends Iterable<? extends R>> selector) {
        return Basics.selectMany(this, required(selector, "selector"));
    }

    /** Keeps the instances of a type. */
    public <R> Seq<R> ofType(Class<R> type) {
        return Basics.ofType(this, required(type, "type"));
    }

    /** Transforms each element and keeps the results that are present. */
    public <R> Seq<R> choose(Function<? super T, ? extends Optional<? extends R>> chooser) {
        return Basics.choose(this, required(chooser, "chooser"));
    }

    /** Goes on with another sequence. */
    public Seq<T> concat(Iterable<? extends T> other) {
        return ConcatenatedSeq.of(this, of(required(other, "other")));
    }

    /** Adds an element at the end. */
    public Seq<T> append(T element) {
        return concat(Sources.one(element));
    }

    /** Adds an element at the start. */
    public Seq<T> prepend(T element) {
        return Sources.one(element).concat(this);
    }

    /** Drops the first {@code count} elements. */
    public Seq<T> skip(long count) {
        return exclude(0, count);
    }

    /** Keeps the first {@code count} elements and reads no more. */
    public Seq<T> limit(long count) {
        return Basics.limit(this, Limits.atLeast(0, count, "count"));
    }

    /** Drops the elements before the first that does not match. */
    public Seq<T> skipWhile(Predicate<? super T> predicate) {
        return Basics.skipWhile(this, required(predicate, "predicate"));
    }

    /** Keeps the elements before the first that does not match. */
    public Seq<T> takeWhile(Predicate<? super T> predicate) {
        return Basics.takeWhile(this, required(predicate, "predicate"));
    }

    /** Drops the last {@code count} elements; buffers that many. */
    public Seq<T> skipLast(int count) {
        return Basics.skipLast(this, Limits.atLeast(0, count, "count"));
    }

    /** Keeps the last {@code count} elements; buffers that many. */
    public Seq<T> takeLast(int count) {
        return Basics.takeLast(this, Limits.atLeast(0, count, "count"));
    }

    /** Reverses the order; buffers everything. */
    public Seq<T> reverse() {
        return Basics.reverse(this);
    }

    /** Sorts stably by an ascending key, nulls last; buffers everything. */
    public <K extends Comparable<? super K>> OrderedSeq<T> orderBy(Function<? super T, ? extends @Nullable K> key) {
        return orderBy(Orders.<T, K>ascending(required(key, "key")));
    }

    /** Sorts stably by a comparator; buffers everything. */
    public OrderedSeq<T> orderBy(Comparator<? super T> order) {
        return OrderedSeq.sort(this, List.of(required(order, "order")));
    }

    /** Sorts stably by a descending key, nulls last; buffers everything. */
    public <K extends Comparable<? super K>> OrderedSeq<T> orderByDescending(
            Function<? super T, ? extends @Nullable K> key) {
        return orderBy(Orders.<T, K>descending(required(key, "key")));
    }

    // Results

    /** Folds the elements into the seed, from the first. */
    public <S extends @Nullable Object> S aggregate(S seed, BiFunction<? super S, ? super T, ? extends S> step) {
        return Results.aggregate(this, seed, required(step, "step"));
    }

    /** Counts the elements, nulls included. */
    public long count() {
        return Results.count(this);
    }

    /** Adds the values that are not null to {@code zero}, whose type the sum has and must fit. */
    public <N extends Number> N sum(N zero, Function<? super T, ? extends @Nullable Number> selector) {
        return ExactSum.sum(this, required(zero, "zero"), required(selector, "selector"));
    }

    /** Averages the values that are not null. */
    public OptionalDouble average(Function<? super T, ? extends @Nullable Number> selector) {
        return ExactSum.average(this, required(selector, "selector"));
    }

    /** Returns the least value that is not null. */
    public <K extends Comparable<? super K>> Optional<K> min(Function<? super T, ? extends @Nullable K> selector) {
        return this.<K>select(selector).minBy(value -> value);
    }

    /** Returns the greatest value that is not null. */
    public <K extends Comparable<? super K>> Optional<K> max(Function<? super T, ? extends @Nullable K> selector) {
        return this.<K>select(selector).maxBy(value -> value);
    }

    /** Tells whether there is an element. */
    public boolean any() {
        return any(element -> true);
    }

    /** Tells whether some element matches. */
    public boolean any(Predicate<? super T> predicate) {
        return Results.any(this, required(predicate, "predicate"));
    }

    /** Tells whether every element matches. */
    public boolean all(Predicate<? super T> predicate) {
        return none(required(predicate, "predicate").negate());
    }

    /** Tells whether no element matches. */
    public boolean none(Predicate<? super T> predicate) {
        return !any(predicate);
    }

    /** Tells whether some element equals the value. */
    public boolean contains(T value) {
        return any(element -> Objects.equals(value, element));
    }

    /** Returns the first element. */
    public Optional<T> first() {
        return Results.first(this);
    }

    /** Returns the last element. */
    public Optional<T> last() {
        return elementAtFromEnd(0);
    }

    /** Returns the only element; a second one is an error. */
    public Optional<T> single() {
        return Results.single(this);
    }

    /** Tells whether there are none, one or many, with the element if there is one. */
    public Single<T> trySingle() {
        return Results.trySingle(this);
    }

    /** Returns the element at a position, where the first is 0. */
    public Optional<T> elementAt(long index) {
        return skip(Limits.atLeast(0, index, "index")).first();
    }

    /** Returns the element at a position from the end, where the last is 0; buffers from there to the end. */
    public Optional<T> elementAtFromEnd(int index) {
        return Results.elementAtFromEnd(this, Limits.atLeast(0, index, "index"));
    }

    /** Returns the elements in a new list. */
    public List<T> toList() {
        return Results.toList(this);
    }

    /** Returns the distinct elements in a new set, in order. */
    public Set<T> toSet() {
        return Results.toSet(this);
    }

    /** Returns a new map, in order; a repeated key is an error. */
    public <K extends @Nullable Object, V extends @Nullable Object> Map<K, V> toMap(
            Function<? super T, ? extends K> key, Function<? super T, ? extends V> value) {
        return Results.toMap(this, required(key, "key"), required(value, "value"));
    }

    /** Returns a new map from each key to its elements, in order. */
    public <K extends @Nullable Object> Map<K, List<T>> toLookup(Function<? super T, ? extends K> key) {
        return Results.toLookup(this, required(key, "key"));
    }

    /** Puts each element at its index in a new array; gaps are null, and the last element for an index wins. */
    public @Nullable T[] toArrayByIndex(ToIntFunction<? super T> index, IntFunction<T[]> newArray) {
        return Results.toArrayByIndex(this, required(index, "index"), required(newArray, "newArray"));
    }

    /** Joins the elements, as {@link String#valueOf(Object)} prints them. */
    public String toDelimitedString(String delimiter) {
        return Results.toDelimitedString(this, required(delimiter, "delimiter"));
    }

    // By key

    /** Keeps the first of equal elements; buffers those seen. */
    public Seq<T> distinct() {
        return distinctBy(element -> element);
    }

    /** Returns the distinct elements of both sequences; buffers those seen. */
    public Seq<T> union(Iterable<? extends T> other) {
        return concat(other).distinct();
    }

    /** Keeps the distinct elements that the other has too; buffers the other. */
    public Seq<T> intersect(Iterable<? extends T> other) {
        return intersectBy(other, element -> element);
    }

    /** Keeps the distinct elements that the other lacks; buffers the other and those seen. */
    public Seq<T> except(Iterable<? extends T> other) {
        return exceptBy(other, element -> element);
    }

    /** Keeps the first element with each key; buffers the keys seen. */
    public Seq<T> distinctBy(Function<? super T, ?> key) {
        return Keyed.distinctBy(this, required(key, "key"));
    }

    /** Keeps the first element with each key in both sequences; buffers the keys seen. */
    public Seq<T> unionBy(Iterable<? extends T> other, Function<? super T, ?> key) {
        return concat(other).distinctBy(key);
    }

    /** Keeps the first element with each key that the other has too; buffers the other's keys. */
    public Seq<T> intersectBy(Iterable<? extends T> other, Function<? super T, ?> key) {
        return Keyed.intersectBy(this, of(required(other, "other")), required(key, "key"));
    }

    /** Keeps the first element with each key that the other lacks; buffers the other's keys and those seen. */
    public Seq<T> exceptBy(Iterable<? extends T> other, Function<? super T, ?> key) {
        return Keyed.exceptBy(this, of(required(other, "other")), required(key, "key"));
    }

    /** Drops the elements that the other has, and keeps repeats of the rest; buffers the other. */
    public Seq<T> without(Iterable<? extends T> other) {
        return Keyed.without(this, of(required(other, "other")));
    }

    /** Pairs elements with equal keys one to one, in order, and lists those left over on each side. */
    public <U extends @Nullable Object, K extends @Nullable Object> Diff<T, U> diff(
            Iterable<? extends U> other,
            Function<? super T, ? extends K> key,
            Function<? super U, ? extends K> otherKey) {
        return Keyed.<T, U, K>diff(
                this, of(required(other, "other")), required(key, "key"), required(otherKey, "otherKey"));
    }

    /** Groups by key, in order of first appearance; buffers everything. */
    public <K extends @Nullable Object> Seq<Grouped<K, T>> groupBy(Function<? super T, ? extends K> key) {
        return Keyed.groupBy(this, required(key, "key"));
    }

    /** Groups consecutive elements with equal keys; buffers one group. */
    public <K extends @Nullable Object> Seq<Grouped<K, T>> groupAdjacent(Function<? super T, ? extends K> key) {
        return RunOperators.groupAdjacent(this, required(key, "key"));
    }

    /** Counts the elements with each key, in order of first appearance; buffers a count for each key. */
    public <K extends @Nullable Object> Seq<Counted<K>> countBy(Function<? super T, ? extends K> key) {
        return Keyed.countBy(this, required(key, "key"));
    }

    /** Numbers each element among those with its key, from 0; buffers a count for each key. */
    public Seq<Indexed<T>> indexBy(Function<? super T, ?> key) {
        return Keyed.indexBy(this, required(key, "key"));
    }

    /** Yields each element's key with the running fold for that key; buffers a state for each key. */
    public <K extends @Nullable Object, S extends @Nullable Object> Seq<Pair<K, S>> scanBy(
            Function<? super T, ? extends K> key,
            Function<? super K, ? extends S> seed,
            BiFunction<? super S, ? super T, ? extends S> step) {
        return Keyed.scanBy(this, required(key, "key"), required(seed, "seed"), required(step, "step"));
    }

    /** Combines each element with each of the other's that has an equal key, null included; buffers the other. */
    public <U extends @Nullable Object, K extends @Nullable Object, R extends @Nullable Object> Seq<R> join(
            Iterable<? extends U> other,
            Function<? super T, ? extends K> key,
            Function<? super U, ? extends K> otherKey,
            BiFunction<? super T, ? super U, ? extends R> result) {
        return SeqJoins.<T, U, K, R>inner(
                this,
                of(required(other, "other")),
                required(key, "key"),
                required(otherKey, "otherKey"),
                required(result, "result"));
    }

    /** Joins, and keeps this sequence's elements that have no match; buffers the other. */
    public <U extends @Nullable Object, K extends @Nullable Object, R extends @Nullable Object> Seq<R> leftJoin(
            Iterable<? extends U> other,
            Function<? super T, ? extends K> key,
            Function<? super U, ? extends K> otherKey,
            BiFunction<? super T, ? super Optional<U>, ? extends R> result) {
        return SeqJoins.<T, U, K, R>left(
                this,
                of(required(other, "other")),
                required(key, "key"),
                required(otherKey, "otherKey"),
                required(result, "result"));
    }

    /** Joins in the other's order, and keeps its elements that have no match; buffers this sequence. */
    public <U extends @Nullable Object, K extends @Nullable Object, R extends @Nullable Object> Seq<R> rightJoin(
            Iterable<? extends U> other,
            Function<? super T, ? extends K> key,
            Function<? super U, ? extends K> otherKey,
            BiFunction<? super Optional<T>, ? super U, ? extends R> result) {
        return SeqJoins.<T, U, K, R>right(
                this,
                of(required(other, "other")),
                required(key, "key"),
                required(otherKey, "otherKey"),
                required(result, "result"));
    }

    /** Yields the left join, then the other's elements that had no match; buffers the other. */
    public <U extends @Nullable Object, K extends @Nullable Object, R extends @Nullable Object> Seq<R> fullJoin(
            Iterable<? extends U> other,
            Function<? super T, ? extends K> key,
            Function<? super U, ? extends K> otherKey,
            BiFunction<? super Optional<T>, ? super Optional<U>, ? extends R> result) {
        return SeqJoins.<T, U, K, R>full(
                this,
                of(required(other, "other")),
                required(key, "key"),
                required(otherKey, "otherKey"),
                required(result, "result"));
    }

    /** Combines each element with the unmodifiable list of its matches; buffers the other. */
    public <U extends @Nullable Object, K extends @Nullable Object, R extends @Nullable Object> Seq<R> groupJoin(
            Iterable<? extends U> other,
            Function<? super T, ? extends K> key,
            Function<? super U, ? extends K> otherKey,
            BiFunction<? super T, ? super List<U>, ? extends R> result) {
        return SeqJoins.<T, U, K, R>group(
                this,
                of(required(other, "other")),
                required(key, "key"),
                required(otherKey, "otherKey"),
                required(result, "result"));
    }

    /** Yields each key of either sequence with its elements in both; buffers both. */
    public <U extends @Nullable Object, K extends @Nullable Object> Seq<JoinedGroup<K, T, U>> fullGroupJoin(
            Iterable<? extends U> other,
            Function<? super T, ? extends K> key,
            Function<? super U, ? extends K> otherKey) {
        return SeqJoins.<T, U, K>fullGroup(
                this, of(required(other, "other")), required(key, "key"), required(otherKey, "otherKey"));
    }

    // Order

    /** Returns the first element with the least key that is not null. */
    public <K extends Comparable<? super K>> Optional<T> minBy(Function<? super T, ? extends @Nullable K> key) {
        return Orders.firstLeast(this, required(key, "key"), Comparator.<K>naturalOrder());
    }

    /** Returns the first element with the greatest key that is not null. */
    public <K extends Comparable<? super K>> Optional<T> maxBy(Function<? super T, ? extends @Nullable K> key) {
        return Orders.firstLeast(this, required(key, "key"), Comparator.<K>reverseOrder());
    }

    /** Keeps every element with the least key that is not null; buffers the best so far. */
    public <K extends Comparable<? super K>> Seq<T> minItemsBy(Function<? super T, ? extends @Nullable K> key) {
        return Orders.allLeast(this, required(key, "key"), Comparator.<K>naturalOrder());
    }

    /** Keeps every element with the greatest key that is not null; buffers the best so far. */
    public <K extends Comparable<? super K>> Seq<T> maxItemsBy(Function<? super T, ? extends @Nullable K> key) {
        return Orders.allLeast(this, required(key, "key"), Comparator.<K>reverseOrder());
    }

    /** Returns the first {@code count} elements of a stable sort; buffers at most twice that many. */
    public Seq<T> partialSort(int count, Comparator<? super T> order) {
        return Orders.partialSort(this, Limits.atLeast(0, count, "count"), required(order, "order"));
    }

    /** Returns the elements in the first {@code count} dense ranks, stably sorted; buffers the best so far. */
    public Seq<T> densePartialSort(int count, Comparator<? super T> order) {
        return Orders.densePartialSort(this, Limits.atLeast(0, count, "count"), required(order, "order"));
    }

    /** Sorts by a key, nulls last, and ranks as SQL's RANK does: 1, 1, 3; buffers everything. */
    public <K extends Comparable<? super K>> Seq<Ranked<T>> rankBy(Function<? super T, ? extends @Nullable K> key) {
        return rankBy(Orders.<T, K>ascending(required(key, "key")));
    }

    /** Sorts by a comparator and ranks as SQL's RANK does; buffers everything. */
    public Seq<Ranked<T>> rankBy(Comparator<? super T> order) {
        return Orders.rank(this, required(order, "order"), /* dense= */ false);
    }

    /** Sorts by a key, nulls last, and ranks as SQL's DENSE_RANK does: 1, 1, 2; buffers everything. */
    public <K extends Comparable<? super K>> Seq<Ranked<T>> denseRankBy(
            Function<? super T, ? extends @Nullable K> key) {
        return denseRankBy(Orders.<T, K>ascending(required(key, "key")));
    }

    /** Sorts by a comparator and ranks as SQL's DENSE_RANK does; buffers everything. */
    public Seq<Ranked<T>> denseRankBy(Comparator<? super T> order) {
        return Orders.rank(this, required(order, "order"), /* dense= */ true);
    }

    /** Merges sequences that are already sorted, the earlier one first on a tie; buffers an element of each. */
    @SafeVarargs
    @SuppressWarnings("varargs") // The array is only read.
    public final Seq<T> sortedMerge(Comparator<? super T> order, Iterable<? extends T>... others) {
        return MergeOperators.sorted(MergeOperators.inputs(this, others), required(order, "order"));
    }

    /** Tells whether the keys never descend, with nulls last. */
    public <K extends Comparable<? super K>> boolean isOrderedBy(Function<? super T, ? extends @Nullable K> key) {
        return isOrderedBy(Orders.<T, K>ascending(required(key, "key")));
    }

    /** Tells whether the elements are in the comparator's order. */
    public boolean isOrderedBy(Comparator<? super T> order) {
        return Orders.isOrdered(this, required(order, "order"));
    }

    /** Puts the elements in a random order, a new one on each pass; buffers everything. */
    public Seq<T> shuffle(RandomGenerator random) {
        return Orders.shuffle(this, required(random, "random"));
    }

    /** Draws {@code count} elements in random order, where too few is an error; buffers that many. */
    public Seq<T> randomSubset(int count, RandomGenerator random) {
        return Orders.randomSubset(this, Limits.atLeast(0, count, "count"), required(random, "random"));
    }

    // Neighbours

    /** Numbers the elements from 0. */
    public Seq<Indexed<T>> index() {
        return Neighbours.index(this);
    }

    /** Combines each element with the one {@code offset} before it; buffers that many. */
    public <R extends @Nullable Object> Seq<R> lag(
            int offset, BiFunction<? super T, ? super Optional<T>, ? extends R> result) {
        return Neighbours.lag(this, Limits.atLeast(1, offset, "offset"), required(result, "result"));
    }

    /** Combines each element with the one {@code offset} after it; buffers that many. */
    public <R extends @Nullable Object> Seq<R> lead(
            int offset, BiFunction<? super T, ? super Optional<T>, ? extends R> result) {
        return Neighbours.lead(this, Limits.atLeast(1, offset, "offset"), required(result, "result"));
    }

    /** Combines each element but the last with the next. */
    public <R extends @Nullable Object> Seq<R> pairwise(BiFunction<? super T, ? super T, ? extends R> result) {
        return Neighbours.pairwise(this, required(result, "result"));
    }

    /** Yields each full sliding window as an immutable list; buffers a block of two windows, or one and 256 elements. */
    public Seq<List<T>> window(int size) {
        return SlidingWindows.trailing(this, Limits.atLeast(1, size, "size"), size);
    }

    /** Yields the window that starts at each element, so the last are short; buffers as {@link #window} does. */
    public Seq<List<T>> windowLeft(int size) {
        return SlidingWindows.leading(this, Limits.atLeast(1, size, "size"));
    }

    /** Yields the window that ends at each element, so the first are short; buffers as {@link #window} does. */
    public Seq<List<T>> windowRight(int size) {
        return SlidingWindows.trailing(this, Limits.atLeast(1, size, "size"), 1);
    }

    /** Cuts into lists of {@code size}, of which the last may be short; buffers one. */
    public Seq<List<T>> chunk(int size) {
        return RunOperators.chunk(this, Limits.atLeast(1, size, "size"));
    }

    /** Starts a new list wherever the test of the previous and the next element holds; buffers one list. */
    public Seq<List<T>> segment(BiPredicate<? super T, ? super T> boundary) {
        return RunOperators.segment(this, required(boundary, "boundary"));
    }

    /** Cuts at each separator and drops it, with no empty list after the last; buffers one list. */
    public Seq<List<T>> split(Predicate<? super T> separator) {
        return RunOperators.split(this, required(separator, "separator"));
    }

    /** Lists the elements that match and the rest. */
    public Partition<T> partition(Predicate<? super T> predicate) {
        return Results.partition(this, required(predicate, "predicate"));
    }

    /** Yields the first of each run of equal elements, with the run's length. */
    public Seq<Counted<T>> runLengthEncode() {
        return RunOperators.runLengthEncode(this);
    }

    /** Yields the first element, then the running fold after each of the others. */
    public Seq<T> scan(BiFunction<? super T, ? super T, ? extends T> step) {
        return Scans.scan(this, required(step, "step"));
    }

    /** Yields the seed, then the running fold after each element. */
    public <S extends @Nullable Object> Seq<S> scan(S seed, BiFunction<? super S, ? super T, ? extends S> step) {
        return Scans.scan(this, seed, required(step, "step"));
    }

    /** Yields the running fold before each element. */
    public <S extends @Nullable Object> Seq<S> preScan(S seed, BiFunction<? super S, ? super T, ? extends S> step) {
        return Scans.preScan(this, seed, required(step, "step"));
    }

    /** Yields the fold from the end back to each element, then the seed; buffers everything. */
    public <S extends @Nullable Object> Seq<S> scanRight(S seed, BiFunction<? super T, ? super S, ? extends S> step) {
        return Scans.scanRight(this, seed, required(step, "step"));
    }

    /** Folds the elements into the seed, from the last; buffers everything. */
    public <S extends @Nullable Object> S aggregateRight(S seed, BiFunction<? super T, ? super S, ? extends S> step) {
        return Scans.aggregateRight(this, seed, required(step, "step"));
    }

    /** Tells each of the last {@code count} elements how many follow it; buffers that many. */
    public <R extends @Nullable Object> Seq<R> countDown(
            int count, BiFunction<? super T, ? super OptionalInt, ? extends R> result) {
        return Neighbours.countDown(this, Limits.atLeast(0, count, "count"), required(result, "result"));
    }

    /** Marks the first and the last element; reads one ahead. */
    public Seq<Tagged<T>> tagFirstLast() {
        return Neighbours.tagFirstLast(this);
    }

    /** Replaces each missing element with the last one present before it, if any. */
    public Seq<T> fillForward(Predicate<? super T> missing) {
        return Neighbours.fillForward(this, required(missing, "missing"));
    }

    /** Replaces each missing element with the first one present after it, if any; buffers one gap. */
    public Seq<T> fillBackward(Predicate<? super T> missing) {
        return Neighbours.fillBackward(this, required(missing, "missing"));
    }

    // Positions

    /** Keeps the elements up to and including the first that matches. */
    public Seq<T> takeUntil(Predicate<? super T> predicate) {
        return Positions.takeUntil(this, required(predicate, "predicate"));
    }

    /** Drops the elements up to and including the first that matches. */
    public Seq<T> skipUntil(Predicate<? super T> predicate) {
        return skipWhile(required(predicate, "predicate").negate()).skip(1);
    }

    /** Keeps the first element and every {@code step}th after it. */
    public Seq<T> takeEvery(long step) {
        return takeSkip(1, Limits.atLeast(1, step, "step") - 1);
    }

    /** Keeps {@code take} elements, drops {@code skip}, and so on. */
    public Seq<T> takeSkip(long take, long skip) {
        return Positions.takeSkip(this, Limits.atLeast(1, take, "take"), Limits.atLeast(0, skip, "skip"));
    }

    /** Keeps {@code count} elements from the position {@code start}. */
    public Seq<T> slice(long start, long count) {
        return skip(Limits.atLeast(0, start, "start")).limit(count);
    }

    /** Drops {@code count} elements from the position {@code start}. */
    public Seq<T> exclude(long start, long count) {
        return Positions.exclude(this, Limits.atLeast(0, start, "start"), Limits.atLeast(0, count, "count"));
    }

    /** Inserts elements at a position; one beyond the length is an error. */
    public Seq<T> insert(long index, Iterable<? extends T> other) {
        return Positions.insert(this, Limits.atLeast(0, index, "index"), of(required(other, "other")));
    }

    /** Replaces the element at a position, if there is one. */
    public Seq<T> replace(long index, T value) {
        return Positions.replace(this, Limits.atLeast(0, index, "index"), value);
    }

    /** Moves {@code count} elements so that they start at {@code to}; buffers them or, going back, those they pass. */
    public Seq<T> move(int from, int count, int to) {
        return Positions.move(
                this, Limits.atLeast(0, from, "from"), Limits.atLeast(0, count, "count"), Limits.atLeast(0, to, "to"));
    }

    /** Pads the end up to a length of {@code width}. */
    public Seq<T> pad(long width, T padding) {
        return Positions.pad(this, Limits.atLeast(0, width, "width"), padding);
    }

    /** Pads the start up to a length of {@code width}; buffers that many. */
    public Seq<T> padStart(int width, T padding) {
        return Positions.padStart(this, Limits.atLeast(0, width, "width"), padding);
    }

    /** Yields the element at each index, where none is an error; buffers up to the greatest index so far. */
    public Seq<T> bindByIndex(Iterable<Integer> indices) {
        return Positions.bindByIndex(this, of(required(indices, "indices")));
    }

    /** Puts a separator between each two elements. */
    public Seq<T> intersperse(T separator) {
        return Positions.intersperse(this, separator);
    }

    // Several sequences

    /** Combines the elements at each position, until either sequence ends. */
    public <U extends @Nullable Object, R extends @Nullable Object> Seq<R> zip(
            Iterable<? extends U> other, BiFunction<? super T, ? super U, ? extends R> result) {
        return Zips.<T, U, R>zip(this, of(required(other, "other")), required(result, "result"));
    }

    /** Yields the elements at each position of three sequences, until one ends. */
    public <U extends @Nullable Object, V extends @Nullable Object> Seq<Triple<T, U, V>> zip(
            Iterable<? extends U> second, Iterable<? extends V> third) {
        return Zips.<T, U, V>zip(this, of(required(second, "second")), of(required(third, "third")));
    }

    /** Combines the elements at each position; unequal lengths are an error. */
    public <U extends @Nullable Object, R extends @Nullable Object> Seq<R> equiZip(
            Iterable<? extends U> other, BiFunction<? super T, ? super U, ? extends R> result) {
        return Zips.<T, U, R>equiZip(this, of(required(other, "other")), required(result, "result"));
    }

    /** Combines the elements at each position, padding the shorter sequence. */
    public <U extends @Nullable Object, R extends @Nullable Object> Seq<R> zipLongest(
            Iterable<? extends U> other,
            T padding,
            U otherPadding,
            BiFunction<? super T, ? super U, ? extends R> result) {
        return Zips.<T, U, R>zipLongest(
                this, of(required(other, "other")), padding, otherPadding, required(result, "result"));
    }

    /** Takes an element from each sequence in turn, passing over those that have ended. */
    @SafeVarargs
    @SuppressWarnings("varargs") // The array is only read.
    public final Seq<T> interleave(Iterable<? extends T>... others) {
        return MergeOperators.interleave(MergeOperators.inputs(this, others));
    }

    /** Combines each element with each of the other's; buffers the other as it goes. */
    public <U extends @Nullable Object, R extends @Nullable Object> Seq<R> cartesian(
            Iterable<? extends U> other, BiFunction<? super T, ? super U, ? extends R> result) {
        return Zips.<T, U, R>cartesian(this, of(required(other, "other")), required(result, "result"));
    }

    /** Turns rows into columns, passing over rows that have ended; holds every row open and buffers one column. */
    public static <T extends @Nullable Object> Seq<List<T>> transpose(Iterable<? extends Iterable<? extends T>> rows) {
        return MergeOperators.<T>transpose(Seq.<Iterable<? extends T>>of(required(rows, "rows")));
    }

    /** Yields the leaves of nested iterables and arrays, where a {@code Path} is a leaf; buffers the way down. */
    public Seq<@Nullable Object> flatten() {
        return Traversals.flatten(this);
    }

    /** Yields every ordering, in lexicographic order of positions; buffers the elements. */
    public Seq<List<T>> permutations() {
        return Combinations.permutations(this);
    }

    /** Yields every subset, smallest first; buffers the elements. */
    public Seq<List<T>> subsets() {
        return Combinations.subsets(this);
    }

    /** Yields every subset of a size, where too few elements is an error; buffers the elements. */
    public Seq<List<T>> subsets(int size) {
        return Combinations.subsets(this, Limits.atLeast(0, size, "size"));
    }

    // Questions

    /** Tells whether there are {@code count} elements or more. */
    public boolean atLeast(long count) {
        return countBetween(Limits.atLeast(0, count, "count"), Long.MAX_VALUE);
    }

    /** Tells whether there are {@code count} elements or fewer. */
    public boolean atMost(long count) {
        return countBetween(0, Limits.atLeast(0, count, "count"));
    }

    /** Tells whether there are exactly {@code count} elements. */
    public boolean exactly(long count) {
        return countBetween(Limits.atLeast(0, count, "count"), count);
    }

    /** Tells whether the length is from {@code min} to {@code max}, both included. */
    public boolean countBetween(long min, long max) {
        return Questions.countBetween(this, Limits.atLeast(0, min, "min"), Limits.atLeast(min, max, "max"));
    }

    /** Returns -1, 0 or 1 as this sequence is shorter than, as long as or longer than the other. */
    public int compareCount(Iterable<?> other) {
        return Questions.compareCount(this, of(required(other, "other")));
    }

    /** Tells whether the first elements equal the prefix. */
    public boolean startsWith(Iterable<? extends T> prefix) {
        return Questions.startsWith(this, of(required(prefix, "prefix")));
    }

    /** Tells whether the last elements equal the suffix; buffers the suffix and as many elements. */
    public boolean endsWith(Iterable<? extends T> suffix) {
        return Questions.endsWith(this, of(required(suffix, "suffix")));
    }

    /** Tells whether both have equal elements in the same order. */
    public boolean sequenceEqual(Iterable<? extends T> other) {
        return Questions.sequenceEqual(this, of(required(other, "other")));
    }

    /** Tells whether both have equal elements equally often, in any order; buffers those not yet matched. */
    public boolean collectionEqual(Iterable<? extends T> other) {
        return Questions.collectionEqual(this, of(required(other, "other")));
    }

    /** Tells whether no two elements differ. */
    public boolean allEqual() {
        return pairwise(Objects::equals).all(equal -> equal);
    }

    // Control

    /** Yields the fallback if there is no element, and only then asks for it. */
    public Seq<T> fallbackIfEmpty(Supplier<? extends Iterable<? extends T>> fallback) {
        return Control.fallbackIfEmpty(this, required(fallback, "fallback"));
    }

    /** Goes on with the other whether this sequence ends or fails; a {@link RuntimeException} only ends either. */
    public Seq<T> onErrorResumeNext(Iterable<? extends T> other) {
        return Control.endingOnError(this).concat(Control.<T>endingOnError(of(required(other, "other"))));
    }

    /** Shares one lazy reading of this sequence among all passes; buffers what was read. */
    public MemoizedSeq<T> memoize() {
        return new MemoizedSeq<>(this);
    }

    /** Runs the action on each element as it goes by. */
    public Seq<T> peek(Consumer<? super T> action) {
        return Control.peek(this, required(action, "action"));
    }

    /** Transforms up to {@code limit} elements at once and in order; buffers that many, and a stop interrupts them. */
    public <R extends @Nullable Object> Seq<R> selectConcurrent(
            int limit, Executor executor, Function<? super T, ? extends R> selector) {
        return Control.selectConcurrent(
                this,
                Limits.atLeast(1, limit, "limit"),
                required(executor, "executor"),
                required(selector, "selector"));
    }
}
