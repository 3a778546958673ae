package org.extsa.internal.spark.submit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalogUtils;
import org.extsa.internal.corpus.gateway.DatasetNames;
import org.extsa.internal.io.Causes;
import org.extsa.internal.spark.Mode;

/**
 * The files of some inputs, in the order in which one machine reads them.
 *
 * @param partitions for each file, the columns that the names of its folders hold
 */
public record ParquetFiles(List<String> paths, List<Map<String, String>> partitions) {
  private static final Comparator<FileStatus> BY_NAME =
      Comparator.comparing(
          file -> file.getPath().getName().getBytes(UTF_8), Arrays::compareUnsigned);

  /** Takes Hadoop paths, which may be patterns. */
  static ParquetFiles of(Configuration settings, List<String> inputs) throws IOException {
    List<Path> files = new ArrayList<>();
    Path root = null;
    for (String input : inputs) {
      FileSystem system = new Path(input).getFileSystem(settings);
      FileStatus[] found = system.globStatus(new Path(input));
      if (found == null || found.length == 0) {
        throw Causes.in(input, "no such file or folder");
      }
      for (FileStatus given : found) {
        Path folder = given.isDirectory() ? given.getPath() : given.getPath().getParent();
        root = root == null ? folder : root;
        while (!root.isRoot() && !(folder + "/").startsWith(root + "/")) {
          root = root.getParent();
        }
        if (input.endsWith(given.getPath().getName())
            || !isLeftOut(given, Stream.of(found).map(file -> file.getPath().getName()).toList())) {
          walk(system, given, files);
        }
      }
    }
    if (files.isEmpty() || Set.copyOf(files).size() < files.size()) {
      throw Causes.in(
          inputs.get(0), files.isEmpty() ? "holds no file" : "a file is among the inputs twice");
    }
    int depth = requireNonNull(root).depth();
    return new ParquetFiles(
        files.stream().map(Path::toString).toList(),
        files.stream().map(file -> partitionsOf(file.getParent(), depth)).toList());
  }

  private static void walk(FileSystem system, FileStatus entry, List<Path> files)
      throws IOException {
    if (!entry.isDirectory()) {
      files.add(entry.getPath());
      return;
    }
    List<FileStatus> inside =
        Stream.of(system.listStatus(entry.getPath())).sorted(BY_NAME).toList();
    Set<String> names =
        inside.stream().map(file -> file.getPath().getName()).collect(Collectors.toSet());
    if (names.contains("_delta_log")) {
      throw Causes.in(
          entry.getPath(),
          "holds a Delta table, whose files include the rows that were deleted; export it first");
    }
    for (FileStatus file : inside) {
      if (!isLeftOut(file, names)) {
        walk(system, file, files);
      }
    }
  }

  private static boolean isLeftOut(FileStatus file, Collection<String> neighbours) {
    String name = file.getPath().getName();
    boolean manifest =
        name.endsWith(".json") && neighbours.contains(name.replaceFirst("\\.json$", ""));
    return manifest || DatasetNames.isLeftOut(name, file.isDirectory());
  }

  /** The values stay strings, so that they name the output's folders as they named the input's. */
  private static Map<String, String> partitionsOf(Path folder, int rootDepth) {
    if (folder.depth() <= rootDepth) {
      return new LinkedHashMap<>();
    }
    Map<String, String> columns = partitionsOf(folder.getParent(), rootDepth);
    String[] parts = folder.getName().split("=", 2);
    if (parts.length == 2 && !parts[0].isEmpty()) {
      columns.put(
          ExternalCatalogUtils.unescapePathName(parts[0]),
          ExternalCatalogUtils.unescapePathName(parts[1]));
    }
    return columns;
  }

  static void requireNew(Configuration settings, String output) throws IOException {
    Path folder = new Path(output);
    if (folder.getFileSystem(settings).exists(folder)) {
      throw Causes.in(output, "exists, and a new folder is needed; name another, or delete it");
    }
  }

  /** Makes a new folder, closed to others while it is filled, and then as open as these files. */
  void fill(Configuration settings, String output, Runnable writing) throws IOException {
    Mode mode = Mode.usual(settings).and(Mode.ofInputs(settings, paths, output));
    FileSystem system = new Path(output).getFileSystem(settings);
    Path folder = system.makeQualified(new Path(output));
    requireNew(settings, output);
    Mode.makeClosed(system, folder);
    writing.run();
    mode.giveTo(system, folder);
  }

  static FileMetaData footerOf(String path, Configuration settings) throws IOException {
    try (ParquetFileReader file =
        ParquetFileReader.open(HadoopInputFile.fromPath(new Path(path), settings))) {
      return file.getFileMetaData();
    } catch (RuntimeException e) {
      throw new IOException(path + ": is no Parquet file, or is damaged", e);
    }
  }
}
