package org.otolith.core.plugin;

import java.util.List;
import java.util.Map;

/** An element of a {@code plugin.xml}. */
record Element(String name, Map<String, String> attributes, String text, List<Element> children) {}
