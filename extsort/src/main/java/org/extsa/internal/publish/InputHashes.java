package org.extsa.internal.publish;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.extsa.internal.format.Manifest;

/** What a manifest says of the files that were read: a hash for each, or for many their sum. */
final class InputHashes {
  private static final String DETAIL = "input_";
  private static final int MAX_SINGLES = 100;

  /** So many fit in a manifest. */
  private static final int MAX_DETAILS = 1000;

  private final List<Long> singles = new ArrayList<>();
  private long sum;

  /** A detail is never negative. */
  static long hash(String content) {
    UUID md5 = UUID.nameUUIDFromBytes(content.getBytes(UTF_8));
    return (md5.getMostSignificantBits() ^ md5.getLeastSignificantBits()) & Long.MAX_VALUE;
  }

  void add(long hash) {
    sum = (sum + hash) & Long.MAX_VALUE;
    if (singles.size() <= MAX_SINGLES) {
      singles.add(hash);
    }
  }

  long sum() {
    return sum;
  }

  List<Long> values() {
    return singles.size() <= MAX_SINGLES ? singles : List.of(sum);
  }

  /** Keeps the first, if there are too many. */
  static Map<String, Long> toDetails(Collection<Long> values) {
    Map<String, Long> details = new HashMap<>();
    values.stream().limit(MAX_DETAILS).forEach(hash -> details.put(DETAIL + details.size(), hash));
    return details;
  }

  static List<Long> in(Manifest manifest) {
    List<Long> values = new ArrayList<>();
    for (Long hash; (hash = manifest.details().get(DETAIL + values.size())) != null; ) {
      values.add(hash);
    }
    return values;
  }
}
