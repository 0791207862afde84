package io.tagwatch.archive.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import io.tagwatch.archive.rows.Cells;
import io.tagwatch.archive.rows.Kind;
import io.tagwatch.archive.rows.Limits;
import io.tagwatch.archive.rows.Refusal;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Lays JSON objects out as cells, a column a key. Nested keys are joined with points. */
final class JsonObjects {
  static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_TRAILING_COMMA)
          .build();

  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final boolean learning;
  private final Cells cells = new Cells();
  private @Nullable String defect;

  private JsonObjects(boolean learning) {
    this.learning = learning;
  }

  /** Collects the keys, and fills no cells. */
  static JsonObjects learning() {
    return new JsonObjects(true);
  }

  static JsonObjects withKeys(List<String> keys) {
    JsonObjects objects = new JsonObjects(false);
    keys.forEach(key -> objects.columns.put(key, objects.columns.size()));
    return objects;
  }

  List<String> keys() {
    return List.copyOf(columns.keySet());
  }

  Cells cells() {
    return cells;
  }

  @Nullable String defect() {
    return defect;
  }

  /** Reads the object that is the one cell of {@code line}. */
  void readLine(Cells line) throws IOException {
    clear();
    if (line.isEmpty(0)) {
      return;
    }
    try (JsonParser parser = FACTORY.createParser(line.text(0))) {
      parser.nextToken();
      read(parser);
      if (parser.nextToken() != null) {
        defect = "the line holds more than one JSON value";
      }
    } catch (JsonProcessingException e) {
      defect = "the line is not valid JSON";
    }
  }

  /** Reads the object at whose start the parser stands. */
  void read(JsonParser parser) throws IOException {
    clear();
    if (parser.currentToken() == JsonToken.START_OBJECT) {
      readFields(parser, "");
    } else {
      defect = "this is not a JSON object";
      parser.skipChildren();
    }
  }

  private void clear() {
    cells.clear(learning ? 0 : columns.size());
    defect = null;
  }

  private void readFields(JsonParser parser, String prefix) throws IOException {
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      String key = prefix.isEmpty() ? name : prefix + name;
      JsonToken token = parser.nextToken();
      if (token == JsonToken.START_ARRAY) {
        parser.skipChildren();
      } else if (token != JsonToken.START_OBJECT) {
        put(key, parser);
      } else if (key.equals("Value")) {
        readDigitalState(parser, key);
      } else {
        readFields(parser, key + ".");
      }
    }
  }

  /** PI Web API gives a state or a status as an object, whose name says the most. */
  private void readDigitalState(JsonParser parser, String key) throws IOException {
    boolean named = false;
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      if (parser.nextToken().isScalarValue() && name.equals("Name")) {
        put(key, parser);
        named = true;
      }
      parser.skipChildren();
    }
    defect = named ? defect : "the value is an object with no Name";
  }

  private void put(String key, JsonParser parser) throws IOException {
    Integer column = columns.get(key);
    if (learning) {
      columns.putIfAbsent(key, columns.size());
      Limits.checkColumns(columns.size());
    } else if (column == null) {
      defect = "the key " + Refusal.quote(key) + " is in none of the file's first objects";
    } else {
      put(column, parser);
    }
  }

  private void put(int column, JsonParser parser) throws IOException {
    JsonToken token = parser.currentToken();
    if (token == JsonToken.VALUE_STRING) {
      cells.setText(column, parser.getText());
    } else if (token.isBoolean()) {
      cells.set(column, Kind.BOOLEAN, token == JsonToken.VALUE_TRUE ? 1 : 0);
    } else if (token == JsonToken.VALUE_NUMBER_INT
        && parser.getNumberType() != JsonParser.NumberType.BIG_INTEGER) {
      cells.set(column, Kind.INTEGER, parser.getLongValue());
    } else if (token.isNumeric()) {
      cells.setNumber(column, parser.getDoubleValue());
    }
  }
}
