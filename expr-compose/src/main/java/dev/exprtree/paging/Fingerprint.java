package dev.exprtree.paging;

/** A 64-bit FNV-1a hash. Cursors hold its results, so it never changes. It tells things apart, and keeps no secret. */
final class Fingerprint {
    private static final long BASIS = 0xcbf29ce484222325L;
    private static final long PRIME = 0x100000001b3L;

    private Fingerprint() {}

    static long of(String name, long... parts) {
        long hash = mix(BASIS, name.length());
        for (int i = 0; i < name.length(); i++) {
            hash = (hash ^ name.charAt(i)) * PRIME;
        }
        for (long part : parts) {
            hash = mix(hash, part);
        }
        return hash;
    }

    private static long mix(long hash, long part) {
        long mixed = hash;
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            mixed = (mixed ^ ((part >>> shift) & 0xFF)) * PRIME;
        }
        return mixed;
    }
}
