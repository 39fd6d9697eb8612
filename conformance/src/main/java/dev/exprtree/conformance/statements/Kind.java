package dev.exprtree.conformance.statements;

import java.util.List;

/**
 * The types of the grammar, each with its productions, one a line. In a production, {@code <INT>} is any expression of
 * that kind, {@code <$LIST>} a variable of it, and a lower-case name a leaf that {@link LambdaWriter} knows.
 *
 * <p>Where a query departs from Java by design, nothing is produced: no null is dereferenced, {@code ==} meets no text
 * or box, no number overflows, and a helper that may be inlined in the root locale is only compared with itself.
 */
enum Kind {
    INT("int", """
            <number>
            <int>
            """, """
            (<INT> + <INT>)
            (<INT> - <int>)
            (<INT> * 2)
            (<INT> % 3)
            (<INT> / 2)
            Math.max(<INT>, <INT>)
            Math.abs(<INT>)
            <TEXT>.length()
            (<BOOL> ? <INT> : <INT>)
            (<row>.size() == 0 ? <INT> : 12 / <row>.size())
            """, ""),
    TEXT("String", """
            <column>
            <word>
            """, """
            (<TEXT> + <TEXT>)
            (<TEXT> + <INT>)
            <TEXT>.toUpperCase(Locale.ROOT)
            <TEXT>.toLowerCase(Locale.ROOT)
            <TEXT>.replace("a", <word>)
            initial(<TEXT>)
            (<BOOL> ? <TEXT> : <TEXT>)
            (<row>.note() == null ? <TEXT> : <row>.note())
            Optional.ofNullable(<row>.note()).orElse(<TEXT>)
            """, ""),
    BOOL("boolean", """
            <row>.vip()
            (<number> > <int>)
            (<number> % 2 == 0)
            <column>.contains("a")
            """, """
            (<INT> <order> <INT>)
            (<number> <order> <INT>)
            (<number> == <INT>)
            <column>.equals(<TEXT>)
            (!<TEXT>.equals(<TEXT>))
            <TEXT>.equalsIgnoreCase(<column>)
            <TEXT>.startsWith(<word>)
            <TEXT>.contains(<column>)
            (<TEXT>.compareTo(<column>) <order> 0)
            (<row>.price().compareTo(<price>) <order> 0)
            Objects.equals(<row>.note(), <TEXT>)
            List.of(<word>, <word>, <word>).contains(<TEXT>)
            (<number> < <row>.size() && KNOWN.contains(<row>.note()))
            (<BOOL> && <BOOL>)
            (<BOOL> || <BOOL>)
            (<BOOL> || <BOOL>)
            (!<BOOL>)
            """, ""),
    LIST("List<String>", """
            new ArrayList<String>()
            defaults()
            letters(<column>)
            new ArrayList<String>(shared())
            """, """
            new ArrayList<String>(List.of(<TEXT>, <TEXT>))
            new LinkedList<String>(<LIST>)
            with(<LIST>, <TEXT>)
            (<BOOL> ? <$LIST> : <LIST>)
            Optional.of(<LIST>).orElseThrow()
            <$CART>.names()
            """, """
            DO <$LIST>.add(<TEXT>)
            DO <$LIST>.add(0, <column>)
            DO <$LIST>.remove(<TEXT>)
            DO <$LIST>.addAll(<LIST>)
            DO <$LIST>.removeIf(e -> e.compareTo(<column>) < 0)
            DO <$LIST>.replaceAll(e -> e + <word>)
            DO Collections.sort(<$LIST>)
            DO Collections.reverse(<$LIST>)
            DO with(<$LIST>, <TEXT>)
            DO Stream.of(<column>, <word>).forEach(<$LIST>::add)
            DO Optional.ofNullable(<row>.note()).ifPresent(e -> <$LIST>.add(e))
            BOOL <$LIST>.contains(<column>)
            BOOL <LIST>.contains(<TEXT>)
            BOOL <$LIST>.remove(<column>)
            BOOL (<$LIST> == <LIST>)
            BOOL (!<$LIST>.equals(<LIST>))
            BOOL <$LIST>.stream().anyMatch(e -> e.startsWith(<column>))
            INT <$LIST>.size()
            INT <$LIST>.indexOf(<column>)
            TEXT String.join("", <$LIST>)
            TEXT <$LIST>.stream().findFirst().orElse(<word>)
            """),
    SET("Set<String>", """
            new HashSet<String>()
            new HashSet<String>(letters(<column>))
            new TreeSet<String>(KNOWN)
            caseBlind(<word>, <word>)
            """, """
            new LinkedHashSet<String>(<LIST>)
            new HashSet<String>(List.of(<column>, <TEXT>))
            with(<SET>, <TEXT>)
            (<BOOL> ? <$SET> : <SET>)
            """, """
            DO <$SET>.add(<TEXT>)
            DO <$SET>.remove(<column>)
            DO <$SET>.retainAll(letters(<column>))
            DO <$SET>.retainAll(<SET>)
            DO Collections.addAll(<$SET>, <column>, <TEXT>)
            BOOL <$SET>.contains(<column>)
            BOOL <$SET>.add(<column>)
            BOOL (!<$SET>.isEmpty())
            INT <$SET>.size()
            TEXT String.join("", new TreeSet<String>(<$SET>))
            """),
    MAP("Map<String, Integer>", """
            new HashMap<String, Integer>()
            new TreeMap<String, Integer>(String.CASE_INSENSITIVE_ORDER)
            new TreeMap<String, Integer>(Map.of(<word>, <int>))
            """, """
            new HashMap<String, Integer>(Map.of(<TEXT>, <INT>))
            (<BOOL> ? <$MAP> : <MAP>)
            """, """
            DO <$MAP>.put(<TEXT>, <INT>)
            DO <$MAP>.merge(<column>, <INT>, Integer::sum)
            DO <$MAP>.computeIfAbsent(<column>, e -> e.length())
            DO <$MAP>.keySet().remove(<TEXT>)
            BOOL <$MAP>.containsKey(<column>)
            BOOL <$MAP>.entrySet().contains(<ENTRY>)
            INT ((int) <$MAP>.getOrDefault(<column>, <int>))
            INT <$MAP>.size()
            """),
    CHARS("char[]", """
            <column>.toCharArray()
            "cab".toCharArray()
            """, """
            <TEXT>.toCharArray()
            <$CHARS>.clone()
            """, """
            DO Arrays.sort(<$CHARS>)
            DO Arrays.fill(<$CHARS>, 'a')
            BOOL Arrays.equals(<$CHARS>, <CHARS>)
            TEXT new String(<$CHARS>)
            TEXT Optional.of(String.valueOf(<$CHARS>)).orElse(<word>)
            TEXT sorted(<TEXT>).orElse(<word>)
            """),
    INTS("int[]", """
            (new int[2])
            (new int[] {3, <int>})
            """, """
            (new int[] {<INT>, <INT>})
            <$INTS>.clone()
            (<BOOL> ? <$INTS> : <INTS>)
            """, """
            DO Arrays.sort(<$INTS>)
            DO Arrays.fill(<$INTS>, <INT>)
            DO bump(<$INTS>, <number>)
            DO System.arraycopy(<INTS>, 0, <$INTS>, 1, 1)
            INT <$INTS>[0]
            INT <$INTS>[<number> % 2]
            INT bump(<$INTS>, <int>)
            INT Arrays.stream(<$INTS>).sum()
            """),
    BUFFER("StringBuilder", """
            new StringBuilder()
            new StringBuilder(<word>)
            new StringBuilder(<column>)
            """, """
            <BUFFER>.append(<TEXT>)
            <BUFFER>.reverse()
            (<BOOL> ? <$BUFFER> : <BUFFER>)
            """, """
            DO <$BUFFER>.append(<TEXT>)
            DO <$BUFFER>.append(<number>).append(<word>)
            DO <$BUFFER>.insert(0, <column>)
            DO <$BUFFER>.reverse()
            DO <$BUFFER>.setLength(0)
            INT <$BUFFER>.length()
            TEXT <$BUFFER>.toString()
            TEXT <BUFFER>.toString()
            TEXT (<word> + <$BUFFER>)
            """),
    MATCHER("Matcher", """
            CODE.matcher(<column>)
            LETTER.matcher(<column>)
            LETTER.matcher("banana")
            """, """
            CODE.matcher(<TEXT>)
            <$MATCHER>.reset(<TEXT>)
            """, """
            DO <$MATCHER>.find()
            DO <$MATCHER>.reset(<column>)
            BOOL <$MATCHER>.find()
            BOOL (<$MATCHER>.matches() && <$MATCHER>.group(1).equals(<column>))
            INT (<$MATCHER>.find() ? <$MATCHER>.end() : <int>)
            TEXT (<$MATCHER>.find() ? <$MATCHER>.group(1) : <TEXT>)
            """),
    CART("Cart", """
            emptyCart()
            new Cart(new ArrayList<>())
            new Cart(defaults())
            """, """
            new Cart(<LIST>)
            (<BOOL> ? <$CART> : <CART>)
            """, """
            DO <$CART>.names().add(<TEXT>)
            DO <$CART>.names().remove(<column>)
            DO with(<$CART>.names(), <column>)
            BOOL <$CART>.names().contains(<column>)
            BOOL (!<$CART>.equals(<CART>))
            INT <$CART>.names().size()
            TEXT String.join("", <$CART>.names())
            """),
    DRAFT("Draft", """
            new Draft()
            draft()
            """, """
            <DRAFT>.named(<TEXT>)
            <DRAFT>.plus(<INT>)
            (<BOOL> ? <$DRAFT> : <DRAFT>)
            """, """
            DO <$DRAFT>.setName(<TEXT>)
            DO <$DRAFT>.named(<column>).plus(<INT>)
            DO <$DRAFT>.next()
            INT <$DRAFT>.getCount()
            INT <$DRAFT>.next()
            INT <DRAFT>.build().number()
            TEXT <$DRAFT>.getName()
            TEXT <$DRAFT>.build().name()
            """),
    /** Collections that are only read, and so may be shared. */
    VIEW("Collection<String>", """
            shared()
            KNOWN
            caseBlind(<word>, <word>)
            new Fragments("cabtin")
            """, """
            new Fragments(<TEXT>)
            shelf(<column>, <word>).names()
            new Shelf(<VIEW>).names()
            Collections.unmodifiableCollection(<VIEW>)
            Collections.unmodifiableList(<$LIST>)
            <$MAP>.keySet()
            """, """
            BOOL <$VIEW>.contains(<column>)
            BOOL <VIEW>.contains(<TEXT>)
            BOOL <VIEW>.containsAll(List.of(<column>))
            BOOL <$VIEW>.stream().anyMatch(e -> e.equals(<column>))
            INT <$VIEW>.size()
            """),
    ENTRY("Map.Entry<String, Integer>", """
            Map.entry(<column>, <int>)
            new AbstractMap.SimpleEntry<String, Integer>(<column>, <int>)
            """, """
            Map.entry(<TEXT>, <INT>)
            new TreeMap<String, Integer>(Map.of(<TEXT>, <int>)).firstEntry()
            new HashMap<String, Integer>(Map.of(<TEXT>, <int>)).entrySet().iterator().next()
            (<BOOL> ? <ENTRY> : <ENTRY>)
            """, """
            BOOL <$ENTRY>.equals(<ENTRY>)
            BOOL (!List.of(<ENTRY>, <ENTRY>).contains(<ENTRY>))
            INT ((int) <$ENTRY>.getValue())
            TEXT <ENTRY>.getKey()
            """),
    /** Objects whose {@code equals} keeps its contract, which {@code distinct} needs. */
    KEY("Named", """
            new Unordered(<row>.name(), <row>.code())
            new Unordered(<column>, <word>)
            new CaseBlind(<column>)
            new Versioned(initial(<column>), <number>)
            new Pair(<column>, <int>)
            """, """
            new Unordered(<TEXT>, <TEXT>)
            new Unordered(<row>.code(), <row>.name())
            new CaseBlind(<TEXT>)
            new Versioned(<TEXT>, <INT>)
            (<BOOL> ? <KEY> : <KEY>)
            """, """
            BOOL <$KEY>.equals(<KEY>)
            BOOL new Unordered(<column>, <column>).equals(new Unordered(<column>, <TEXT>))
            BOOL new CaseBlind(<column>).equals(new CaseBlind(<TEXT>))
            BOOL Objects.equals(new Versioned(<column>, <INT>), new Versioned(<TEXT>, <INT>))
            BOOL (!new HashSet<Named>(List.of(<KEY>, <KEY>)).contains(<KEY>))
            INT ((int) Stream.of(<KEY>, <KEY>, <$KEY>).distinct().count())
            TEXT <$KEY>.name()
            """),
    NAMED("Named", """
            new Token(<column>)
            new Prefix(<column>)
            new Prefix(<word>)
            newToken()
            sharedToken()
            """, """
            <KEY>
            new Token(<TEXT>)
            (<BOOL> ? <$NAMED> : <NAMED>)
            """, """
            BOOL <$NAMED>.equals(<NAMED>)
            BOOL (!<NAMED>.equals(<$NAMED>))
            BOOL Objects.equals(<NAMED>, <NAMED>)
            BOOL (!((Named) new Token(<column>)).equals(new Token(<column>)))
            BOOL (!List.<Named>of(<NAMED>, <NAMED>).contains(<NAMED>))
            BOOL Arrays.<Named>asList(<$NAMED>, <NAMED>).contains(<NAMED>)
            INT List.<Named>of(<NAMED>, <NAMED>).indexOf(<$NAMED>)
            TEXT <$NAMED>.name()
            """);

    /** Uses, as a kind has, of what may throw: behind a guard, for some rows, or for all. */
    static final String THROWING = """
            DO require(<number> < 12)
            DO require(<BOOL> || <number> < 10)
            DO atMost(10, <INT>)
            INT atMost(11, <number>)
            INT atMost(9, <INT>)
            INT (<row>.size() < 3 ? atMost(2, <row>.size()) : <INT>)
            INT (<number> < 0 ? unsupported() : <INT>)
            INT (<number> > 20 ? atMost(-1, <int>) : <INT>)
            INT (<number> > 10 ? unsupported() : <INT>)
            TEXT (<number> >= 0 ? <TEXT> : unreachable())
            TEXT (<BOOL> || <number> < 10 ? <TEXT> : unreachable())
            BOOL (<row>.size() > 2 || atMost(2, <row>.size()) > <int>)
            BOOL (<number> < 0 && unreachable().isEmpty() || <BOOL>)
            """;

    /** Uses of what writes numbers and changes case. */
    static final String FORMATTING = """
            BOOL money(<row>.price()).equals(money(<price>))
            BOOL upper(<row>.name()).equals(upper(<word>))
            BOOL upper(<row>.name()).contains(upper("i"))
            BOOL shout(<column>).contains(shout("i"))
            BOOL (!shout(<column>).contains("I"))
            TEXT String.format(Locale.ROOT, "%.1f", <row>.price())
            TEXT <row>.price().stripTrailingZeros().toPlainString()
            """;

    static final List<Kind> SCALARS = List.of(INT, TEXT, BOOL);
    static final List<Kind> OBJECTS = List.of(values()).subList(SCALARS.size(), values().length);

    final String type;
    final String leaves;
    final String branches;

    /** What an object is good for. A line starts with the kind that it gives, or with {@code DO} for a statement. */
    final String uses;

    Kind(String type, String leaves, String branches, String uses) {
        this.type = type;
        this.leaves = leaves;
        this.branches = branches;
        this.uses = uses;
    }
}
