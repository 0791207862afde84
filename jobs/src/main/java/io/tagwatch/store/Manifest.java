package io.tagwatch.store;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * The list of what Tagwatch has written to a results folder. It is stored as text: a line {@code
 * data FOLDER}, a line {@code state NAME} for each file in that folder, and a line {@code table
 * NAME ROWS DIGEST} for each file of a table.
 *
 * @param data the folder, within the state, that holds the ledger, tails and history; empty for
 *     none
 */
public record Manifest(String data, List<String> dataFiles, SortedMap<String, Entry> tableFiles) {

  /** A file of a table: its number of rows, and a hash of them. */
  public record Entry(long rows, String digest) implements Serializable {}

  static Manifest empty() {
    return new Manifest("", List.of(), new TreeMap<>());
  }

  static Manifest parse(List<String> lines) {
    String data = "";
    List<String> dataFiles = new ArrayList<>();
    SortedMap<String, Entry> tableFiles = new TreeMap<>();
    for (String line : lines) {
      String[] words = line.split(" ", -1);
      switch (words[0]) {
        case "data" -> data = words[1];
        case "state" -> dataFiles.add(words[1]);
        case "table" -> tableFiles.put(words[1], new Entry(Long.parseLong(words[2]), words[3]));
        default -> throw new IllegalArgumentException("unknown line: " + line);
      }
    }
    return new Manifest(data, dataFiles, tableFiles);
  }

  List<String> lines() {
    List<String> lines = new ArrayList<>(List.of("data " + data));
    dataFiles.forEach(name -> lines.add("state " + name));
    tableFiles.forEach(
        (name, entry) -> lines.add("table " + name + " " + entry.rows() + " " + entry.digest()));
    return lines;
  }
}
