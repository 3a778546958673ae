package org.extsa.internal.corpus.format.tokens;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import org.extsa.SymbolType;
import org.extsa.corpus.DocumentFormat;
import org.extsa.internal.corpus.format.DocumentFile;
import org.extsa.internal.corpus.format.Format;
import org.extsa.internal.corpus.format.FormatReader;
import org.extsa.internal.corpus.format.FormatWriter;
import org.extsa.internal.corpus.records.DocumentSink;
import org.extsa.internal.io.PathNames;
import org.extsa.internal.io.bytes.Region;
import org.extsa.internal.io.storage.FileInfo;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/** {@code PREFIX.bin}, whose sequences {@code PREFIX.idx} gives. Each is a document. */
public final class MegatronFormat extends Format {
  private static final String DATA = ".bin";
  private static final String INDEX = ".idx";
  private static final String OLDER_MAGIC = "TNTIDX";

  public MegatronFormat() {
    super(DocumentFormat.MEGATRON, "", Trait.TOKENS, Trait.NEVER_EMPTY);
  }

  @Override
  public @Nullable Path companionOf(Path file) {
    return file.toString().endsWith(DATA)
        ? PathNames.withSuffix(PathNames.withoutSuffix(file, DATA), INDEX)
        : null;
  }

  @Override
  public boolean isMarked(Storage storage, Path file) throws IOException {
    Path index = companionOf(file);
    FileInfo info = index == null ? null : storage.stat(index);
    if (index == null || info == null || !info.regular()) {
      return false;
    }
    byte[] head = new byte[(int) Math.min(info.size(), MegatronIndex.MAGIC.length())];
    try (OpenFile open = storage.read(index)) {
      open.readFully(0, head, 0, head.length);
    }
    // An index that is cut off within its magic number is still one.
    String start = new String(head, ISO_8859_1);
    return MegatronIndex.MAGIC.startsWith(start) || start.startsWith(OLDER_MAGIC);
  }

  private Region indexOf(DocumentFile file) throws IOException {
    if (!isMarked(file.storage(), file.path())) {
      throw file.refusal("is no PREFIX.bin with a Megatron PREFIX.idx beside it");
    }
    return file.region(requireNonNull(companionOf(file.path())));
  }

  @Override
  public SymbolType symbolsOf(DocumentFile file) throws IOException {
    return MegatronIndex.read(file, indexOf(file)).type().symbols();
  }

  @Override
  public boolean statesSymbols(Storage storage, Path file) throws IOException {
    return isMarked(storage, file);
  }

  @Override
  public String requiredExtension() {
    return DATA;
  }

  @Override
  public @Nullable Path principalOf(Path file) {
    return file.toString().endsWith(INDEX)
        ? PathNames.withSuffix(PathNames.withoutSuffix(file, INDEX), DATA)
        : null;
  }

  @Override
  public FormatReader reader(DocumentFile file, DocumentSink sink) throws IOException {
    return new MegatronReader(file, sink, indexOf(file));
  }

  @Override
  public FormatWriter writer(FormatWriter.Target target) {
    return new MegatronWriter(target);
  }
}
