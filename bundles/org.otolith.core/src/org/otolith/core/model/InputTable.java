package org.otolith.core.model;

import java.util.Map;
import org.otolith.data.ReadOptions;
import org.otolith.data.Table;

/**
 * A table that a model read.
 *
 * @param name the file's name as the specification writes it
 * @param options how it was read
 * @param columns for each role, the column that the specification names for it
 * @param table all of it, as it was read
 */
public record InputTable(
    String name, ReadOptions options, Map<String, String> columns, Table table) {}
