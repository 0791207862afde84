package io.tagwatch.pipeline.history;

import io.tagwatch.health.evidence.PeriodEvidence;
import io.tagwatch.pack.ByteReader;
import io.tagwatch.pack.ByteWriter;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.lang3.ClassUtils;
import org.jspecify.annotations.Nullable;

/**
 * Writes a record as its components in order, in the terms of {@link ByteWriter}. They may be
 * numbers, flags, text, enums, {@link PeriodEvidence}, and records, lists and sorted maps of these.
 * Each object starts with a 0 for null or else a 1, and a list or map then with its size.
 *
 * <p>Java's serialisation would name every class in every page, and make whatever class a stored
 * page names. Here the type alone says what is read. A change to the type changes its {@link
 * #shape}, by which stored pages can be told to be of another.
 */
public final class RecordCodec<T extends Record> {
  private final Class<T> type;
  private final StringBuilder description = new StringBuilder();
  private final Coder coder;

  private record Coder(
      BiConsumer<Object, ByteWriter> writer, Function<ByteReader, @Nullable Object> reader) {}

  public RecordCodec(Class<T> type) {
    this.type = type;
    coder = coderOf(type);
  }

  public void write(T value, ByteWriter out) {
    coder.writer.accept(value, out);
  }

  public T read(ByteReader in) {
    return type.cast(Objects.requireNonNull(coder.reader.apply(in)));
  }

  public byte[] toBytes(T value) {
    ByteWriter out = new ByteWriter();
    write(value, out);
    return out.toBytes();
  }

  public T fromBytes(byte[] bytes) {
    return read(new ByteReader(bytes));
  }

  /** A short digest of the names and types of all that is written. */
  String shape() {
    return DigestUtils.sha256Hex(description.toString()).substring(0, 8);
  }

  private Coder coderOf(Type any) {
    if (any instanceof ParameterizedType generic) {
      List<Coder> parts =
          Arrays.stream(generic.getActualTypeArguments()).map(this::coderOf).toList();
      description.append(generic.getRawType().getTypeName());
      return nullable(
          generic.getRawType() == List.class
              ? ofList(parts.get(0))
              : ofMap(parts.get(0), parts.get(1)));
    }
    Class<?> plain = (Class<?>) any;
    description.append(plain.getSimpleName());
    return plain.isPrimitive()
        ? ofClass(ClassUtils.primitiveToWrapper(plain))
        : nullable(ofClass(plain));
  }

  private Coder ofClass(Class<?> plain) {
    if (plain == Long.class) {
      return new Coder((value, out) -> out.time((Long) value), ByteReader::time);
    } else if (plain == Integer.class) {
      return new Coder((value, out) -> out.time((Integer) value), in -> (int) in.time());
    } else if (plain == Double.class) {
      // Reversed, so that the zeros at the end of a round number take no room.
      return new Coder(
          (value, out) -> out.count(Long.reverseBytes(Double.doubleToLongBits((Double) value))),
          in -> Double.longBitsToDouble(Long.reverseBytes(in.count())));
    } else if (plain == Boolean.class) {
      return new Coder((value, out) -> out.count((Boolean) value ? 1 : 0), in -> in.count() == 1);
    } else if (plain == String.class) {
      return new Coder((value, out) -> out.text((String) value), ByteReader::text);
    } else if (plain == PeriodEvidence.class) {
      return new Coder(
          (value, out) ->
              out.bytes(PieceLists.write(List.of((PeriodEvidence) value), PeriodEvidence::write)),
          in -> PieceLists.read(in.bytes(), PeriodEvidence::read).get(0));
    } else if (plain.isEnum()) {
      List<?> constants = List.of(plain.getEnumConstants());
      description.append(constants);
      return new Coder(
          (value, out) -> out.count(constants.indexOf(value)), in -> constants.get(in.size()));
    } else if (plain.isRecord()) {
      return ofRecord(plain);
    }
    throw new IllegalArgumentException(type + " holds a " + plain + ", which cannot be written");
  }

  private Coder ofRecord(Class<?> record) {
    RecordComponent[] components = record.getRecordComponents();
    Method[] accessors = new Method[components.length];
    Coder[] coders = new Coder[components.length];
    for (int i = 0; i < components.length; i++) {
      description.append(' ').append(components[i].getName());
      coders[i] = coderOf(components[i].getGenericType());
      accessors[i] = components[i].getAccessor();
      accessors[i].setAccessible(true);
    }
    Class<?>[] types =
        Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new);
    Constructor<?> constructor = reflecting(() -> record.getDeclaredConstructor(types));
    constructor.setAccessible(true);
    return new Coder(
        (value, out) -> {
          for (int i = 0; i < coders.length; i++) {
            Method accessor = accessors[i];
            coders[i].writer.accept(reflecting(() -> accessor.invoke(value)), out);
          }
        },
        in -> {
          @Nullable Object[] values = new Object[coders.length];
          for (int i = 0; i < values.length; i++) {
            values[i] = coders[i].reader.apply(in);
          }
          return reflecting(() -> constructor.newInstance(values));
        });
  }

  private static Coder ofList(Coder item) {
    return new Coder(
        (value, out) -> {
          out.count(((List<?>) value).size());
          ((List<?>) value).forEach(one -> item.writer.accept(one, out));
        },
        in -> {
          List<@Nullable Object> items = new ArrayList<>();
          for (int left = in.size(); left > 0; left--) {
            items.add(item.reader.apply(in));
          }
          return items;
        });
  }

  private static Coder ofMap(Coder key, Coder item) {
    return new Coder(
        (value, out) -> {
          out.count(((SortedMap<?, ?>) value).size());
          ((SortedMap<?, ?>) value)
              .forEach(
                  (name, one) -> {
                    key.writer.accept(name, out);
                    item.writer.accept(one, out);
                  });
        },
        in -> {
          Map<Object, @Nullable Object> items = new TreeMap<>();
          for (int left = in.size(); left > 0; left--) {
            items.put(Objects.requireNonNull(key.reader.apply(in)), item.reader.apply(in));
          }
          return items;
        });
  }

  private static Coder nullable(Coder coder) {
    return new Coder(
        (value, out) -> {
          out.count(value == null ? 0 : 1);
          if (value != null) {
            coder.writer.accept(value, out);
          }
        },
        in -> in.count() == 0 ? null : coder.reader.apply(in));
  }

  private interface Reflection<R> {
    R get() throws ReflectiveOperationException;
  }

  private static <R> R reflecting(Reflection<R> call) {
    try {
      return call.get();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(e.getMessage(), e);
    }
  }
}
