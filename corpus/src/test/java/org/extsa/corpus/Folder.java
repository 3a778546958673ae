package org.extsa.corpus;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.extsa.Options;
import org.extsa.internal.corpus.codec.Codec;

/** A temporary folder, and calls of the library on it. */
record Folder(Path path) {
  static final Options OPTIONS = Options.builder().memory(4 << 20).build();
  static final Options FORCED = OPTIONS.toBuilder().force(true).build();

  Path at(String name) {
    return path.resolve(name);
  }

  Path write(String name, String text) throws IOException {
    return write(name, text.getBytes(UTF_8));
  }

  Path write(String name, byte[] content) throws IOException {
    Files.createDirectories(at(name).getParent());
    return Files.write(at(name), content);
  }

  /** Returns the files below the folder, hidden ones too. */
  List<String> names() throws IOException {
    try (Stream<Path> all = Files.walk(path)) {
      return all.skip(1).map(file -> path.relativize(file).toString()).sorted().toList();
    }
  }

  /** Returns the packed text with | for each separator. */
  String pack(Documents documents) throws IOException {
    new Packer(FORCED).pack(documents, at("packed"));
    return Files.readString(at("packed"), ISO_8859_1).replace((char) 0xff, '|');
  }

  String dedup(Documents documents, int window) throws IOException {
    new Deduplicator(FORCED)
        .dedup(documents, Keep.FIRST, Removal.ofWindows(window).toFile(at("out")));
    return Files.readString(at("out"));
  }

  static byte[] compress(Codec codec, byte[] content) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = codec.encoder(packed)) {
      out.write(content);
    }
    return packed.toByteArray();
  }
}
