package org.extsa;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The resources and choices of an operation. Immutable, so one instance may serve many at once. */
public final class Options {
  /** The width of the fewest bytes that hold every position. */
  public static final int MIN_WIDTH = -1;

  /** The width of 4 bytes up to 2^32 symbols, and 5 beyond. */
  public static final int DEFAULT_WIDTH = 0;

  private final Builder values;

  private Options(Builder values) {
    this.values = values;
  }

  /** Returns a builder that holds the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the defaults. */
  public static Options defaults() {
    return builder().build();
  }

  /** Returns a builder that holds these options. */
  public Builder toBuilder() {
    return values.copy();
  }

  /** See {@link Builder#memory}. */
  public long memory() {
    return values.memory;
  }

  /** Says whether no {@link Builder#memory} was set, so that the work shares the JVM's heap. */
  public boolean sharesHeap() {
    return values.sharesHeap;
  }

  /** See {@link Builder#threads}. */
  public int threads() {
    return values.threads;
  }

  /** See {@link Builder#width}. */
  public int width() {
    return values.width;
  }

  /** See {@link Builder#symbols}. */
  public Optional<SymbolType> symbols() {
    return Optional.ofNullable(values.symbols);
  }

  /** See {@link Builder#terminator}. */
  public long terminator() {
    return values.terminator;
  }

  /** See {@link Builder#scratchFolders}. */
  public List<Path> scratchFolders() {
    return values.scratchFolders;
  }

  /** See {@link Builder#force}. */
  public boolean force() {
    return values.force;
  }

  /** See {@link Builder#checkpoints}. */
  public boolean checkpoints() {
    return values.checkpoints;
  }

  /** See {@link Builder#keepCheckpoints}. */
  public boolean keepCheckpoints() {
    return values.keepCheckpoints;
  }

  /** See {@link Builder#cpuClocks}. */
  public boolean cpuClocks() {
    return values.cpuClocks;
  }

  /** See {@link Builder#listener}. */
  public ProgressListener listener() {
    return values.listener;
  }

  /** See {@link Builder#cancelWhen}. */
  public BooleanSupplier cancelWhen() {
    return values.cancelWhen;
  }

  /**
   * Collects options. Its setters throw {@link IllegalArgumentException} for a value out of range.
   */
  public static final class Builder {
    private long memory = Runtime.getRuntime().maxMemory() / 2;
    private boolean sharesHeap = true;
    private int threads = Runtime.getRuntime().availableProcessors();
    private int width = DEFAULT_WIDTH;
    private @Nullable SymbolType symbols;
    private long terminator;
    private List<Path> scratchFolders = List.of();
    private boolean force;
    private boolean checkpoints = true;
    private boolean keepCheckpoints;
    private boolean cpuClocks;
    private ProgressListener listener = progress -> {};
    private BooleanSupplier cancelWhen = () -> false;

    private Builder() {}

    private Builder copy() {
      Builder copy = new Builder();
      copy.memory = memory;
      copy.sharesHeap = sharesHeap;
      copy.threads = threads;
      copy.width = width;
      copy.symbols = symbols;
      copy.terminator = terminator;
      copy.scratchFolders = scratchFolders;
      copy.force = force;
      copy.checkpoints = checkpoints;
      copy.keepCheckpoints = keepCheckpoints;
      copy.cpuClocks = cpuClocks;
      copy.listener = listener;
      copy.cancelWhen = cancelWhen;
      return copy;
    }

    /**
     * Sets the working memory in bytes: heap for sorting, mapped pages for queries. The heap needs
     * a fifth more, as room for the collector. Default: half of the JVM's largest heap, which all
     * work with this default shares. An operation then waits until its part is free.
     */
    public Builder memory(long bytes) {
      require(bytes > 0, "memory must be positive", bytes);
      memory = bytes;
      sharesHeap = false;
      return this;
    }

    /** Sets the most threads that compute at once. Default: all processors. */
    public Builder threads(int count) {
      require(count > 0, "threads must be positive", count);
      threads = count;
      return this;
    }

    /** Sets the bytes of an entry: 1 to 8, {@link #MIN_WIDTH} or {@link #DEFAULT_WIDTH}. */
    public Builder width(int bytes) {
      require(bytes >= MIN_WIDTH && bytes <= 8, "width must be 1 to 8", bytes);
      width = bytes;
      return this;
    }

    /** Sets the text's symbols. Default: what the index's manifest says, and otherwise bytes. */
    public Builder symbols(SymbolType type) {
      symbols = requireNonNull(type);
      return this;
    }

    /**
     * Sets the symbol that a {@link SuffixSorter#generalized generalized} BWT has before each
     * document's first. No document may hold it. Default: 0.
     */
    public Builder terminator(long symbol) {
      require(symbol >= 0, "terminator must not be negative", symbol);
      terminator = symbol;
      return this;
    }

    /**
     * Spreads the scratch evenly over existing folders, one for each disk, which operations may
     * share. Default: the output's folder, and for a query {@code java.io.tmpdir}.
     */
    public Builder scratchFolders(List<Path> folders) {
      scratchFolders = List.copyOf(folders);
      return this;
    }

    /** Allows replacing a file that extsa did not write, and starting with too little free disk. */
    public Builder force(boolean allowed) {
      force = allowed;
      return this;
    }

    /**
     * Sets whether a large build takes checkpoints, which force its scratch to disk. Default: yes.
     */
    public Builder checkpoints(boolean take) {
      checkpoints = take;
      return this;
    }

    /**
     * Leaves the scratch of a build that fails or is cancelled after a checkpoint, so that the same
     * call can resume it. Default: delete it. A build whose process is killed resumes either way.
     */
    public Builder keepCheckpoints(boolean keep) {
      keepCheckpoints = keep;
      return this;
    }

    /**
     * Sets whether {@link Report#workTime} and {@link Report#spanTime} are taken. Default: no,
     * since the clocks are slow to load.
     */
    public Builder cpuClocks(boolean read) {
      cpuClocks = read;
      return this;
    }

    /** Sets who is told the progress. */
    public Builder listener(ProgressListener newListener) {
      listener = requireNonNull(newListener);
      return this;
    }

    /**
     * Sets a condition that is polled on the caller's thread. Once it holds, or that thread is
     * interrupted, the operation stops and throws {@link CancellationException}.
     */
    public Builder cancelWhen(BooleanSupplier condition) {
      cancelWhen = requireNonNull(condition);
      return this;
    }

    /** Returns the options; later changes to this builder do not reach them. */
    public Options build() {
      return new Options(copy());
    }

    private static void require(boolean holds, String rule, long value) {
      if (!holds) {
        throw new IllegalArgumentException(rule + ", but is " + value);
      }
    }
  }
}
