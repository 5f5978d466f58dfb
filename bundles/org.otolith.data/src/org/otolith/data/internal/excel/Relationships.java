package org.otolith.data.internal.excel;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.otolith.data.internal.TableLimits;
import org.xml.sax.SAXException;

/** The parts that one part of an archive refers to (ECMA-376 part 2, 6.5). */
final class Relationships extends PartHandler {
  private final String file;
  private final String folder;
  private final Map<String, String> partsById = new HashMap<>();
  private final Map<String, String> partsByType = new HashMap<>();

  /** Reads those of a part or, if its name is empty, those of the archive as a whole. */
  Relationships(Archive archive, String part, String file) throws IOException, SAXException {
    this.file = file;
    folder = part.substring(0, part.lastIndexOf('/') + 1);
    String own = folder + "_rels/" + part.substring(folder.length()) + ".rels";
    if (!part.isEmpty() || archive.has(own)) {
      archive.parse(own, this);
    }
  }

  String withId(String id) {
    return partsById.getOrDefault(id, "");
  }

  /** The part of a type, or else the one with the usual name in this part's folder. */
  String ofType(String type, String usualName) {
    return partsByType.getOrDefault(type, folder + usualName);
  }

  @Override
  void start(String element) {
    if ("Relationship".equals(element)) {
      String part = resolve(attribute("Target").replace('\\', '/'));
      String type = attribute("Type");
      partsById.put(attribute("Id"), part);
      partsByType.put(type.substring(type.lastIndexOf('/') + 1), part);
      TableLimits.COLUMNS.check(Math.max(partsById.size(), partsByType.size()), file, 0);
    }
  }

  @Override
  void end(String element) {
    // A relationship says everything in its attributes.
  }

  private String resolve(String target) {
    Deque<String> steps = new ArrayDeque<>();
    for (String step : (target.startsWith("/") ? target : folder + target).split("/", -1)) {
      if ("..".equals(step)) {
        steps.pollLast();
      } else if (!step.isEmpty() && !".".equals(step)) {
        steps.addLast(step);
      }
    }
    return String.join("/", steps);
  }
}
