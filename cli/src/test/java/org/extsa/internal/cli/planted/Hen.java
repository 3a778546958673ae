package org.extsa.internal.cli.planted;

import org.extsa.internal.cli.planted.egg.Egg;

/** Half of a cycle between packages, for the rules to find. */
public record Hen(Egg laid) {}
