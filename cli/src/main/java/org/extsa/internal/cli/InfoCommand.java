package org.extsa.internal.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.TreeMap;
import org.extsa.internal.format.Manifest;
import org.extsa.internal.format.ManifestJson;
import org.extsa.internal.format.Manifests;
import org.extsa.internal.io.Digest;
import org.extsa.internal.io.storage.Storage;
import org.extsa.internal.shards.ShardList;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code extsa info}. */
@Command(
    description = "Shows what a file of extsa's holds, from its manifest.",
    footer = "  extsa info huge.txt.sa")
final class InfoCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "An output of extsa, or its manifest.")
  Path file;

  @Option(names = "--json", description = "Prints the manifest as JSON.")
  boolean json;

  @Override
  void run() throws IOException {
    Storage storage = main.storage;
    Path folder = file.endsWith(ShardList.FILE) ? file.resolveSibling(".") : file;
    if (storage.isFolder(folder) && storage.exists(folder.resolve(ShardList.FILE))) {
      describeShards(ShardList.of(storage, folder));
      return;
    }
    Path described = Manifests.find(storage, file) == null ? Manifests.describedBy(file) : null;
    Path data = described != null && Manifests.find(storage, described) != null ? described : file;
    Manifest manifest = Manifests.require(storage, data);
    Terminal terminal = main.terminal;
    if (json) {
      terminal.bytesOut().write(ManifestJson.write(manifest));
      return;
    }
    terminal.field("file", data);
    terminal.field("kind", manifest.kind().label());
    terminal.field("format version", manifest.kind().version());
    terminal.field("n", manifest.length());
    terminal.field("symbols", manifest.symbols());
    terminal.field("width", manifest.width());
    terminal.field("text", describe(manifest.text()));
    terminal.field("data", describe(manifest.data()));
    new TreeMap<>(manifest.details()).forEach(terminal::field);
  }

  private void describeShards(ShardList list) throws IOException {
    Terminal terminal = main.terminal;
    if (json) {
      terminal.bytesOut().write(list.toJson());
      return;
    }
    terminal.field("file", file);
    terminal.field("kind", ShardList.KIND);
    terminal.field("format version", ShardList.VERSION);
    terminal.field("n", list.length());
    terminal.field("symbols", list.symbols());
    terminal.field("documents", list.documents());
    terminal.field("shards", list.shards().size());
  }

  private static String describe(Digest digest) {
    return digest.bytes() + " bytes, CRC-32C " + digest.hex();
  }
}
