package io.tagwatch.sql;

import java.io.Serializable;
import java.util.function.Function;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.api.java.UDF3;
import org.apache.spark.sql.api.java.UDF4;
import org.apache.spark.sql.expressions.UserDefinedFunction;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/** Adds functions to a session, each with the same handling of nulls and wrong arguments. */
record Registry(SparkSession session) {
  /** What a function does with arguments of which none is null. */
  interface Body extends Function<Arguments, @Nullable Object>, Serializable {}

  void add(String name, UserDefinedFunction function) {
    session.udf().register(name, function);
  }

  void add(String name, int arity, DataType result, Body body) {
    UDF1<Object, @Nullable Object> one = a -> new Arguments(name, a).apply(body);
    UDF2<Object, Object, @Nullable Object> two = (a, b) -> new Arguments(name, a, b).apply(body);
    UDF3<Object, Object, Object, @Nullable Object> three =
        (a, b, c) -> new Arguments(name, a, b, c).apply(body);
    UDF4<Object, Object, Object, Object, @Nullable Object> four =
        (a, b, c, d) -> new Arguments(name, a, b, c, d).apply(body);
    switch (arity) {
      case 1 -> session.udf().register(name, one, result);
      case 2 -> session.udf().register(name, two, result);
      case 3 -> session.udf().register(name, three, result);
      case 4 -> session.udf().register(name, four, result);
      default -> throw new IllegalArgumentException("No function takes " + arity + " arguments");
    }
  }
}
