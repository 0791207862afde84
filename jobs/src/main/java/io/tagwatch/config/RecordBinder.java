package io.tagwatch.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import io.tagwatch.failure.UsageException;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Builds settings records from HOCON: the component {@code minScale} is the key {@code min-scale}.
 * A record that has a static {@code defaults()} takes from it the keys that are left out.
 */
final class RecordBinder {
  private final Set<String> knownKeys;

  /** Takes the full keys among which to look for the nearest to an unknown one. */
  RecordBinder(Set<String> knownKeys) {
    this.knownKeys = knownKeys;
  }

  <T> T bind(Class<T> type, Config config) {
    return type.cast(record(type, config.root(), ""));
  }

  static String keyOf(RecordComponent component) {
    return component.getName().replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
  }

  private Object value(Type type, ConfigValue value, String key) {
    try {
      if (type instanceof ParameterizedType generic) {
        Type[] arguments = generic.getActualTypeArguments();
        return generic.getRawType() == List.class
            ? list(arguments[0], value, key)
            : map(arguments[1], object(value), key);
      }
      Class<?> plain = (Class<?>) type;
      return plain.isRecord() ? record(plain, object(value), key + ".") : scalar(plain, value, key);
    } catch (ConfigException e) {
      throw wrong(key, value, expected(type));
    }
  }

  private Object record(Class<?> type, ConfigObject object, String prefix) {
    RecordComponent[] components = type.getRecordComponents();
    List<String> names = Arrays.stream(components).map(RecordBinder::keyOf).toList();
    for (Map.Entry<String, ConfigValue> given : new TreeMap<>(object).entrySet()) {
      if (!names.contains(given.getKey())) {
        Set<String> candidates = new TreeSet<>(knownKeys);
        names.forEach(known -> candidates.add(prefix + known));
        throw UnknownKey.of(prefix + given.getKey(), given.getValue(), candidates);
      }
    }
    try {
      Object[] arguments = new Object[components.length];
      for (int i = 0; i < arguments.length; i++) {
        ConfigValue given = object.get(names.get(i));
        arguments[i] =
            given == null
                ? defaultOf(components[i], prefix)
                : value(components[i].getGenericType(), given, prefix + names.get(i));
      }
      return type.getConstructor(
              Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new))
          .newInstance(arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof IllegalArgumentException refusal) {
        throw new UsageException(prefix + refusal.getMessage(), refusal);
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot construct " + type, e);
    }
  }

  private static Object defaultOf(RecordComponent component, String prefix)
      throws ReflectiveOperationException {
    try {
      Object defaults = component.getDeclaringRecord().getMethod("defaults").invoke(null);
      return component.getAccessor().invoke(defaults);
    } catch (NoSuchMethodException e) {
      throw new UsageException(prefix + keyOf(component) + " is missing, and has no default.", e);
    }
  }

  private List<Object> list(Type element, ConfigValue value, String key) {
    List<? extends ConfigValue> items =
        value.valueType() == ConfigValueType.STRING
            ? items((String) value.unwrapped())
            : value.atKey("v").getList("v");
    return items.stream().map(item -> value(element, item, key)).toList();
  }

  /** Reads a list from one word of a command line: HOCON, or else names between commas. */
  private static List<? extends ConfigValue> items(String text) {
    try {
      return ConfigFactory.parseString("v = " + text).getList("v");
    } catch (ConfigException notHocon) {
      return Arrays.stream(text.strip().replaceAll("^\\[(.*)]$", "$1").split(",", -1))
          .map(item -> SettingsLoader.unquoted(item.strip()))
          .filter(item -> !item.isEmpty())
          .map(ConfigValueFactory::fromAnyRef)
          .toList();
    }
  }

  private Map<String, Object> map(Type element, ConfigObject object, String key) {
    Map<String, Object> entries = new TreeMap<>();
    object.forEach(
        (name, item) ->
            entries.put(name, value(element, item, key + "." + ConfigUtil.joinPath(name))));
    return Collections.unmodifiableMap(entries);
  }

  private static ConfigObject object(ConfigValue value) {
    return value.valueType() == ConfigValueType.STRING
        ? ConfigFactory.parseString("v = " + value.unwrapped()).getObject("v")
        : value.atKey("v").getObject("v");
  }

  private static Object scalar(Class<?> type, ConfigValue value, String key) {
    Config holder = value.atKey("v");
    if (type == String.class) {
      return holder.getString("v");
    } else if (type == boolean.class) {
      return holder.getBoolean("v");
    } else if (type == Duration.class) {
      return holder.getDuration("v");
    } else if (type.isEnum()) {
      return Arrays.stream(type.getEnumConstants())
          .filter(constant -> word(constant).equalsIgnoreCase(holder.getString("v")))
          .findFirst()
          .orElseThrow(() -> wrong(key, value, expected(type)));
    }
    double number = holder.getDouble("v");
    if (isReal(type) && !Double.isNaN(number)) {
      return number;
    } else if (number != Math.rint(number)) {
      throw wrong(key, value, expected(type));
    } else if (type == long.class) {
      return holder.getLong("v");
    }
    return holder.getInt("v");
  }

  private static boolean isReal(Class<?> type) {
    return type == double.class || type == Double.class;
  }

  private static String word(Object constant) {
    return ((Enum<?>) constant).name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static String expected(Type type) {
    if (!(type instanceof Class<?> plain) || plain.isRecord()) {
      boolean list = type instanceof ParameterizedType p && p.getRawType() == List.class;
      return list ? "a list such as [a, b]" : "a group of keys in braces";
    } else if (plain.isEnum()) {
      return "one of "
          + String.join(
              ", ", Arrays.stream(plain.getEnumConstants()).map(RecordBinder::word).toList());
    } else if (plain == Duration.class) {
      return "a duration such as 1d, 8h or 30s";
    } else if (plain == boolean.class) {
      return "true or false";
    } else if (plain == String.class) {
      return "text";
    }
    return isReal(plain) ? "a number" : "a whole number";
  }

  private static UsageException wrong(String key, ConfigValue value, String expected) {
    return new UsageException(
        "%s: %s must be %s, not \"%s\"."
            .formatted(UnknownKey.where(value), key, expected, value.unwrapped()));
  }
}
