package org.otolith.core.model;

import org.otolith.data.ReadOptions;
import org.otolith.data.Table;
import org.otolith.spec.Settings;

/**
 * A table that a model read.
 *
 * @param name the file's name as the specification writes it
 * @param options how it was read
 * @param source the keys by which the specification names it
 * @param table all of it, as it was read
 */
public record InputTable(String name, ReadOptions options, Settings source, Table table) {}
