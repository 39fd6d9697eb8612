package dev.exprtree.effects;

/** Marks a type of the library whose methods change nothing that they are given, though they may call its functions. */
public interface ReadsOnly {}
