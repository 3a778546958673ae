package org.extsa.internal.sais;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.extsa.fixtures.Manual;
import org.extsa.fixtures.MemoryStorage;
import org.extsa.fixtures.Naive;
import org.extsa.fixtures.Texts;
import org.extsa.internal.io.Bits;
import org.extsa.internal.io.scratch.Scratch;
import org.extsa.internal.io.storage.OpenFile;
import org.extsa.internal.io.stream.Direction;
import org.extsa.internal.io.stream.TupleReader;
import org.extsa.internal.io.stream.VarintReader;
import org.extsa.internal.operation.Monitor;
import org.extsa.internal.sais.induce.BlockTuples;
import org.extsa.internal.sais.induce.InducedLevel;
import org.extsa.internal.sais.output.Written;
import org.extsa.internal.sais.pass.PassInput;
import org.extsa.internal.sais.plan.MemoryPlan;
import org.extsa.internal.sais.plan.Payload;
import org.extsa.internal.sais.plan.SortContext;
import org.extsa.internal.sais.queue.BlockLists;
import org.extsa.internal.sais.queue.Chunks;
import org.extsa.internal.sais.queue.Seeds;
import org.extsa.internal.sais.text.Blocks;
import org.extsa.internal.sais.text.InputFile;
import org.extsa.internal.sais.text.LevelText;
import org.extsa.internal.sais.text.LmsCounts;
import org.extsa.internal.sais.text.NamedText;
import org.extsa.internal.sais.text.Pane;
import org.extsa.internal.sais.text.Slices;
import org.extsa.internal.sais.text.Word;
import org.extsa.internal.sais.unfold.Endings;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Sorts the example of {@code docs/algorithm.md}, and holds the page against what each step left.
 */
class WorkedExampleTest {
  private static final String TEXT = "mississippis";
  private static final int BLOCK = 4;
  private static final Path FOLDER = Path.of("/data");
  private static final MemoryPlan PLAN =
      new MemoryPlan(
          BLOCK,
          4,
          64,
          16,
          2,
          64,
          new MemoryPlan.Pool(1, 1 << 20, 1, 0),
          new MemoryPlan.Merge(1, 1, 16, 256, 64, 2),
          new MemoryPlan.Queue(1 << 20, 16, 16, 8, 16),
          new MemoryPlan.Rounds(16, 1, 0),
          new MemoryPlan.Unfolding(100, 100, 32, 100, 64, 16, 16, 1 << 20, 8, 16, 16, 0),
          new MemoryPlan.Saving(0, 0, 100, false, 0));

  private final List<String> rows = new ArrayList<>();

  private interface Cell {
    List<String> of(int block) throws IOException;
  }

  private void row(String label, String content) {
    rows.add(String.format("%-16s%s", label, content).stripTrailing());
  }

  private void blocks(String label, Cell cell) throws IOException {
    List<String> cells = new ArrayList<>();
    for (int block = 0; block < TEXT.length() / BLOCK; block++) {
      cells.add(
          cell.of(block).stream()
              .map(word -> String.format("%3s", word))
              .collect(Collectors.joining()));
    }
    row(
        label,
        cells.stream().map(text -> String.format("%-14s", text)).collect(Collectors.joining("|")));
  }

  private static LongStream read(BlockTuples tuples, int block) throws IOException {
    long[] values = new long[2 * BLOCK];
    TupleReader reader = new TupleReader(tuples.format(), tuples.direction());
    int count = reader.open(tuples.streams().get(block)).read(values, 0, values.length);
    return Arrays.stream(values, 0, count);
  }

  private static String words(LongStream numbers) {
    return numbers.mapToObj(Long::toString).collect(Collectors.joining(" "));
  }

  private final class Watched extends Steps {
    private final Chunks chunks;

    Watched(SortContext context, OpenFile array) {
      super(context, array);
      this.chunks = new Chunks(context, 1, 1);
    }

    private String take(Seeds seeds, long count) throws IOException {
      long[] blocks = new long[(int) count];
      seeds.take(blocks.length, blocks, 0);
      return words(Arrays.stream(blocks));
    }

    @Override
    public NamedText name(LevelText text) throws IOException {
      NamedText names = super.name(text);
      blocks(
          "names",
          block -> {
            Pane pane = names.newLoader().load(block);
            return IntStream.rangeClosed(1, pane.own())
                .mapToObj(at -> Long.toString(pane.levelSymbols()[pane.get(at)]))
                .toList();
          });
      return names;
    }

    @Override
    public Written unfold(LevelText text, Endings endings, PassInput lms) throws IOException {
      BlockTuples orders = lms.tuples();
      long offsetMask = Bits.mask(orders.lowBits());
      blocks(
          "LMS position",
          block ->
              read(orders, block)
                  .mapToObj(origin -> Long.toString(BLOCK * block + (origin & offsetMask)))
                  .toList());
      blocks(
          "word before",
          block ->
              read(orders, block)
                  .mapToObj(origin -> Long.toString(origin >>> orders.lowBits()))
                  .toList());
      Slices slices = endings.slices();
      for (int block = 0; block < slices.blocks().count(); block++) {
        TupleReader ids =
            endings
                .names()
                .openIds(block, new TupleReader(endings.names().idFormat(), Direction.FORWARD));
        VarintReader in =
            new VarintReader(PLAN.frameBytes()).open(endings.names().dictionaries().get(block));
        long[] dictionary = new long[endings.names().distinct()[block]];
        for (int id = 0; id < dictionary.length; id++) {
          dictionary[id] = in.next() + (id == 0 ? 0 : dictionary[id - 1]);
        }
        for (in.open(slices.words().get(block)); in.hasNext(); ) {
          long name = in.next();
          Word word = new Word();
          long occurrences = word.read(in);
          word.spell(PLAN.unfolding().longStretch());
          long[] own = new long[word.entries()];
          ids.readFully(own, 0, own.length);
          String numbers = words(Arrays.stream(own).map(id -> dictionary[(int) id]));
          row("word " + name, String.format("%-8s%-14d%s", lettersOf(word), occurrences, numbers));
        }
      }
      return super.unfold(text, endings, lms);
    }

    private static String lettersOf(Word word) {
      return IntStream.range(0, word.stretches())
          .mapToObj(
              i ->
                  Character.toString(word.symbol(i) == Word.SENTINEL ? '$' : word.symbol(i) - 1)
                      .repeat((int) word.length(i)))
          .collect(Collectors.joining());
    }

    @Override
    public BlockLists passUp(LevelText text, InducedLevel induced, BlockLists lms, LmsCounts counts)
        throws IOException {
      BlockTuples down = induced.down();
      long offsetMask = Bits.mask(down.lowBits());
      row("LMS interleave", take(new Seeds(lms, chunks, true, 0), lms.size(0)));
      blocks(
          "up",
          block ->
              read(induced.up(), block)
                  .mapToObj(symbol -> Character.toString((int) symbol))
                  .toList());
      blocks(
          "down: position",
          block ->
              read(down, block)
                  .mapToObj(tuple -> Long.toString(BLOCK * block + (tuple & offsetMask)))
                  .toList());
      blocks(
          "down: before",
          block ->
              read(down, block)
                  .mapToObj(tuple -> Character.toString(255 - (int) (tuple >>> down.lowBits())))
                  .toList());
      BlockLists lType = super.passUp(text, induced, lms, counts);
      Seeds queue = new Seeds(lType, chunks, false, 0);
      for (int symbol = 0; symbol < lType.count(); symbol++) {
        if (lType.size(symbol) > 0) {
          row("FIFO " + (char) symbol, take(queue, lType.size(symbol)));
        }
      }
      return lType;
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void thePageShowsWhatEachStepLeaves(boolean onePass) throws IOException {
    MemoryPlan plan = onePass ? PLAN : PLAN.withoutUnfolding();
    MemoryStorage disk = new MemoryStorage(FOLDER);
    Path textFile = FOLDER.resolve("text");
    Path array = FOLDER.resolve("array");
    disk.put(textFile, TEXT.getBytes(UTF_8));
    try (Scratch scratch = new Scratch(disk, List.of(FOLDER), bytes -> {});
        OpenFile text = disk.read(textFile);
        OpenFile output = disk.write(array)) {
      SortContext context =
          new SortContext(
              plan, Payload.ofArray(1), scratch, new Monitor(), SortContext.Keeper.PLAIN);
      new ExternalSort(new Watched(context, output), PLAN.ramSymbols())
          .sort(
              new InputFile(
                  disk, text, disk.statFile(textFile), 1, Blocks.even(TEXT.length(), BLOCK)));
    }
    long[] sorted = Texts.decode(disk.get(array), 1);
    assertThat(sorted).isEqualTo(Naive.suffixArray(TEXT.chars().asLongStream().toArray()));
    assertThat(rows).anyMatch(row -> row.startsWith(onePass ? "word before" : "FIFO"));
    row("array", words(Arrays.stream(sorted)));
    blocks("text", block -> List.of(TEXT.substring(BLOCK * block, BLOCK * (block + 1)).split("")));
    assertThat(Files.readAllLines(Manual.ROOT.resolve("docs/algorithm.md"))).containsAll(rows);
  }
}
