package dev.exprtree.conformance.methods;

import dev.exprtree.ExprException;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.util.regex.Pattern;

/** Tells a query that failed on a row's values from one that was refused, was bad SQL, or met a defect. */
final class RowFailure {
    /** How the engines report a number or a date that they cannot compute. */
    private static final Pattern ARITHMETIC =
            Pattern.compile("(?i)by[ _]zero|overflow|out[ _]of[ _]range|cannot take (the )?(square root|logarithm)");

    private RowFailure() {}

    /** Whether the failure is the exception that the lambda throws, which a list passes on, wrapped if it is arithmetic. */
    static boolean isJavasOwn(RuntimeException failure, RuntimeException java) {
        return java instanceof ArithmeticException
                ? failure instanceof ExprException && failure.getCause() instanceof ArithmeticException
                : failure.getClass() == java.getClass();
    }

    /** Whether a database's failure stands for the exception that the lambda throws. */
    static boolean standsFor(RuntimeException failure, RuntimeException java) {
        if (java instanceof ArithmeticException || java instanceof DateTimeException) {
            return isArithmetic(failure)
                    || (failure instanceof ExprException && java.getClass().isInstance(failure.getCause()));
        }
        return java instanceof NumberFormatException ? isLackOfValue(failure) : reports(failure, java.getClass());
    }

    /** Whether the failure says that a database has no value where Java has one. */
    static boolean isLackOfValue(RuntimeException failure) {
        return isArithmetic(failure) || reports(failure, IllegalArgumentException.class);
    }

    private static boolean isArithmetic(RuntimeException failure) {
        Throwable cause = failure instanceof ExprException ? failure.getCause() : null;
        return reports(failure, ArithmeticException.class)
                || ((cause instanceof SQLException || cause instanceof ArithmeticException)
                        && ARITHMETIC
                                .matcher(cause.getMessage().lines().findFirst().orElse(""))
                                .find());
    }

    /** Whether one of the library's own checks raised this. */
    private static boolean reports(RuntimeException failure, Class<?> exception) {
        return failure instanceof ExprException
                && failure.getMessage().startsWith("The query failed on a row: " + exception.getName());
    }
}
