package io.tagwatch.suggest;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tagwatch.failure.UsageException;
import io.tagwatch.output.Grid;
import io.tagwatch.pairing.Fingerprint.Pair;
import io.tagwatch.store.Folder;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;

/** The file that suggestions go to. It may replace earlier suggestions, but nothing else. */
public final class PairsFile {
  private static final List<String> COLUMNS = List.of("signal", "partner", "sign", "correlation");
  private static final String HEADER = String.join(",", COLUMNS);

  private final String location;
  private final Folder folder;
  private final String name;

  /** Checks the place at once, so that a mistake costs no search. */
  public PairsFile(String location, Configuration hadoop) {
    this.location = location;
    try {
      Path path = new Path(location);
      Path qualified = path.getFileSystem(hadoop).makeQualified(path);
      name = qualified.getName();
      if (qualified.isRoot()
          || (path.getFileSystem(hadoop).exists(path) && !isReplaceable(path, hadoop))) {
        throw new UsageException(
            location + " exists and holds no suggested pairs. Name a new file as --output.");
      }
      folder = Folder.at(qualified.getParent().toString(), hadoop);
    } catch (IOException | IllegalArgumentException e) {
      throw unwritable(e);
    }
  }

  public void write(List<Pair> pairs) {
    StringBuilder text = new StringBuilder();
    List<List<?>> rows =
        pairs.stream()
            .<List<?>>map(p -> List.of(p.signal(), p.partner(), p.sign(), p.correlation()))
            .toList();
    Grid.of(COLUMNS, rows).print(Grid.Format.CSV, text);
    try {
      folder.write(name, out -> out.write(text.toString().getBytes(UTF_8)));
    } catch (IOException e) {
      throw unwritable(e);
    }
  }

  private static boolean isReplaceable(Path path, Configuration hadoop) throws IOException {
    if (path.getFileSystem(hadoop).getFileStatus(path).isDirectory()) {
      return false;
    }
    try (InputStream in = path.getFileSystem(hadoop).open(path)) {
      String start = new String(in.readNBytes(HEADER.length()), UTF_8);
      return start.isEmpty() || start.equals(HEADER);
    }
  }

  private UsageException unwritable(Exception cause) {
    return new UsageException("Cannot write " + location + ": " + cause.getMessage(), cause);
  }
}
