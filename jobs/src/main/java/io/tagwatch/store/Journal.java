package io.tagwatch.store;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * The steps of one commit, as lines {@code move FROM TO} and {@code delete NAME}. The commit has
 * happened once the journal exists: every step can be repeated, so whoever finds it finishes it.
 */
final class Journal {
  static final String NAME = Store.STATE + "/journal";

  private final List<String> steps = new ArrayList<>();

  void move(String from, String to) {
    steps.add("move " + from + " " + to);
  }

  void delete(String name) {
    steps.add("delete " + name);
  }

  void commit(Folder results) throws IOException {
    results.writeLines(NAME, steps);
    finish(results);
  }

  /** Carries out what is left of a journal, and says whether there was one. */
  static boolean finish(Folder results) throws IOException {
    if (!results.exists(NAME)) {
      return false;
    }
    for (String step : results.readLines(NAME)) {
      String[] words = step.split(" ", -1);
      if (words[0].equals("delete")) {
        results.delete(words[1]);
      } else if (results.exists(words[1])) {
        results.move(words[1], words[2]);
      }
    }
    results.delete(NAME);
    return true;
  }
}
