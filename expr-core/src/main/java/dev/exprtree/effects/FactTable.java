package dev.exprtree.effects;

import static dev.exprtree.effects.MethodFacts.Fact.LOCALISED;
import static dev.exprtree.effects.MethodFacts.Fact.LOOK_UP;
import static dev.exprtree.effects.MethodFacts.Fact.READ_ONLY;
import static dev.exprtree.effects.MethodFacts.Fact.SELF_CONTAINED;
import static dev.exprtree.effects.MethodFacts.Fact.STRICT;
import static dev.exprtree.effects.MethodFacts.Fact.TOTAL;

import dev.exprtree.effects.MethodFacts.Fact;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.util.Collection;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/**
 * The rows behind {@link MethodFacts}, by declaring class. A row lists signatures, such as {@code indexOf(String,int)};
 * a bare name stands for all its overloads, and {@code new} for a constructor.
 */
final class FactTable {
    private static final String READS_OF_A_CONTAINER = """
            size isEmpty contains containsAll indexOf lastIndexOf stream parallelStream iterator toArray() subList \
            containsKey containsValue keySet values entrySet equals hashCode toString of ofEntries entry copyOf new""";

    // A map's get may reorder a LinkedHashMap that is kept in access order, which no other look-up can tell.
    private static final String LOOK_UPS_IN_A_CONTAINER = """
            get getOrDefault getFirst getLast first last peek firstKey lastKey floor ceiling floorKey ceilingKey \
            getKey getValue""";

    private static final String TOTAL_OF_A_NUMBER = """
            byteValue() shortValue() intValue() longValue() floatValue() doubleValue() toString() hashCode() \
            equals(Object)""";

    private final Set<Fact> facts = EnumSet.noneOf(Fact.class);
    private final String name;
    private final String signature;

    private FactTable(Executable callee) {
        String own = callee instanceof Constructor<?> ? "new" : callee.getName();
        StringJoiner parameters = new StringJoiner(",", " " + own + "(", ") ");
        for (Class<?> type : callee.getParameterTypes()) {
            parameters.add(type.getSimpleName());
        }
        name = " " + own + " ";
        signature = parameters.toString();
    }

    static Set<Fact> factsOf(Executable callee) {
        FactTable row = new FactTable(callee);
        row.describe(callee.getDeclaringClass());
        return row.facts;
    }

    private void describe(Class<?> owner) {
        switch (owner.getName()) {
            case "java.lang.String", "java.lang.CharSequence" -> text();
            case "java.lang.Byte",
                    "java.lang.Short",
                    "java.lang.Integer",
                    "java.lang.Long",
                    "java.lang.Float",
                    "java.lang.Double" -> box();
            case "java.lang.Boolean" -> {
                valueClass();
                not(STRICT, "parseBoolean valueOf getBoolean new");
                not(SELF_CONTAINED, "getBoolean");
                is(TOTAL, "booleanValue() toString() compare(boolean,boolean) compareTo(Boolean) valueOf(boolean)");
            }
            case "java.lang.Character" -> {
                valueClass();
                not(READ_ONLY, "toChars(int,char[],int)");
                is(TOTAL, """
                        charValue() toString() isDigit(char) isLetter(char) isLetterOrDigit(char) isUpperCase(char) \
                        isLowerCase(char) isWhitespace(char) toUpperCase(char) toLowerCase(char)""");
            }
            case "java.math.BigDecimal", "java.math.BigInteger" -> {
                valueClass();
                not(SELF_CONTAINED, "probablePrime new(int,Random) new(int,int,Random)");
                is(TOTAL, TOTAL_OF_A_NUMBER);
                is(TOTAL, """
                        abs() negate() signum() scale() precision() valueOf(long) min(BigDecimal) max(BigDecimal) \
                        compareTo(BigDecimal) compareTo(BigInteger)""");
            }
            case "java.lang.Enum" -> {
                valueClass();
                is(TOTAL, "name() ordinal()");
            }
            case "java.lang.Comparable", "java.util.regex.Pattern" -> valueClass();
            case "java.util.UUID" -> {
                valueClass();
                not(SELF_CONTAINED, "randomUUID");
                is(TOTAL, "toString() compareTo(UUID)");
            }
            case "java.util.Date" -> {
                are("before after compareTo getTime toInstant from new(long)", READ_ONLY, SELF_CONTAINED);
                are("before after", STRICT, TOTAL);
            }
            case "java.lang.Math", "java.lang.StrictMath" -> math();
            case "java.lang.Number", "java.util.Objects", "java.util.Comparator" -> pure();
            case "java.lang.Object" -> {
                are("getClass equals hashCode toString new", READ_ONLY, SELF_CONTAINED);
                is(TOTAL, "getClass()");
            }
            case "java.util.Optional",
                    "java.util.OptionalInt",
                    "java.util.OptionalLong",
                    "java.util.OptionalDouble" -> {
                pure();
                // An optional has no identity, so one that wraps an object is as good as that object.
                facts.add(LOOK_UP);
                is(TOTAL, "ofNullable(Object) empty() isPresent() isEmpty() orElse(Object)");
            }
            case "java.util.Arrays" -> {
                facts.add(SELF_CONTAINED);
                is(READ_ONLY, """
                        asList stream copyOf copyOfRange equals deepEquals hashCode toString deepToString \
                        binarySearch compare mismatch""");
            }
            case "java.util.Collections" -> {
                facts.add(SELF_CONTAINED);
                not(SELF_CONTAINED, "shuffle");
                is(READ_ONLY, """
                        min max frequency disjoint nCopies emptyList emptySet emptyMap singleton singletonList \
                        singletonMap unmodifiableCollection unmodifiableList unmodifiableSet unmodifiableMap""");
            }
            case "java.lang.StringBuilder", "java.util.StringJoiner", "java.util.BitSet" -> {
                facts.add(SELF_CONTAINED);
                is(READ_ONLY, "new toString length isEmpty charAt indexOf substring get cardinality");
            }
            case "java.util.regex.Matcher", "java.util.Iterator" -> facts.add(SELF_CONTAINED);
            default -> family(owner);
        }
    }

    private void family(Class<?> owner) {
        String family = owner.getPackageName();
        if (family.startsWith("java.time")) {
            time(owner);
        } else if (family.equals("java.util.stream") && !owner.getSimpleName().equals("Builder")) {
            pure();
        } else if (Collection.class.isAssignableFrom(owner)
                || Map.class.isAssignableFrom(owner)
                || owner == Map.Entry.class
                || owner == Iterable.class) {
            facts.add(SELF_CONTAINED);
            is(READ_ONLY, READS_OF_A_CONTAINER);
            are(LOOK_UPS_IN_A_CONTAINER, READ_ONLY, LOOK_UP);
        } else if (Throwable.class.isAssignableFrom(owner)) {
            are("new getMessage", READ_ONLY, SELF_CONTAINED);
        }
    }

    private void text() {
        valueClass();
        not(STRICT, "equalsIgnoreCase format formatted valueOf(Object)");
        not(READ_ONLY, "getChars getBytes(int,int,byte[],int)");
        is(LOCALISED, "toUpperCase() toLowerCase() format(String,Object[]) formatted(Object[])");
        is(TOTAL, """
                length() isEmpty() isBlank() trim() strip() stripLeading() stripTrailing() toLowerCase() \
                toUpperCase() startsWith(String) endsWith(String) contains(CharSequence) equalsIgnoreCase(String) \
                contentEquals(CharSequence) indexOf(String) indexOf(int) indexOf(String,int) lastIndexOf(String) \
                lastIndexOf(int) concat(String) replace(char,char) replace(CharSequence,CharSequence) \
                compareTo(String) compareToIgnoreCase(String) equals(Object) hashCode() toString() valueOf(int) \
                valueOf(long) valueOf(char) valueOf(boolean)""");
    }

    private void box() {
        valueClass();
        not(STRICT, "getInteger getLong");
        not(SELF_CONTAINED, "getInteger getLong");
        is(TOTAL, TOTAL_OF_A_NUMBER);
        is(TOTAL, """
                compare(int,int) compare(long,long) compare(float,float) compare(double,double) compareTo(Integer) \
                compareTo(Long) compareTo(Double) signum(int) signum(long) min(int,int) min(long,long) max(int,int) \
                max(long,long) toString(int) toString(long) valueOf(int) valueOf(long) valueOf(double)""");
    }

    private void math() {
        pure();
        not(SELF_CONTAINED, "random");
        is(TOTAL, """
                abs(int) abs(long) abs(float) abs(double) min(int,int) min(long,long) min(float,float) \
                min(double,double) max(int,int) max(long,long) max(float,float) max(double,double) signum(float) \
                signum(double) floor(double) ceil(double) round(float) round(double)""");
    }

    private void time(Class<?> owner) {
        valueClass();
        not(STRICT, "isSupported isSupportedBy ofLocal withZone(ZoneId) withChronology");
        not(SELF_CONTAINED, "now dateNow systemDefault systemDefaultZone instant millis");
        if (!owner.isInterface()) {
            is(TOTAL, """
                    getYear() getMonth() getMonthValue() getDayOfMonth() getDayOfYear() getDayOfWeek() getHour() \
                    getMinute() getSecond() getNano() getValue() getEpochSecond() toLocalDate() toLocalTime() \
                    toEpochDay() atStartOfDay() lengthOfMonth() isLeapYear()""");
        }
        is(TOTAL, "isBefore isAfter isEqual");
        if (owner.getSimpleName().endsWith("Builder")) {
            facts.remove(READ_ONLY);
        }
        not(READ_ONLY, "formatTo parse(CharSequence,ParsePosition) parseUnresolved");
    }

    private void valueClass() {
        pure();
        facts.add(STRICT);
        not(STRICT, "equals");
    }

    private void pure() {
        facts.add(READ_ONLY);
        facts.add(SELF_CONTAINED);
    }

    private void is(Fact fact, String methods) {
        if (isListed(methods)) {
            facts.add(fact);
        }
    }

    private void are(String methods, Fact first, Fact second) {
        is(first, methods);
        is(second, methods);
    }

    private void not(Fact fact, String methods) {
        if (isListed(methods)) {
            facts.remove(fact);
        }
    }

    private boolean isListed(String methods) {
        String row = " " + methods + " ";
        return row.contains(signature) || row.contains(name);
    }
}
