package org.extsa.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.extsa.Options;
import org.extsa.PhaseReport;
import org.extsa.Progress;
import org.extsa.ProgressListener;
import org.extsa.RefusedException;
import org.extsa.Report;
import org.extsa.internal.corpus.codec.Codec;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What is written, what is refused, and what is left after an interruption. */
class OutputsTest {
  private Folder folder;
  private final List<String> notices = new ArrayList<>();

  @BeforeEach
  void write(@TempDir Path path) throws IOException {
    folder = new Folder(path);
    folder.write(
        "in/a/x.jsonl.gz",
        Folder.compress(Codec.GZIP, "{\"text\":\"one passage\"}".getBytes(UTF_8)));
    folder.write("in/b/x.txt", "and one passage more");
  }

  private Summary dedup(Options options, Removal removal, String... inputs) throws IOException {
    return new Deduplicator(options)
        .dedup(Documents.in(Stream.of(inputs).map(folder::at).toList()), Keep.FIRST, removal);
  }

  private Summary mirror(String output, String... inputs) throws IOException {
    return dedup(Folder.OPTIONS, Removal.ofWindows(5).toFolder(folder.at(output)), inputs);
  }

  @Test
  void aFolderMirrorsTheInputsAndHoldsNothingElse() throws IOException {
    mirror("clean", "in");
    mirror("clean", "in/a/x.jsonl.gz", "in/b/x.txt");
    assertThat(new Folder(folder.at("clean")).names())
        .containsExactly("a", "a/x.jsonl.gz", "b", "b/x.txt");
    assertThat(folder.at("clean/b/x.txt")).hasContent("and  more");
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(folder.at("clean/a/x.jsonl.gz")))) {
      assertThat(in).hasContent("{\"text\":\"one passage\"}\n");
    }
  }

  @Test
  void anEditedOutputIsReplacedOnlyByForce() throws IOException {
    mirror("clean", "in");
    folder.write("clean/b/x.txt", "my own work");
    assertThatThrownBy(() -> mirror("clean", "in")).isInstanceOf(RefusedException.class);
    assertThat(folder.at("clean/b/x.txt")).hasContent("my own work");
    dedup(
        Folder.OPTIONS.toBuilder().force(true).build(),
        Removal.ofWindows(5).toFolder(folder.at("clean")),
        "in");
    assertThat(folder.at("clean/b/x.txt")).hasContent("and  more");
  }

  @Test
  void noOutputReplacesAnInputEvenByForce() throws IOException {
    Files.createDirectory(folder.at("links"));
    Files.createSymbolicLink(folder.at("links/x.txt"), folder.at("in/b/x.txt"));
    List<String> before = folder.names();
    Removal removal = Removal.ofWindows(5);
    Path text = folder.at("in/b/x.txt");
    for (String input : List.of("in/b/x.txt", "in/b", "links")) {
      for (Removal onInput :
          List.of(
              removal.toFile(text),
              removal.withRanges(text),
              removal.toFolder(folder.at("in/b")))) {
        assertThatThrownBy(
                () -> dedup(Folder.OPTIONS.toBuilder().force(true).build(), onInput, input))
            .isInstanceOfSatisfying(
                RefusedException.class,
                refused ->
                    assertThat(refused.kind()).isEqualTo(RefusedException.Kind.OUTPUT_IS_INPUT));
      }
    }
    assertThat(text).hasContent("and one passage more");
    assertThat(folder.names()).isEqualTo(before);
  }

  @Test
  void aFailureLeavesNothing() throws IOException {
    folder.write("in/c.jsonl", "{");
    List<String> before = folder.names();
    assertThatThrownBy(() -> mirror("clean", "in")).isInstanceOf(BadInputException.class);
    assertThatThrownBy(
            () -> dedup(Folder.OPTIONS, Removal.ofWindows(5).toFile(folder.at("out")), "in"))
        .hasMessageContaining("one file cannot hold both jsonl and text");
    assertThat(folder.names()).isEqualTo(before);
  }

  private Summary overlap(Consumer<Coverage> coverage) throws IOException {
    ProgressListener listener =
        new ProgressListener() {
          @Override
          public void onProgress(Progress progress) {}

          @Override
          public void onNotice(String message) {
            notices.add(message);
          }
        };
    return new Deduplicator(
            Folder.OPTIONS.toBuilder().keepCheckpoints(true).listener(listener).build())
        .overlap(
            Documents.in(folder.at("in/b")),
            Documents.in(folder.at("in/a")),
            Removal.ofWindows(5).toFile(folder.at("out")),
            coverage);
  }

  private void interruptAfterTheSort() {
    assertThatThrownBy(
            () ->
                overlap(
                    found -> {
                      throw new CancellationException();
                    }))
        .isInstanceOf(CancellationException.class);
    assertThat(notices).last().asString().startsWith("the sort is kept");
  }

  @Test
  void aFinishedSortIsNotRedoneUnlessTheDocumentsChange() throws IOException {
    interruptAfterTheSort();
    assertThat(folder.at("out")).doesNotExist();
    Report resumed = overlap(found -> {}).report();
    assertThat(resumed.resumed()).isTrue();
    assertThat(resumed.phases()).extracting(PhaseReport::phase).doesNotContain("output");
    assertThat(folder.at("out")).hasContent("and  more");
    interruptAfterTheSort();
    Files.delete(folder.at("out"));
    folder.write("in/b/x.txt", "one passage and more");
    assertThat(overlap(found -> {}).report().phases())
        .extracting(PhaseReport::phase)
        .contains("output");
    assertThat(notices).last().isEqualTo("starting over: the documents have changed");
    assertThat(folder.at("out")).hasContent(" and more");
    assertThat(folder.names()).noneMatch(name -> name.contains("extsa"));
  }

  @Test
  void withoutAnOutputTheScratchLiesBesideTheInput() throws IOException {
    List<String> during = new ArrayList<>();
    new Deduplicator(Folder.OPTIONS)
        .overlap(
            Documents.in(folder.at("in/b/x.txt")),
            Documents.in(folder.at("in/a")),
            Removal.ofWindows(5),
            found -> during.addAll(List.of(folder.at("in/b").toFile().list())));
    assertThat(during).anyMatch(name -> name.endsWith(".extsa"));
    assertThat(folder.names()).noneMatch(name -> name.contains("extsa"));
  }

  @Test
  void aLineThatACutLeavesEndingInAReturnKeepsIt(@TempDir Path own) throws IOException {
    Folder files = new Folder(own);
    Documents lines =
        Documents.in(files.write("in", "passage\na\rpassage\n")).withFormat(DocumentFormat.LINES);
    assertThat(files.dedup(lines, 7)).isEqualTo("passage\na\r\r\n");
    assertThat(files.pack(Documents.in(files.at("out")).withFormat(DocumentFormat.LINES)))
        .isEqualTo("passage|a\r|");
  }
}
