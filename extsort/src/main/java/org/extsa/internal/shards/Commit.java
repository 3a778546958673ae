package org.extsa.internal.shards;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.extsa.SymbolType;
import org.extsa.internal.io.Causes;
import org.extsa.internal.io.Digest;
import org.jspecify.annotations.Nullable;

/**
 * One writer's step from the list of shards that it found to its own, on any store. It adds {@link
 * Attempts finished attempts}, swaps the list, and sweeps. Readers know only what the list has.
 *
 * <p>The sweep needs no lock. It deletes only what was there before its list, and a later writer
 * takes no folder that is older than the list it found and not in it.
 */
public final class Commit {
  private final ShardStore store;
  private final ShardList base;
  private final Attempts attempts;
  private final int firstNumber;
  private final List<Shard> added = new ArrayList<>();

  /** Puts a list and its inputs in place, unless another writer has replaced the earlier one. */
  @FunctionalInterface
  public interface Swap {
    void run(ShardList list) throws IOException;
  }

  /** Starts to append to the list that the store has, or to replace any that it has. */
  public Commit(ShardStore store, @Nullable ShardList earlier, boolean append, SymbolType symbols)
      throws IOException {
    if (append && earlier == null) {
      throw ShardList.missingIn(store.name());
    }
    this.store = store;
    this.base = append && earlier != null ? earlier : new ShardList(symbols, List.of());
    base.requireSymbols(store.name(), symbols);
    requireWhole(base.shards(), "the index is damaged, or has been changed by another writer");
    this.attempts =
        new Attempts(
            earlier == null || earlier.inputs().isEmpty() ? Digest.EMPTY.hex() : earlier.inputs(),
            earlier == null ? Set.of() : foldersOf(earlier));
    this.firstNumber =
        base.shards().stream()
            .map(shard -> Attempts.PARENT.matcher(shard.folder()))
            .filter(Matcher::lookingAt)
            .mapToInt(parent -> Integer.parseInt(parent.group(1)) + 1)
            .max()
            .orElse(0);
  }

  private void requireWhole(List<Shard> shards, String cause) throws IOException {
    for (Shard shard : shards) {
      if (!Attempts.isWhole(store, shard)) {
        throw Causes.in(store.name() + "/" + shard.folder(), "is not whole; " + cause);
      }
    }
  }

  private static Set<String> foldersOf(ShardList list) {
    return list.shards().stream().map(Shard::folder).collect(Collectors.toSet());
  }

  /** Returns the index that the new shards follow. It is empty unless they are appended. */
  public ShardList base() {
    return base;
  }

  public Attempts attempts() {
    return attempts;
  }

  /** Returns the last shard of the {@link #base}, which new ones are like. */
  public @Nullable Shard model() {
    return base.shards().isEmpty() ? null : base.shards().get(base.shards().size() - 1);
  }

  public boolean needsFmIndexes() throws IOException {
    Shard model = model();
    return model != null && store.hasOnlyFmIndex(model);
  }

  public int nextNumber() {
    return firstNumber + added.size();
  }

  /** Returns how many shards may still be added. */
  public int room() {
    return ShardList.MAX_SHARDS - base.shards().size() - added.size();
  }

  public void add(Shard shard) {
    added.add(shard);
  }

  public List<Shard> added() {
    return added;
  }

  /**
   * Makes the base and the added shards the index, and then deletes what that does not need.
   *
   * @return a failure to delete, after which the index is still whole
   */
  public @Nullable FileSystemException run(
      boolean upper, String inputs, Map<String, List<String>> options, Swap swap)
      throws IOException {
    requireWhole(
        added, "the index has been changed by another writer, or not all machines see one folder");
    List<Shard> shards = Stream.concat(base.shards().stream(), added.stream()).toList();
    ShardList list = new ShardList(base.symbols(), shards, upper, inputs, options);
    List<String> unlisted = new ArrayList<>();
    for (String name : store.names("")) {
      if (Attempts.PARENT.matcher(name).matches()) {
        unlisted.addAll(Attempts.in(store, name));
      } else if (HeldFile.LIST.matcher(name).matches() && !name.equals(HeldFile.listOf(inputs))) {
        unlisted.add(name);
      }
    }
    unlisted.removeAll(foldersOf(list));
    swap.run(list);
    for (String path : unlisted) {
      try {
        store.delete(path);
      } catch (IOException e) {
        String cause = e instanceof FileSystemException named ? Causes.of(named) : e.getMessage();
        return Causes.in(
            store.name() + "/" + path, "was not tidied up, but the index is whole: " + cause);
      }
    }
    return null;
  }
}
