package io.tagwatch.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.tagwatch.failure.UsageException;
import io.tagwatch.output.Grid;
import io.tagwatch.sql.Query;
import io.tagwatch.sql.ResultsFolder;
import java.io.PrintWriter;
import java.time.ZoneId;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The {@code sql} command. */
@Command(
    name = "sql",
    description = "Runs one Spark SQL query on the result tables.",
    footer = {
      "",
      "SHOW TABLES lists the tables and views, and DESCRIBE NAME the columns of one. Example:",
      "  tagwatch sql --results results \"SELECT * FROM latest_health WHERE state <> 'healthy'\""
    })
final class SqlCommand implements Callable<Integer> {
  /** Asking whether the output is still open flushes it, so it is not asked for every row. */
  private static final int ROWS_BETWEEN_CHECKS = 1_000;

  @Option(
      names = "--results",
      required = true,
      paramLabel = "DIR",
      description = "The folder that analyze wrote.")
  private String results;

  @Option(names = "--format", paramLabel = "FORMAT", description = "table (default), csv or json.")
  private Grid.Format format = Grid.Format.TABLE;

  @Option(names = "--file", paramLabel = "FILE", description = "Reads the query from this file.")
  private @Nullable String file;

  @Option(
      names = "--ddl",
      description = "Prints the statements that register the tables and views in a catalog.")
  private boolean ddl;

  @Option(
      names = "--time-zone",
      paramLabel = "ZONE",
      converter = ZoneConverter.class,
      description = "The zone of times in the query and its result. Default: UTC.")
  private ZoneId zone = ZoneId.of("UTC");

  @Parameters(arity = "0..1", paramLabel = "QUERY", description = "The query, in quotes.")
  private @Nullable String query;

  @Mixin private CommonOptions common;

  private long rows;

  @Override
  public Integer call() {
    if (Stream.of(query, file).filter(Objects::nonNull).count() + (ddl ? 1 : 0) != 1) {
      throw new UsageException("Give one of these: a query in quotes, --file FILE, or --ddl.");
    }
    var analysis = common.settings().analysis();
    ResultsFolder folder = ResultsFolder.open(results, common.hadoop());
    PrintWriter out = common.out();
    if (ddl) {
      folder.ddl().forEach(statement -> out.print(statement + ";\n\n"));
    } else {
      String text = text();
      Query.prepare(common.session(), folder, analysis, text, zone)
          .print(format, out, () -> ++rows % ROWS_BETWEEN_CHECKS == 0 && out.checkError());
    }
    if (out.checkError()) {
      common.err().println("tagwatch: the output was closed or full before the last row.");
      return 1;
    }
    return 0;
  }

  private String text() {
    String text = file == null ? Objects.requireNonNull(query) : decode(common.files().read(file));
    if (text.isBlank()) {
      throw new UsageException("The query is empty. Try: SHOW TABLES");
    }
    return text;
  }

  /** Windows editors and shells save with a byte-order mark, some of them in UTF-16. */
  private static String decode(byte[] bytes) {
    boolean wide = bytes.length > 1 && (bytes[0] & 0xfe) == 0xfe;
    return new String(bytes, wide ? UTF_16 : UTF_8).replaceFirst("^\\x{FEFF}", "");
  }
}
