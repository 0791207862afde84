package io.tagwatch.store;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * The list of what Tagwatch has written to a results folder. It is stored as text: a line {@code
 * data FOLDER}, a line {@code state NAME} for each file in that folder, from format 2 on a line
 * {@code kept FOLDER/NAME} for each state file of an earlier commit, a line {@code table NAME ROWS
 * DIGEST} for each file of a table, and a last line {@code sha256 HASH} of those.
 *
 * @param data the folder, within the state, of the last commit that wrote any state; empty for none
 */
public record Manifest(
    String data,
    List<String> dataFiles,
    List<String> keptFiles,
    SortedMap<String, Entry> tableFiles) {
  /** A file of a table: its number of rows, and a hash of them. */
  public record Entry(long rows, String digest) implements Serializable {}

  static Manifest empty() {
    return new Manifest("", List.of(), List.of(), new TreeMap<>());
  }

  /** Every file of the state, as {@code FOLDER/NAME}. */
  public List<String> stateFiles() {
    return Stream.concat(keptFiles.stream(), dataFiles.stream().map(name -> data + "/" + name))
        .toList();
  }

  /** Empty if the lines are not as {@link #lines} gave them. */
  static Optional<Manifest> parse(List<String> stored) {
    List<String> lines = stored.subList(0, Math.max(0, stored.size() - 1));
    if (stored.isEmpty() || !stored.get(lines.size()).equals(checksum(lines))) {
      return Optional.empty();
    }
    String data = "";
    List<String> dataFiles = new ArrayList<>();
    List<String> keptFiles = new ArrayList<>();
    SortedMap<String, Entry> tableFiles = new TreeMap<>();
    for (String line : lines) {
      String[] words = line.split(" ", -1);
      switch (words[0]) {
        case "data" -> data = words[1];
        case "state" -> dataFiles.add(words[1]);
        case "kept" -> keptFiles.add(words[1]);
        case "table" -> tableFiles.put(words[1], new Entry(Long.parseLong(words[2]), words[3]));
        default -> throw new IllegalArgumentException("unknown line: " + line);
      }
    }
    return Optional.of(new Manifest(data, dataFiles, keptFiles, tableFiles));
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>(List.of("data " + data));
    dataFiles.forEach(name -> lines.add("state " + name));
    keptFiles.forEach(name -> lines.add("kept " + name));
    tableFiles.forEach(
        (name, entry) -> lines.add("table " + name + " " + entry.rows() + " " + entry.digest()));
    lines.add(checksum(lines));
    return lines;
  }

  private static String checksum(List<String> lines) {
    return "sha256 " + DigestUtils.sha256Hex(String.join("\n", lines));
  }
}
