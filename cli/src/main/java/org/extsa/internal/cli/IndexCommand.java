package org.extsa.internal.cli;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import org.extsa.corpus.Documents;
import org.extsa.corpus.Packer;
import org.extsa.corpus.Summary;
import org.extsa.internal.shards.Shard;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code extsa index}. */
@Command(
    description = "Packs and sorts documents into a folder of shards, or adds to one.",
    footer = "  extsa index data/*.jsonl.gz -o index --shard-size 4g --mem 2g")
final class IndexCommand extends PackingCommand {
  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FOLDER",
      description = "The folder of the index.")
  @Nullable Path output;

  @Option(
      names = "--shard-size",
      paramLabel = "SIZE",
      converter = CommonOptions.Size.class,
      description = "The most text in a shard. Default: 1g.")
  long shardBytes = Shard.USUAL_BYTES;

  @Option(
      names = "--fm",
      description = "Keeps only each shard's FM-index, which is smaller and slower.")
  boolean fm;

  @Option(
      names = "--append",
      description = "Adds the inputs to the index in FOLDER, and leaves its shards as they are.")
  boolean append;

  @Override
  Path output() {
    return requireNonNull(output);
  }

  @Override
  Summary write(Packer packer, Documents documents) throws IOException {
    Packer sharding = (fm ? packer.withFmIndexes() : packer).withShardBytes(shardBytes);
    return append ? sharding.append(documents, output()) : sharding.index(documents, output());
  }
}
