package org.extsa.internal.cli;

/** The process that a command runs in. */
record Session(Terminal terminal, Interruption interruption) {}
