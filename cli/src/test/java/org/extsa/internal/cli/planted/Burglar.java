package org.extsa.internal.cli.planted;

import org.extsa.internal.corpus.dedup.sieve.Sieve;

/** A command that does not come in by the door, for the rules to find. */
public record Burglar(Sieve sieve) {}
