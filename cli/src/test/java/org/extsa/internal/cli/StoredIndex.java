package org.extsa.internal.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.io.file.PathUtils;
import org.extsa.SymbolType;
import org.extsa.internal.io.storage.DiskStorage;
import org.extsa.internal.shards.Shard;
import org.extsa.internal.shards.ShardList;

/** The files of a small index in a folder, and what every command that reads them says. */
record StoredIndex(Path folder, Kind kind) {
  private static final List<String> WORDS = List.of("to ", "be ", "or ", "it ", "so ");

  enum Kind {
    PLAIN,
    TOKENS,
    PACKED,
    PACKED_TOKENS,
    FM_ALONE,
    SHARDED
  }

  /** The name that commands are given. */
  Path text() {
    return folder.resolve("index/text");
  }

  /** Every seed gives documents of the same total size. */
  static List<String> documents(long seed, int words) {
    Random random = new Random(seed);
    List<StringBuilder> documents =
        Stream.generate(() -> new StringBuilder("to be ")).limit(6).toList();
    for (int word = 0; word < words; word += 2) {
      documents
          .get(random.nextInt(6))
          .append(WORDS.get(random.nextInt(5)))
          .append(WORDS.get(random.nextInt(5)));
    }
    return documents.stream().map(StringBuilder::toString).toList();
  }

  Path writeInput(long seed, int words) throws IOException {
    Files.createDirectories(folder.resolve("index"));
    return Files.write(
        folder.resolve("input.jsonl"),
        documents(seed, words).stream()
            .map(text -> "{\"id\":\"%d\",\"text\":\"%s\"}".formatted(text.length() % 10, text))
            .toList());
  }

  StoredIndex build(long seed) throws IOException {
    Path input = writeInput(seed, 120);
    switch (kind) {
      case PLAIN, TOKENS -> {
        Files.writeString(text(), String.join("", documents(seed, 120)));
        Outcome.run(
                "build", text(), "--bwt", "--lcp", "--symbols", kind == Kind.PLAIN ? "u8" : "u16")
            .succeeds();
        Outcome.run("fm", text()).succeeds();
      }
      case PACKED_TOKENS -> {
        Path tokens =
            Files.writeString(folder.resolve("in.bin"), String.join("\0\0", documents(seed, 120)));
        Outcome.run(
                "pack",
                tokens,
                "--format",
                "tokens",
                "--symbols",
                "u16",
                "--separator",
                0,
                "-o",
                text())
            .succeeds();
        Outcome.run("build", text()).succeeds();
      }
      case PACKED, FM_ALONE -> packAndBuild(input, text());
      case SHARDED -> buildShards(seed);
    }
    if (kind == Kind.FM_ALONE) {
      Outcome.run("fm", text()).succeeds();
      for (String suffix : List.of("", ".json", ".sa", ".sa.json")) {
        Files.delete(Path.of(text() + suffix));
      }
    }
    return this;
  }

  private static void packAndBuild(Path input, Path text) {
    Outcome.run("pack", input, "--id-field", "id", "-o", text).succeeds();
    Outcome.run("build", text).succeeds();
  }

  private void buildShards(long seed) throws IOException {
    Path input = writeInput(seed, 120);
    Outcome.run("index", input, "--id-field", "id", "--shard-size", 250, "-o", text()).succeeds();
    // Names that no content decides let the files of two indexes be swapped.
    ShardList list = ShardList.of(DiskStorage.INSTANCE, text());
    List<Shard> shards = new ArrayList<>();
    for (Shard shard : list.shards()) {
      shards.add(shard.in("part" + shards.size()));
      Files.move(text().resolve(shard.folder()), text().resolve("part" + (shards.size() - 1)));
    }
    Files.write(
        text().resolve(ShardList.FILE),
        new ShardList(SymbolType.U8, shards, false, list.inputs(), Map.of()).toJson());
  }

  /** Returns the index's files by their paths below its folder. */
  Map<String, byte[]> files() throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    Path top = folder.resolve("index");
    try (Stream<Path> all = Files.walk(top)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        files.put(top.relativize(file).toString(), Files.readAllBytes(file));
      }
    }
    return files;
  }

  void replaceFiles(Map<String, byte[]> files) throws IOException {
    PathUtils.cleanDirectory(folder.resolve("index"));
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Path path = folder.resolve("index").resolve(file.getKey());
      Files.createDirectories(path.getParent());
      Files.write(path, file.getValue());
    }
  }

  /** TEXT stands for the index, and OUT for a file whose bytes are the answer. */
  List<String> commands() {
    String pattern = kind == Kind.TOKENS || kind == Kind.PACKED_TOKENS ? "28532" : "o";
    List<String> commands =
        new ArrayList<>(
            List.of(
                "count TEXT " + pattern,
                "locate TEXT --context 9 " + pattern,
                "next TEXT " + pattern));
    if (kind == Kind.PLAIN || kind == Kind.TOKENS) {
      commands.addAll(List.of("locate TEXT --fm TEXT.fm " + pattern, "unbwt TEXT.bwt -o OUT"));
    } else {
      commands.addAll(
          List.of("locate TEXT --sources " + pattern, "show TEXT 3", "extract TEXT 0 200"));
    }
    if (kind != Kind.SHARDED && kind != Kind.FM_ALONE) {
      commands.addAll(List.of("lcp TEXT -o OUT", "isa TEXT -o OUT", "repeats TEXT"));
    }
    if (kind == Kind.PACKED || kind == Kind.PACKED_TOKENS) {
      commands.addAll(
          List.of(
              "pack TEXT -o OUT",
              "dedup TEXT --min-length 9 -o OUT",
              "build TEXT -o OUT",
              "build TEXT --generalized -o OUT"));
    }
    return commands;
  }

  /** Runs a command. If it writes a file, that is the outcome's output. */
  Outcome ask(String command) throws IOException {
    Path outputs = Files.createDirectories(folder.resolve("outputs"));
    PathUtils.cleanDirectory(outputs);
    Path out = outputs.resolve("out");
    Outcome outcome =
        Outcome.run(
            Stream.of(command.split(" "))
                .map(word -> word.replace("TEXT", text().toString()).replace("OUT", out.toString()))
                .toArray());
    if (outcome.status() != 0 || !Files.exists(out)) {
      return outcome;
    }
    Path table = outputs.resolve("out.docs");
    String borders = Files.exists(table) ? Files.readString(table, ISO_8859_1) : "";
    return new Outcome(0, Files.readString(out, ISO_8859_1) + borders, outcome.err());
  }

  Map<String, String> answers() throws IOException {
    Map<String, String> answers = new LinkedHashMap<>();
    for (String command : commands()) {
      answers.put(command, ask(command).succeeds());
    }
    return answers;
  }
}
