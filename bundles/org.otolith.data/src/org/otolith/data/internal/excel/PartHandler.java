package org.otolith.data.internal.excel;

import java.util.regex.Pattern;
import org.eclipse.jdt.annotation.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.DefaultHandler;

/** Follows one XML part by local names, gathering the text of its values. */
abstract class PartHandler extends DefaultHandler {
  private static final int DEEPEST = 100;
  private static final int LONGEST_TEXT = 1 << 20;
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final StringBuilder text = new StringBuilder();
  private Attributes attributes = new AttributesImpl();
  private boolean inValue;
  private boolean inPhoneticGuide;
  private boolean raised;
  private long elements;
  private int depth;

  /** Called at the start of an element, whose attributes {@link #attribute} then gives. */
  abstract void start(String element);

  abstract void end(String element);

  final String attribute(String name) {
    for (int i = 0; i < attributes.getLength(); i++) {
      if (name.equals(attributes.getLocalName(i))) {
        return attributes.getValue(i);
      }
    }
    return "";
  }

  /** The text of the values and text runs since the last call, as {@link RaisedText}. */
  final String takeText() {
    String taken = text.toString();
    text.setLength(0);
    return taken.contains("_x")
        ? ESCAPE
            .matcher(taken)
            .replaceAll(code -> "\\" + (char) Integer.parseInt(code.group(1), 16))
        : taken;
  }

  final long elements() {
    return elements;
  }

  @Override
  public final void startElement(
      @Nullable String uri,
      @Nullable String local,
      @Nullable String qualified,
      @Nullable Attributes given)
      throws SAXException {
    elements++;
    if (++depth > DEEPEST || local == null || given == null) {
      throw new SAXException("its elements are nested too deeply");
    }
    attributes = given;
    inPhoneticGuide |= "rPh".equals(local);
    inValue = !inPhoneticGuide && ("v".equals(local) || "t".equals(local));
    if ("vertAlign".equals(local)) {
      raised = "superscript".equals(attribute("val"));
    } else if ("r".equals(local) || "si".equals(local) || "c".equals(local)) {
      raised = false;
    }
    if (raised && inValue) {
      text.append(RaisedText.BEGIN);
    }
    start(local);
  }

  @Override
  public final void endElement(
      @Nullable String uri, @Nullable String local, @Nullable String qualified) {
    depth--;
    if (raised && inValue) {
      text.append(RaisedText.END);
    }
    inValue = false;
    inPhoneticGuide &= !"rPh".equals(local);
    if (local != null) {
      end(local);
    }
  }

  @Override
  public final void characters(char @Nullable [] letters, int start, int length)
      throws SAXException {
    if (inValue && text.append(letters, start, length).length() > LONGEST_TEXT) {
      throw new SAXException("a cell is longer than Excel allows");
    }
  }
}
