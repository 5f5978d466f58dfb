package org.otolith.core.internal.store;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.eclipse.jdt.annotation.Nullable;
import org.otolith.base.AtomicFiles;
import org.otolith.base.TextFiles;

/** Small conveniences over Gson's trees. A missing key or a wrong type is a runtime exception. */
public final class Json {
  private static final String CHECKSUM = "checksum";

  private Json() {}

  /** Reads a file that holds one object. */
  public static JsonObject read(Path file) throws IOException {
    return JsonParser.parseString(TextFiles.decode(Files.readAllBytes(file))).getAsJsonObject();
  }

  /** Replaces a file by an object, indented for people to read. */
  public static void write(Path file, JsonObject json) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonWriter writer = new JsonWriter(text)) {
      writer.setIndent("  ");
      write(writer, json);
    }
    AtomicFiles.write(file, text + "\n");
  }

  /** A copy of an object that begins with the checksum of its keys and values. */
  public static JsonObject withChecksum(JsonObject json) {
    JsonObject copy = new JsonObject();
    copy.addProperty(CHECKSUM, checksum(json));
    json.keySet().stream()
        .filter(key -> !CHECKSUM.equals(key))
        .forEach(key -> copy.add(key, json.get(key)));
    return copy;
  }

  /** Whether an object has a checksum, as those of release 1.0.0 have not. */
  public static boolean hasChecksum(JsonObject json) {
    return json.has(CHECKSUM);
  }

  /** Returns the object, unless it has a checksum that no longer fits it. */
  public static JsonObject verified(JsonObject json) {
    if (hasChecksum(json) && !text(json, CHECKSUM).equals(checksum(json))) {
      throw new JsonParseException("the content does not fit its checksum");
    }
    return json;
  }

  private static String checksum(JsonObject json) {
    StringBuilder content = new StringBuilder();
    json.keySet().stream()
        .filter(key -> !CHECKSUM.equals(key))
        .forEach(key -> flatten(get(json, key), content.append(key)));
    return Checksums.of(content.toString().getBytes(StandardCharsets.UTF_8));
  }

  /** Leaves out layout and quotation marks, which writing and reading again may change. */
  private static void flatten(JsonElement element, StringBuilder content) {
    content.append('(');
    if (element instanceof JsonObject object) {
      object.keySet().forEach(key -> flatten(get(object, key), content.append(key)));
    } else if (element instanceof JsonArray array) {
      array.forEach(each -> flatten(each, content));
    } else if (element.isJsonPrimitive()) {
      content.append(element.getAsString());
    }
    content.append(')');
  }

  /** Walks the tree by hand, which spares a short process the loading of Gson's adapters. */
  private static void write(JsonWriter writer, JsonElement element) throws IOException {
    if (element instanceof JsonObject object) {
      writer.beginObject();
      for (String key : object.keySet()) {
        write(writer.name(key), get(object, key));
      }
      writer.endObject();
    } else if (element instanceof JsonArray array) {
      writer.beginArray();
      for (int i = 0; i < array.size(); i++) {
        write(writer, array.get(i));
      }
      writer.endArray();
    } else if (element instanceof JsonPrimitive primitive) {
      if (primitive.isString()) {
        writer.value(primitive.getAsString());
      } else {
        writer.jsonValue(primitive.getAsString());
      }
    } else {
      writer.nullValue();
    }
  }

  /** The tree of a plain value. A number that JSON cannot hold becomes null. */
  public static JsonElement of(@Nullable Object value) {
    if (value instanceof Number number) {
      return Double.isFinite(number.doubleValue()) ? new JsonPrimitive(number) : JsonNull.INSTANCE;
    }
    if (value instanceof Map<?, ?> map) {
      JsonObject object = new JsonObject();
      map.forEach((key, each) -> object.add(String.valueOf(key), of(each)));
      return object;
    }
    if (value instanceof Collection<?> values) {
      JsonArray array = new JsonArray();
      values.forEach(each -> array.add(of(each)));
      return array;
    }
    if (value instanceof int[] integers) {
      return of(Arrays.stream(integers).boxed().toList());
    }
    if (value instanceof Boolean flag) {
      return new JsonPrimitive(flag);
    }
    return value == null ? JsonNull.INSTANCE : new JsonPrimitive(value.toString());
  }

  /** The value of a key that must be there. */
  public static JsonElement get(JsonObject json, String key) {
    if (!json.has(key)) {
      throw new JsonParseException("no key " + key);
    }
    return json.get(key);
  }

  public static JsonObject object(JsonObject json, String key) {
    return get(json, key).getAsJsonObject();
  }

  public static String text(JsonObject json, String key) {
    return get(json, key).getAsString();
  }

  public static int integer(JsonObject json, String key) {
    return get(json, key).getAsInt();
  }

  public static OptionalInt optionalInteger(JsonObject json, String key) {
    return json.has(key) ? OptionalInt.of(integer(json, key)) : OptionalInt.empty();
  }

  public static double number(JsonObject json, String key) {
    return get(json, key).isJsonNull() ? Double.NaN : get(json, key).getAsDouble();
  }

  public static List<String> texts(JsonObject json, String key) {
    List<String> texts = new ArrayList<>();
    get(json, key).getAsJsonArray().forEach(each -> texts.add(each.getAsString()));
    return List.copyOf(texts);
  }

  public static int[] integers(JsonObject json, String key) {
    return texts(json, key).stream().mapToInt(Integer::parseInt).toArray();
  }

  /** The entries of an inner object as text, in order; none if it is absent. */
  public static Map<String, String> entries(JsonObject json, String key) {
    Map<String, String> entries = new LinkedHashMap<>();
    JsonObject inner = json.has(key) ? object(json, key) : new JsonObject();
    for (String name : inner.keySet()) {
      JsonElement value = get(inner, name);
      entries.put(name, value.isJsonPrimitive() ? value.getAsString() : value.toString());
    }
    return Collections.unmodifiableMap(entries);
  }
}
