package org.otolith.spec.internal.mapping;

import java.util.HashMap;
import java.util.Map;
import org.eclipse.emf.common.notify.Adapter;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.ecore.EObject;
import org.otolith.base.Location;

/** Remembers where an object and each of its given keys stand in the file. */
public final class SourcePositions extends AdapterImpl {
  private final Location location;
  private final Map<String, Location> keys = new HashMap<>();

  private SourcePositions(Location location) {
    this.location = location;
  }

  /** Starts the record of an object. */
  public static SourcePositions attach(EObject object, Location location) {
    SourcePositions origin = new SourcePositions(location);
    object.eAdapters().add(origin);
    return origin;
  }

  /** The record of an object; an empty one if it came from no file. */
  public static SourcePositions of(EObject object) {
    for (Adapter adapter : object.eAdapters()) {
      if (adapter instanceof SourcePositions origin) {
        return origin;
      }
    }
    return new SourcePositions(new Location("", 0, 0));
  }

  /** Whether the key was given. */
  public boolean has(String key) {
    return keys.containsKey(key);
  }

  /** Where the object begins. */
  public Location location() {
    return location;
  }

  /** Where the key stands, or else the object. */
  public Location location(String key) {
    return keys.getOrDefault(key, location);
  }

  void record(String key, Location at) {
    keys.put(key, at);
  }
}
