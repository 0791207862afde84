package io.tagwatch.results;

/** One column of a result table. Any cell may be null. */
public record Column(String name, Type type) {

  /** The types of column, each with the Java type of its cells and its name in Spark SQL. */
  public enum Type {
    /** {@code String}. */
    TEXT("STRING"),
    /** {@code Long}: UTC microseconds. */
    TIME("TIMESTAMP"),
    /** {@code Long}. */
    COUNT("BIGINT"),
    /** {@code Double}. */
    NUMBER("DOUBLE"),
    /** {@code Boolean}. */
    FLAG("BOOLEAN"),
    /** {@code String[]}. */
    TEXTS("ARRAY<STRING>"),
    /** {@code double[]}. */
    NUMBERS("ARRAY<DOUBLE>");

    private final String sql;

    Type(String sql) {
      this.sql = sql;
    }

    public String sql() {
      return sql;
    }
  }

  static Column text(String name) {
    return new Column(name, Type.TEXT);
  }

  static Column time(String name) {
    return new Column(name, Type.TIME);
  }

  static Column count(String name) {
    return new Column(name, Type.COUNT);
  }

  static Column number(String name) {
    return new Column(name, Type.NUMBER);
  }

  static Column flag(String name) {
    return new Column(name, Type.FLAG);
  }

  static Column texts(String name) {
    return new Column(name, Type.TEXTS);
  }

  static Column numbers(String name) {
    return new Column(name, Type.NUMBERS);
  }
}
