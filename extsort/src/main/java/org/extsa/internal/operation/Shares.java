package org.extsa.internal.operation;

import java.util.HashMap;
import java.util.Map;

/** The part of a progress bar that each phase of some name fills. */
public record Shares(Map<String, Double> byPhase) {
  public static Shares of(String phase, double share) {
    return new Shares(Map.of(phase, share));
  }

  public Shares and(String phase, double share) {
    Map<String, Double> all = new HashMap<>(byPhase);
    all.put(phase, share);
    return new Shares(all);
  }

  /** Returns the same phases, fitted into a part of the bar. */
  public Shares times(double part) {
    Map<String, Double> all = new HashMap<>();
    byPhase.forEach((phase, share) -> all.put(phase, share * part));
    return new Shares(all);
  }

  public double total() {
    return byPhase.values().stream().mapToDouble(share -> share).sum();
  }
}
