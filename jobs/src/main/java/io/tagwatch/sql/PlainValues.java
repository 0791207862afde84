package io.tagwatch.sql;

import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Turns Spark's values into the plain Java ones that a grid prints. */
final class PlainValues {
  private final ZoneId zone;

  PlainValues(ZoneId zone) {
    this.zone = zone;
  }

  /** The elements of an array value. A row converts it, as its Scala type differs by version. */
  static List<?> elements(Object array) {
    return RowFactory.create(array).getList(0);
  }

  List<@Nullable Object> cells(Row row, StructType type) {
    StructField[] fields = type.fields();
    List<@Nullable Object> cells = new ArrayList<>(fields.length);
    for (int i = 0; i < fields.length; i++) {
      cells.add(plain(row.get(i), fields[i].dataType()));
    }
    return cells;
  }

  private @Nullable Object plain(@Nullable Object value, DataType type) {
    if (value == null) {
      return null;
    } else if (value instanceof Instant time) {
      return time.atZone(zone).toOffsetDateTime();
    } else if (value instanceof byte[] bytes) {
      return HexFormat.of().formatHex(bytes);
    } else if (type instanceof ArrayType array) {
      return elements(value).stream().map(element -> plain(element, array.elementType())).toList();
    } else if (type instanceof StructType struct && value instanceof Row row) {
      return fields(row, struct);
    } else if (type instanceof MapType map) {
      return entries(value, map);
    }
    return value;
  }

  private Map<String, @Nullable Object> fields(Row row, StructType type) {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    List<@Nullable Object> cells = cells(row, type);
    for (int i = 0; i < cells.size(); i++) {
      fields.put(type.fields()[i].name(), cells.get(i));
    }
    return fields;
  }

  private Map<String, @Nullable Object> entries(Object map, MapType type) {
    Map<String, @Nullable Object> entries = new TreeMap<>();
    RowFactory.create(map)
        .getJavaMap(0)
        .forEach(
            (key, value) ->
                entries.put(
                    String.valueOf(plain(key, type.keyType())), plain(value, type.valueType())));
    return entries;
  }
}
