package io.tagwatch.sql;

import static org.apache.spark.sql.functions.udaf;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.tagwatch.health.HealthState;
import io.tagwatch.opinion.Fusion;
import io.tagwatch.opinion.Opinion;
import java.io.Serializable;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.expressions.Aggregator;
import org.apache.spark.sql.types.StructType;

/** The operators of subjective logic over structs of belief, disbelief, uncertainty, base rate. */
final class OpinionFunctions {
  private static final StructType OPINION =
      StructType.fromDDL("belief DOUBLE, disbelief DOUBLE, uncertainty DOUBLE, base_rate DOUBLE");

  private OpinionFunctions() {}

  private interface Finish extends Function<Fusion, Opinion>, Serializable {}

  private interface Operator extends BinaryOperator<Opinion>, Serializable {}

  static void register(Registry functions) {
    functions.add(
        "tw_opinion",
        4,
        OPINION,
        in -> row(new Opinion(in.number(0), in.number(1), in.number(2), in.number(3))));
    functions.add(
        "tw_evidence",
        3,
        OPINION,
        in -> row(Opinion.ofEvidence(in.number(0), in.number(1), in.number(2))));
    functions.add("tw_not", 1, OPINION, in -> row(in.opinion(0).not()));
    functions.add("tw_discount", 2, OPINION, in -> row(in.opinion(0).discount(in.number(1))));
    functions.add(
        "tw_at_least", 2, OPINION, in -> row(Opinion.atLeast(in.whole(0), in.opinions(1))));
    functions.add("tw_expectation", 1, DoubleType, in -> in.opinion(0).expectation());
    functions.add("tw_state", 1, StringType, in -> HealthState.of(in.opinion(0)).label());
    operator(functions, "tw_and", Opinion::and);
    operator(functions, "tw_or", Opinion::or);
    operator(functions, "tw_add", Opinion::add);
    fusion(functions, "tw_fuse_cumulative", Fusion::cumulative);
    fusion(functions, "tw_fuse_averaging", Fusion::averaging);
    fusion(functions, "tw_fuse_weighted", Fusion::weighted);
  }

  private static void operator(Registry functions, String name, Operator operator) {
    functions.add(name, 2, OPINION, in -> row(operator.apply(in.opinion(0), in.opinion(1))));
  }

  private static void fusion(Registry functions, String name, Finish finish) {
    StructType arguments = new StructType().add("opinion", OPINION);
    functions.add(name, udaf(new Fusing(name, finish), Encoders.row(arguments)));
  }

  private static Row row(Opinion opinion) {
    return RowFactory.create(
        opinion.belief(), opinion.disbelief(), opinion.uncertainty(), opinion.baseRate());
  }

  /** Skips nulls, as SQL's own aggregates do. */
  private static final class Fusing extends Aggregator<Row, Fusion, Row> {
    private static final long serialVersionUID = 1L;

    private final String name;
    private final Finish finish;

    Fusing(String name, Finish finish) {
      this.name = name;
      this.finish = finish;
    }

    @Override
    public Fusion zero() {
      return Fusion.EMPTY;
    }

    @Override
    public Fusion reduce(Fusion sums, Row arguments) {
      Fusion one = new Arguments(name, arguments.get(0)).apply(in -> Fusion.of(in.opinion(0)));
      return one == null ? sums : sums.merge(one);
    }

    @Override
    public Fusion merge(Fusion first, Fusion second) {
      return first.merge(second);
    }

    @Override
    public Row finish(Fusion sums) {
      return row(finish.apply(sums));
    }

    @Override
    public Encoder<Fusion> bufferEncoder() {
      return Encoders.javaSerialization(Fusion.class);
    }

    @Override
    public Encoder<Row> outputEncoder() {
      return Encoders.row(OPINION);
    }
  }
}
