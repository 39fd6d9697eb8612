package dev.exprtree.sql.model;

/** What a column, as it is stored, has in common with a {@link Form.Reading} of it. */
public enum Likeness {
    /** It compares and sorts alike. */
    SAME(false),
    /** The result's reader makes the same of it. */
    FETCHED(true),
    FETCHED_AND_SAME(true),

    /** It is a number that the reading rounds, to no fewer digits than a float has. */
    CLOSE(true),
    /** It is the reading, or that in upper case. */
    EITHER_CASE(true),
    /** It is the reading as 0 or 1, or else neither of these. */
    TRUTH(false),
    /** It is the reading as text, as a number or as bytes. */
    OWN_TEXT(false),
    /** It is nearly the reading, or else text. */
    NUMBER_OR_TEXT(false),
    /** As {@link #NUMBER_OR_TEXT}, and the reader takes every digit of the text. */
    NUMERAL(true),
    /** It is the reading, but for trailing spaces. */
    TRIMMED(false),
    /** It is the same instant as a local time, and sorts alike. */
    OTHER_ZONE(false);

    private final boolean isFetched;

    Likeness(boolean isFetched) {
        this.isFetched = isFetched;
    }

    /** Whether the column itself can go to the result's reader. */
    public boolean isFetched() {
        return isFetched;
    }

    public boolean comparesAlike() {
        return this == SAME || this == FETCHED_AND_SAME;
    }

    public boolean sortsAlike() {
        return comparesAlike() || this == OTHER_ZONE;
    }
}
