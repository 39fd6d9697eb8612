package dev.exprtree.sql.mapping;

import dev.exprtree.rewrite.Refusals;
import dev.exprtree.sql.catalog.Column;
import dev.exprtree.sql.catalog.Table;
import dev.exprtree.sql.model.SqlType;
import dev.exprtree.sql.model.Term;
import dev.exprtree.sql.model.Terms;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An expression that the application wrote in SQL, with a place for each operand. */
public final class SqlFragment {
    private static final Pattern TOKEN = Pattern.compile(
            "\\s++|--[^\\n]*+|/\\*.*?\\*/|(?:'[^']*+')++|\"[^\"]*+\"|`[^`]*+`|\\{\\w++}|[\\p{L}\\p{N}_$]++|::|.",
            Pattern.DOTALL);
    private static final Pattern OWN_ALIAS = Pattern.compile("[tTrR]\\d++");
    private static final Pattern ARGUMENT = Pattern.compile("\\{\\d{1,3}}");

    /** After these a name is that of a type, a table or an alias, or is qualified already. */
    private static final Set<String> BEFORE_NO_COLUMN = Set.of(".", "::", "as", "join", "collate");

    /** In these functions FROM comes before a value, and not before a table. */
    private static final Set<String> WITH_FROM = Set.of("extract", "trim", "substring", "overlay");

    /** The first operand of every template, as a brace in its text could start a placeholder. */
    private static final Term BRACE = Terms.template("{", SqlType.of(Object.class, false));

    private final List<String> tokens = new ArrayList<>();

    /** What is printed for each token, with the space before it. */
    private final List<String> printed = new ArrayList<>();

    private final List<Column> columns = new ArrayList<>();
    private final Function<String, MappingException> refusal;

    private SqlFragment(String sql, String source) {
        refusal = problem -> new MappingException(source + " cannot be used, as its SQL " + problem + ": " + sql);
        String space = "";
        for (Matcher match = TOKEN.matcher(sql); match.find(); ) {
            String token = match.group();
            if (token.isBlank() || token.startsWith("--") || token.startsWith("/*")) {
                space = " ";
            } else {
                // The statement's own aliases must stay visible inside a subquery.
                String name = OWN_ALIAS.matcher(token).matches() && !isTable(tokens.size()) ? "own_" + token : token;
                tokens.add(token);
                printed.add(space + name.replace("{", "{0}"));
                space = "";
            }
        }
        checkIsOneExpression();
    }

    /** Whether the SQL that is given for a method is more than a function's name. */
    public static boolean isTemplate(String sql) {
        return sql.contains("{");
    }

    /** SQL in which <code>{0}</code>, <code>{1}</code>... stand for a method's receiver, if any, and its arguments. */
    public static SqlFragment ofCall(String sql, Method method) {
        int count = method.getParameterCount() + (Modifier.isStatic(method.getModifiers()) ? 0 : 1);
        SqlFragment fragment = new SqlFragment(sql, "The template of " + Refusals.nameOf(method));
        for (int i = 0; i < fragment.tokens.size(); i++) {
            String token = fragment.token(i);
            if (token.startsWith("{")) {
                int argument =
                        ARGUMENT.matcher(token).matches() ? Integer.parseInt(token, 1, token.length() - 1, 10) : count;
                if (argument >= count) {
                    throw fragment.refusal.apply(
                            "has " + token + ", which is none of the " + count + " arguments, counted from {0}");
                }
                fragment.replace(i, "{" + (argument + 1) + "}");
            }
        }
        return fragment;
    }

    /** SQL in which, as in Hibernate, the bare name of a column means the row's own, even inside a subquery. */
    static SqlFragment ofRow(String sql, Table table, String source) {
        SqlFragment fragment = new SqlFragment(sql, source);
        fragment.findColumns(table);
        return fragment;
    }

    /** The columns that the operands stand for, if it is of a row. */
    public List<Column> columns() {
        return List.copyOf(columns);
    }

    /** The expression over these operands. It may always be null. */
    public Term term(Class<?> type, List<Term> operands) {
        List<Term> all = new ArrayList<>(List.of(BRACE));
        all.addAll(operands);
        Term term = Terms.template("(" + String.join("", printed).strip() + ")", SqlType.of(type, true), all);
        return tokens.stream().anyMatch("select"::equalsIgnoreCase) ? Terms.enclosure(term) : term;
    }

    private void checkIsOneExpression() {
        int depth = 0;
        for (int i = 0; i < tokens.size() && depth >= 0; i++) {
            String token = token(i);
            depth += token.equals("(") ? 1 : token.equals(")") ? -1 : 0;
            if (token.equals("?") || (token.equals(":") && isName(token(i + 1)))) {
                throw refusal.apply("has a parameter that nothing binds");
            } else if (List.of("'", "\"", "`").contains(token)) {
                throw refusal.apply("leaves a quote open");
            } else if (token.equals(";") || (token.equals(",") && depth == 0)) {
                throw refusal.apply("is more than one expression");
            }
        }
        if (depth != 0 || tokens.isEmpty()) {
            throw refusal.apply(tokens.isEmpty() ? "is empty" : "has unbalanced parentheses");
        }
    }

    private void findColumns(Table table) {
        Deque<String> calls = new ArrayDeque<>(List.of(""));
        for (int i = 0; i < tokens.size(); i++) {
            String token = token(i);
            boolean isQualified = token(i - 1).equals(".") && token(i - 2).equals("{alias}");
            if (token.equals("(")) {
                calls.push(token(i - 1));
            } else if (token.equals(")")) {
                calls.pop();
            } else if (isQualified || mayBeColumn(i, calls.element())) {
                Optional<Column> column = column(table, tokens.get(i));
                if (column.isPresent()) {
                    columns.add(column.get());
                    replace(i, "{" + columns.size() + "}");
                } else if (isQualified) {
                    throw refusal.apply("reads '" + tokens.get(i) + "', which is no column of " + table);
                }
            } else if (token.equals("{alias}") && token(i + 1).equals(".")) {
                replace(i, "");
                replace(i + 1, "");
            } else if (token.startsWith("{")) {
                throw refusal.apply("has the placeholder " + tokens.get(i) + ", which only Hibernate fills");
            }
        }
    }

    private boolean mayBeColumn(int position, String call) {
        String before = token(position - 1);
        String after = token(position + 1);
        boolean isUnit = (call.equals("extract") && before.equals("("))
                || before.startsWith("'")
                || token(position - 2).equals("interval");
        return isName(token(position))
                && !isUnit
                && !BEFORE_NO_COLUMN.contains(before)
                && (!isTable(position) || WITH_FROM.contains(call))
                && !(after.equals("(") || after.equals(".") || after.startsWith("'"));
    }

    private boolean isTable(int position) {
        String before = token(position - 1);
        return before.equals("join")
                || (before.equals("from") && !token(position - 2).equals("distinct"));
    }

    private static boolean isName(String token) {
        return !token.isEmpty() && (Character.isLetter(token.charAt(0)) || "_\"`".indexOf(token.charAt(0)) >= 0);
    }

    private static Optional<Column> column(Table table, String token) {
        String name = token.startsWith("\"") || token.startsWith("`") ? token.substring(1, token.length() - 1) : token;
        return table.column(name).filter(column -> column.name().equalsIgnoreCase(name));
    }

    /** A token in lower case; empty beyond either end. */
    private String token(int position) {
        return position < 0 || position >= tokens.size()
                ? ""
                : tokens.get(position).toLowerCase(Locale.ROOT);
    }

    private void replace(int position, String text) {
        printed.set(position, (printed.get(position).startsWith(" ") ? " " : "") + text);
    }
}
