package io.tagwatch.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HdfsTest {
  @TempDir private Path temp;

  @Test
  void twoNightsOnHdfsWithAKillBetweenGiveTheLocalTables() throws Exception {
    try (MiniDFSCluster cluster =
        new MiniDFSCluster.Builder(new Configuration(), temp.resolve("hdfs").toFile()).build()) {
      cluster.waitActive();
      FileSystem hdfs = cluster.getFileSystem();
      hdfs.copyFromLocalFile(path(Run.ROOT.resolve("test-data/plant")), path("/plant"));
      hdfs.copyFromLocalFile(path(Run.ROOT.resolve("conf")), path("/conf"));
      var lastDay =
          Arrays.stream(hdfs.globStatus(path("/plant/*.parquet")))
              .map(FileStatus::getPath)
              .max(Comparable::compareTo)
              .orElseThrow();
      assertThat(hdfs.rename(lastDay, path("/held-back"))).isTrue();
      start(hdfs).succeeds();

      assertThat(hdfs.rename(path("/held-back"), lastDay)).isTrue();
      try (Run killed = start(hdfs)) {
        killed.awaitOutput("Reading");
      }
      assertThat(hdfs.globStatus(path("/results/_state/lock-*"))).hasSize(1);
      assertThat(start(hdfs).succeeds()).contains("Reading 1 file ");

      hdfs.copyToLocalFile(false, path("/results"), path(temp.resolve("results")), true);
    }
    assertThat(Tables.of(temp.resolve("results"))).isEqualTo(Tables.ofDemo());
  }

  private static Run start(FileSystem hdfs) throws Exception {
    String root = hdfs.getUri().toString();
    return Run.tagwatch(
        "analyze",
        "--input",
        root + "/plant",
        "--config",
        root + "/conf/demo.conf",
        "--output",
        root + "/results");
  }

  private static org.apache.hadoop.fs.Path path(Object name) {
    return new org.apache.hadoop.fs.Path(name.toString());
  }
}
